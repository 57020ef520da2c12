import uuid
from collections import Counter
from pathlib import Path

import shapely
from django.core.exceptions import ValidationError

from catalog.codes import CodeBook
from exchange import columns
from exchange.records import Record
from exchange.summary import Summary
from inspections import rules, services
from inspections.importing.rows import Row, Sheet
from inspections.models import Barrier, Defect

_FIELDS = """side station_m centre_height_m shape width_mm length_mm fill_kpa_s_m2
    front_cover_kg_m2 back_cover_kg_m2 tau safety_hazard note found_on repaired_on"""
_OTHERS: dict[str, columns.Column] = {
    **dict.fromkeys(("id", "barrier", "code", "marcocci_code"), columns.text),
    **dict.fromkeys(("lat", "lon"), columns.Number(180)),
}
# Stored UUIDs derive from this. It must never change.
_NAMESPACE = uuid.UUID("6f1d2c52-8b0e-4c57-9a55-0d3b7f3e9c11")


def import_defects(path: Path) -> Summary:
    sheet = Sheet(path, Defect, _FIELDS, _OTHERS)
    sheet.require("barrier", "code")
    barriers = Barrier.objects.select_related("material").in_bulk(field_name="reference")
    book = CodeBook()
    unnamed: Counter[str] = Counter()

    def save(record: Record, row: Row) -> services.Outcome:
        if (barrier := barriers.get(row.get("barrier", ""))) is None:
            cause = f'no barrier has the id "{record.text("barrier")}"; import the barriers first'
            raise ValidationError({"barrier": cause})
        if isinstance(record.geometry, shapely.Point):
            row = {"lon": record.geometry.x, "lat": record.geometry.y} | row
        code, damage_type = book.look_up(row.get("code", ""), row.get("marcocci_code", ""))
        station_m = services.position(barrier, row.get("station_m"), row.get("lat"), row.get("lon"))

        identity = {"reference": row.get("id")}
        if "id" not in row:
            # Such a row is known by its place and code, so that loading it twice gives one defect.
            key = repr((barrier.reference, station_m, row.get("centre_height_m"), code.code))
            unnamed[key] += 1
            identity = {"uuid": uuid.uuid5(_NAMESPACE, f"{key} {unnamed[key]}")}
        defect = Defect.objects.select_for_update().filter(**identity).first() or Defect(**identity)

        values = sheet.values(row) | {"barrier": barrier, "station_m": station_m}
        outcome = services.save_defect(
            defect, values | {"damage_code": code, "damage_type": damage_type}
        )
        for warning in rules.warnings(defect):
            sheet.source.note(warning, record.place)
        return outcome

    return sheet.save_each(save)
