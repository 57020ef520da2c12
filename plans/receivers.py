from typing import Any

from django.apps import apps as installed_apps
from django.apps.registry import Apps

from plans import rates


def on_migrate(using: str, apps: Apps = installed_apps, **kwargs: Any) -> None:
    """Create the settings, and a placeholder for each code that has no rate."""
    try:
        settings, rate = (
            apps.get_model("plans", name).objects.using(using)
            for name in ("PlanningSettings", "Rate")
        )
    except LookupError:  # Migrated back to before the tables.
        return
    settings.bulk_create([settings.model(pk=1)], ignore_conflicts=True)
    rate.bulk_create([rate.model(**each) for each in rates.placeholders()], ignore_conflicts=True)
