"""Gives each measurement and each typed τ the opening that its defect had at the time.

Where the history cannot tell, the earlier opening is taken. The measurement then lapses, and an
engineer says whether it still holds.
"""

from typing import Any

from django.db import migrations
from django.utils import timezone

_INSIDE = ("fill_kpa_s_m2", "front_cover_kg_m2", "back_cover_kg_m2")


def opening_of(version: Any) -> dict[str, Any]:
    """Without what was only assumed, which is not compared."""
    found = {"width_mm": version.width_mm, "length_mm": version.length_mm}
    if version.shape:
        found["shape"] = version.shape
    if any(getattr(version, name) is not None for name in _INSIDE):
        found |= {name: getattr(version, name) or 0.0 for name in _INSIDE}
    return found


def fill(apps: Any, schema_editor: Any) -> None:
    defects, measurements, history = (
        apps.get_model("inspections", name).objects.using(schema_editor.connection.alias)
        for name in ("Defect", "Measurement", "HistoricalDefect")
    )

    def measured_versions(defect: Any) -> list[Any]:
        versions = history.filter(uuid=defect.uuid).exclude(width_mm=None)
        return list(versions.order_by("history_id"))

    for measurement in measurements.select_related("defect"):
        versions, day = measured_versions(measurement.defect), measurement.measured_on
        before = [each for each in versions if day and timezone.localdate(each.history_date) < day]
        for version in before[-1:] or versions[:1]:
            measurements.filter(pk=measurement.pk).update(opening_facts=opening_of(version))
    for defect in defects.exclude(tau=None):
        first = None
        for version in measured_versions(defect):
            first = (first or version) if version.tau == defect.tau else None
        if first:
            defects.filter(pk=defect.pk).update(tau_facts=opening_of(first) | {"tau": defect.tau})


class Migration(migrations.Migration):
    dependencies = [("inspections", "0004_facts_and_held_records")]
    operations = [migrations.RunPython(fill, migrations.RunPython.noop)]
