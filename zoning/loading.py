"""Creates the six zone classes after `migrate`. Weights that have been changed stay as they are."""

from typing import Any

from django.apps import apps as installed_apps
from django.apps.registry import Apps

from zoning.models import Use

# The day and night limits of the 16. BImSchV, and the weight 10^((59 − day limit)/10).
_CLASSES = {
    Use.SENSITIVE: (57, 47, 1.58),
    Use.RESIDENTIAL: (59, 49, 1),
    Use.MIXED: (64, 54, 0.316),
    Use.COMMERCIAL: (69, 59, 0.1),
    Use.INDUSTRIAL: (None, None, 0),
    Use.OPEN: (None, None, 0),
}


def load(using: str, apps: Apps = installed_apps, **kwargs: Any) -> None:
    try:
        model = apps.get_model("zoning", "ZoneClass")
    except LookupError:  # The table does not exist: the app was migrated backwards.
        return
    rows = [
        model(key=key, day_limit_db=day, night_limit_db=night, weight=weight)
        for key, (day, night, weight) in _CLASSES.items()
    ]
    model.objects.using(using).bulk_create(rows, ignore_conflicts=True)
