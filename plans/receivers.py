from collections.abc import Collection
from typing import Any

from django.apps import apps as installed_apps
from django.apps.registry import Apps
from django.utils.translation import gettext as _

from plans import rates
from plans.models import PlanItem
from priorities.models import Repair, State


def on_decision(instance: Repair, **kwargs: Any) -> None:
    """A verified repair has fulfilled its plan. Damage that comes back needs a new one."""
    if instance.state == State.OPEN:
        states = Repair.history.filter(defect_id=instance.pk).order_by("-history_id")
        earlier = states.exclude(state=State.OPEN).values_list("state", flat=True).first()
        if earlier == State.VERIFIED:
            PlanItem.objects.filter(defect=instance.pk, is_binding=True).update(is_binding=False)


def name_holds(keys: Collection[int], **kwargs: Any) -> dict[int, str]:
    items = PlanItem.objects.filter(defect__in=keys).exclude(plan__approved_at=None)
    text = _('it is in the plan "%(name)s"')
    return {key: text % {"name": name} for key, name in items.values_list("defect", "plan__name")}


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
