from collections import Counter
from pathlib import Path

from catalog.models import Material
from exchange import columns
from exchange.records import Record
from exchange.summary import Summary
from inspections import services
from inspections.importing.rows import Row, Sheet
from inspections.models import Barrier

_FIELDS = """name road height_m height_assumed foot_m thickness_mm road_side lane_distance_m
    dl_alpha_db dtv road_class car_speed_kmh lorry_speed_kmh surface_db far_lane_distance_m
    field_length_m panel_height_m"""


def import_barriers(path: Path, default_height_m: float | None = None) -> Summary:
    """`default_height_m` goes to walls whose height is unknown, and is marked as assumed."""
    materials = Material.objects.in_bulk()
    sheet = Sheet(
        path, Barrier, _FIELDS, {"id": columns.text, "material": columns.choice(materials)}
    )
    sheet.require("id")
    unknown: Counter[str] = Counter()

    def save(record: Record, row: Row) -> services.Outcome:
        identity = {"reference": row.get("id", "")}
        barrier = Barrier.objects.select_for_update().filter(**identity).first() or Barrier(
            **identity
        )
        values = sheet.values(row)
        if "material" in sheet.source.columns:
            values["material"] = materials.get(row.get("material"))
        if record.geometry is not None:
            values["geometry"] = record.geometry
        if height_m := values.pop("height_m", None):  # Inventories write 0 for unknown.
            values = {"height_m": height_m, "height_assumed": False} | values
        elif default_height_m and (barrier.height_m is None or barrier.height_assumed):
            values |= {"height_m": default_height_m, "height_assumed": True}
        outcome = services.save_barrier(barrier, values)
        unknown.update(name for name in ("height_m", "road_side") if not getattr(barrier, name))
        return outcome

    summary = sheet.save_each(save)
    for name, count in unknown.items():
        sheet.source.note(
            f"{name} is unknown for {count} of the barriers; their leaks stay unranked"
        )
    return summary
