"""The flat rows that files and the OGC collections hold, with each column's type."""

import json
from collections.abc import Iterable, Iterator
from typing import Any

from inspections import ratings, sections
from inspections.models import Barrier
from priorities.models import Assessment
from priorities.ranking import Row
from priorities.serializers import PriorityRowSerializer

Flat = dict[str, Any]


def _typed(**names_by_type: str) -> dict[str, type]:
    kinds = {"int": int, "float": float, "bool": bool}
    return {name: kinds[kind] for kind, names in names_by_type.items() for name in names.split()}


def _columns(names: Iterable[str], types: dict[str, type]) -> dict[str, type]:
    return {name: types.get(name, str) for name in names}


# `tau` is the one that was used. `typed_tau` is the defect's own, which an import takes back.
_RECORDED = {
    "marcocci_code": "damage_code_id",
    "typed_tau": "tau",
    **{
        name: name
        for name in """side centre_height_m shape width_mm length_mm size_assumed fill_kpa_s_m2
        front_cover_kg_m2 back_cover_kg_m2 note found_on repaired_on""".split()  # noqa: SIM905
    },
    **{name: name for name in ratings.NAMES},
}
DEFECT_COLUMNS = _columns(
    [*PriorityRowSerializer().fields, *_RECORDED],
    _typed(
        int="rank priority computed_priority stability traffic_safety durability",
        float="""station_m impact tau effective_area_m2 radius_m touching_impact
            site_impact annoyed sleep_disturbed lat lon typed_tau
            centre_height_m width_mm length_mm fill_kpa_s_m2 front_cover_kg_m2 back_cover_kg_m2
            road_km""",
        bool="safety_hazard stale site_stale size_assumed",
    ),
)
AREA_COLUMNS = _columns(["uuid", "id", "barrier", "priority", "impact", "radius_m"], DEFECT_COLUMNS)
_BARRIER_NUMBERS = """height_m thickness_mm lane_distance_m foot_m field_length_m panel_height_m
    dl_alpha_db dtv car_speed_kmh lorry_speed_kmh surface_db far_lane_distance_m"""
_STORED_COLUMNS: dict[str, type] = {
    **dict.fromkeys(["uuid", "id", "name", "road", "material", "road_side", "road_class"], str),
    **_typed(bool="height_assumed", float=_BARRIER_NUMBERS),
    **dict.fromkeys(Barrier.HOURLY_FIELDS, float),
    "structure_number": str,
    "year_built": int,
    "district": str,
    "sections": str,
}
BARRIER_COLUMNS = _STORED_COLUMNS | {
    "road_name": str,
    "direction": str,
    "km_from": float,
    "km_to": float,
}


def defects(rows: Iterable[Row]) -> Iterator[Flat]:
    serializer = PriorityRowSerializer()
    for row in rows:
        recorded = {name: getattr(row.defect, field) for name, field in _RECORDED.items()}
        yield {**serializer.to_representation(row), **recorded, "geometry": row.defect.geometry}


def areas(results: Iterable[Assessment]) -> Iterator[Flat]:
    for each in results:
        defect = each.defect
        values = (str(defect.uuid), defect.reference, defect.barrier.reference)
        row = zip(AREA_COLUMNS, (*values, each.priority, each.impact, each.radius_m), strict=True)
        yield {**dict(row), "geometry": each.critical_area}


def barriers(rows: Iterable[Barrier], is_nested: bool = False) -> Iterator[Flat]:
    """Sections are the text of their JSON, unless the format `is_nested` and can hold a list."""
    for each in rows:
        own = {"uuid": str(each.uuid), "id": each.reference, "geometry": each.geometry}
        listed = sections.in_order(each.sections)
        text = json.dumps(listed, separators=(",", ":")) if listed else None
        stored = {name: each.serializable_value(name) for name in _STORED_COLUMNS}
        yield stored | {"sections": listed if is_nested else text} | each.road_columns | own
