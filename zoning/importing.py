"""Loading a file of zones or buildings as a layer."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

import shapely
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from core import plausibility
from core.limits import Between
from exchange import columns, geometry, numbers, placing, reading
from exchange.matching import Vocabulary
from exchange.records import Record, Source
from exchange.summary import Summary
from zoning import layers, legends, vocabulary, xplanung
from zoning.models import OCCUPANTS, STOREYS, Building, Layer, Use, Zone

_NAMES = {"id": "osm_id gml_id tid nr kennung", "name": "bezeichnung"}
ZONES = Vocabulary({**_NAMES, "zone_class": "gebietsklasse"})
BUILDINGS = Vocabulary(
    {
        **_NAMES,
        "zone_class": "gebietsklasse",
        "storeys": "floors geschosse geschosszahl stockwerke anzahlderoberirdischengeschosse",
        "occupants": "residents bewohner einwohner personen",
    }
)
_LABELS: dict[str, columns.Column] = dict.fromkeys(
    ("id", "name", "addr:street", "addr:housenumber"), columns.text
)


def read_zones(source: Source, near: placing.Surroundings = ()) -> None:
    reading.read(source, ZONES, _zone_merit, near)


def read_buildings(source: Source, near: placing.Surroundings = ()) -> None:
    reading.read(source, BUILDINGS, _building_merit, near)


def import_zones(source: Source, near: placing.Surroundings = ()) -> Summary:
    read_zones(source, near)
    if "zone_class" not in source.fields and (column := _legend_column(source)):
        source.fields["zone_class"] = column
        source.note(_("the zones' classes were read from this column"), column="zone_class")
    source.records = [
        each for each in source.records if not xplanung.is_plan(each) or xplanung.is_land_use(each)
    ]
    if source.records and "zone_class" not in source.fields and not _is_tagged(source):
        listed = ", ".join(source.headers.values())
        source.fail(
            _(
                "no zone class was found; name its column (--column zone_class=…) among: {listed}"
            ).format(listed=listed)
        )

    zones, unknown = [], Counter[str]()
    for record, _row, fields in _areas(source, _LABELS):
        use, value = vocabulary.zone_class(record, source.fields.get("zone_class", ""))
        chosen = source.options.classes.get(value) or source.options.classes.get(
            value.partition("=")[2]
        )
        if chosen and chosen not in Use.values:
            source.fail(
                _('"{chosen}" is not one of {use}').format(chosen=chosen, use=", ".join(Use.values))
            )
        if use is None:
            source.unknown[value] += 1
            unknown[value] += not chosen
        zones.append(
            Zone(**fields, zone_class_id=chosen or use, source_value=columns.text(value)[:200])
        )
    for value, count in (+unknown).most_common():
        source.note(
            _(
                "unknown class ({value}) in {count} of the zones; they count as no zone "
                "until you give them a class (--class VALUE=CLASS)"
            ).format(value=value or "–", count=count)
        )
    counts = Counter(str(zone.zone_class_id) for zone in zones)
    listed = ", ".join(f"{counts[use]} {use.label}" for use in Use if counts[use]) or "–"
    source.note(_("zones by class: {listed}").format(listed=listed))
    return layers.replace(source, Layer.Kind.ZONES, zones)


def import_buildings(source: Source, near: placing.Surroundings = ()) -> Summary:
    read_buildings(source, near)
    return layers.replace(source, Layer.Kind.BUILDINGS, _buildings(source))


def _buildings(source: Source) -> Iterator[Building]:
    typed = {
        **_LABELS,
        "zone_class": _stated_class,
        "storeys": columns.Number(STOREYS.high),
        "occupants": columns.Number(OCCUPANTS.high, usual=plausibility.USUAL["occupants"]),
    }
    for record, row, fields in _areas(source, typed):
        kind, use = vocabulary.building_use(record)
        if kind == Building.Kind.UNOCCUPIED and ("zone_class" in row or row.get("occupants")):
            kind = Building.Kind.UNKNOWN  # What the authority states outweighs a map's tag.
        storeys, occupants = (
            row.get("storeys") or _tagged_storeys(record, source),
            row.get("occupants"),
        )
        if _refuses(source, record, storeys=(STOREYS, storeys), occupants=(OCCUPANTS, occupants)):
            continue
        for doubt in plausibility.doubts(Building, {"storeys": storeys, "occupants": occupants}):
            source.note(doubt, record.place)
        use = row.get("zone_class", use)
        yield Building(
            **fields,
            kind=kind,
            zone_class_id=use,
            storeys=storeys,
            occupants=occupants,
            is_day_only=vocabulary.is_day_only(record),
        )


def _refuses(source: Source, record: Record, **checks: tuple[Between, float | None]) -> bool:
    before = len(source.problems)
    for column, (limit, value) in checks.items():
        try:
            if value is not None:
                limit(value)
        except ValidationError as error:
            source.refuse(" ".join(error.messages), record.place, column)
    return len(source.problems) > before


def _stated_class(value: object) -> str:
    return legends.zone_class(str(value)) or columns.choice(Use.values)(value)


def _has_polygons(source: Source) -> bool:
    return any(each.geometry is not None and each.geometry.area > 0 for each in source.records)


def _is_tagged(source: Source) -> bool:
    return bool({*vocabulary.TAGS, "feature_type"} & source.headers.keys())


def _building_merit(source: Source) -> float:
    return _has_polygons(source) * (1 + len(source.fields) + ("building" in source.headers))


def _zone_merit(source: Source) -> float:
    column = source.fields.get("zone_class") or _legend_column(source) or ""
    known = [vocabulary.zone_class(each, column)[0] is not None for each in source.records]
    return _has_polygons(source) * (1 + sum(known) / len(known))


def _legend_column(source: Source) -> str | None:
    """The column in which most values are a legend's words, if the file has no better one."""
    if "zone_class" in source.options.columns or any(map(xplanung.is_plan, source.records[:1])):
        return None
    sample = source.records[:: 1 + len(source.records) // 500]
    counts = {
        key: sum(bool(legends.zone_class(each.text(key), key)) for each in sample)
        for key in source.headers
    }
    best = max(counts, key=lambda key: (counts[key], key != "name"), default="")
    tagged = sum(vocabulary.zone_class(each, "")[0] is not None for each in sample)
    return best if best and counts[best] > max(tagged, len(sample) / 5) else None


def _areas(
    source: Source, typed: dict[str, columns.Column]
) -> Iterator[tuple[Record, dict[str, Any], dict[str, Any]]]:
    """Each polygon's record, its typed cells, and the fields that all areas have."""
    if not _has_polygons(source) and not any(
        isinstance(each.geometry, shapely.Polygon) for each in source.records
    ):
        source.settle()
        source.fail(_("the file holds no polygons"))
    mended = skipped = 0
    for record, row in columns.typed_rows(source, typed):
        if record.geometry is None or shapely.get_dimensions(record.geometry) < 2:
            skipped += 1
            continue
        try:
            shape = geometry.as_area(record.geometry)
        except ValueError as error:
            source.refuse(str(error), record.place, "geometry")
            continue
        mended += shape is not record.geometry and not record.geometry.is_valid
        address = f"{row.get('addr:street', '')} {row.get('addr:housenumber', '')}".strip()
        labels = {"reference": row.get("id", "")[:200], "name": row.get("name", address)[:200]}
        yield record, row, {"geometry": shape, **labels}
    if skipped:
        source.note(
            _("features passed over because they are no polygons: {skipped}").format(
                skipped=skipped
            )
        )
    if mended:
        source.note(_("invalid polygons that were mended: {mended}").format(mended=mended))


def _tagged_storeys(record: Record, source: Source) -> float | None:
    """OpenStreetMap's tag is free text, so one that makes no sense does not stop the import."""
    if "building:levels" not in record.values:
        return None
    try:
        storeys = numbers.parse(record.values["building:levels"], at_most=STOREYS.high)
        STOREYS(storeys)
    except (ValueError, ValidationError):
        cause = _('"{record}" is no number of storeys; the default is assumed').format(
            record=record.text("building:levels")
        )
        source.note(cause, record.place, "building:levels")
        return None
    return storeys
