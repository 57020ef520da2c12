"""Gives each stored decision the facts of its time, so that it can lapse.

The workers compare them with the defect when they next assess it. They never assess a dismissed
one, so those that an inspector has found since are opened here.
"""

from typing import Any

from django.db import migrations
from django.utils import timezone

_DAMAGE = ("damage_code", "damage_type", "width_mm", "length_mm")
_ALL = (*_DAMAGE, "tau", "centre_height_m", "safety_hazard", "barrier")


def decided_at(decisions: list[Any], *names: str) -> Any:
    """When these fields got their present values. `decisions` has the latest first."""
    at = None
    for decision in decisions:
        if any(getattr(decision, name) != getattr(decisions[0], name) for name in names):
            break
        at = decision.history_date
    return at


def fill(apps: Any, schema_editor: Any) -> None:
    def rows(label: str) -> Any:
        return apps.get_model(label).objects.using(schema_editor.connection.alias)

    def facts_at(time: Any, repair: Any, names: tuple[str, ...]) -> dict[str, Any]:
        versions = rows("inspections.HistoricalDefect").filter(uuid=repair.defect.uuid)
        then = time and versions.filter(history_date__lte=time).order_by("history_id").last()
        return {name: (then or repair.defect).serializable_value(name) for name in names}

    for repair in rows("priorities.Repair").select_related("defect"):
        history = rows("priorities.HistoricalRepair").filter(defect_id=repair.pk)
        decisions = list(history.order_by("-history_id"))
        state_at = decided_at(decisions, "state")
        if repair.priority:
            time = decided_at(decisions, "priority", "priority_reason")
            repair.priority_values = facts_at(time, repair, _ALL)
        if repair.cost is not None:
            repair.cost_values = facts_at(decided_at(decisions, "cost"), repair, _DAMAGE)
        if repair.state not in ("open", "dismissed"):
            repair.order_values = facts_at(state_at, repair, _ALL)
        is_in_doubt = repair.defect.safety_hazard or not repair.exists_on_site
        if repair.state == "dismissed" and is_in_doubt and state_at:
            findings = rows("inspections.Finding").filter(defect=repair.pk).exclude(result="gone")
            later = findings.filter(inspection__date__gt=timezone.localdate(state_at))
            if day := later.values_list("inspection__date", flat=True).first():
                reopen(rows, repair, str(day))
        repair.save(using=schema_editor.connection.alias)


def reopen(rows: Any, repair: Any, day: str) -> None:
    rows("priorities.Lapse").create(
        defect_id=repair.pk, kind="dismissal", was=repair.reason, changes=[["finding", None, day]]
    )
    repair.state, repair.reason, repair.exists_on_site = "open", "", True
    repair.dismissed_values = {}
    kept = {name: getattr(repair, name) for name in ("priority", "priority_reason", "cost")}
    rows("priorities.HistoricalRepair").create(
        defect_id=repair.pk, state="open", history_date=timezone.now(), history_type="~", **kept
    )
    rows("priorities.Assessment").filter(pk=repair.pk).update(
        state="open", status="pending", stale_since=timezone.now()
    )


class Migration(migrations.Migration):
    dependencies = [("priorities", "0008_lapses_and_duplicates")]
    operations = [migrations.RunPython(fill, migrations.RunPython.noop)]
