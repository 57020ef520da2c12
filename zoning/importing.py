"""Loading a file of zones or buildings as a layer."""

import itertools
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import shapely
from django.core.exceptions import ValidationError
from django.db import transaction

from catalog.spatial.boxes import Box
from exchange import columns, geometry, numbers, reading
from exchange.problems import InputError
from exchange.records import Record, Source
from exchange.summary import Summary
from zoning import vocabulary
from zoning.models import OCCUPANTS, STOREYS, Area, Building, Layer, Use, Zone

_LABELS: dict[str, columns.Column] = dict.fromkeys(
    ("id", "name", "addr:street", "addr:housenumber"), columns.text
)
_BUILDING_COLUMNS: dict[str, columns.Column] = {
    **_LABELS,
    "zone_class": columns.choice(Use.values),
    "storeys": columns.Number(STOREYS.high),
    "occupants": columns.Number(OCCUPANTS.high),
}


def import_zones(path: Path, layer_name: str = "") -> Summary:
    source = reading.read(path, [*_LABELS, *vocabulary.ZONE_COLUMNS])
    if source.records and not vocabulary.ZONE_COLUMNS.keys() & source.columns:
        source.refuse(f"no zone class found; add the attribute zone_class: {', '.join(Use.values)}")
    zones = []
    for record, _row, fields in _areas(source, _LABELS):
        use, value = vocabulary.zone_class(record)
        zones.append(Zone(**fields, zone_class_id=use, source_value=columns.text(value)[:200]))
    unknown = Counter(zone.source_value for zone in zones if zone.zone_class_id is None)
    for value, count in unknown.most_common():
        source.note(
            f"unknown class ({value or 'no value'}) in {count} of the zones; they count as no zone "
            "until they are given a zone_class, in the file or under Administration"
        )
    return _replace_layer(source, Layer.Kind.ZONES, layer_name, zones)


def import_buildings(path: Path, layer_name: str = "") -> Summary:
    source = reading.read(path, [*_BUILDING_COLUMNS, "building", "amenity", "building:levels"])
    buildings = []
    for record, row, fields in _areas(source, _BUILDING_COLUMNS):
        kind, use = vocabulary.building_use(record)
        if kind == Building.Kind.UNOCCUPIED and ("zone_class" in row or row.get("occupants")):
            kind = Building.Kind.UNKNOWN  # What the authority states outweighs a map's tag.
        building = Building(
            **fields,
            kind=kind,
            zone_class_id=row.get("zone_class", use),
            storeys=row.get("storeys") or _tagged_storeys(record, source),
            occupants=row.get("occupants"),
        )
        try:
            building.clean_fields(exclude=["layer", "zone_class", *Building.INDEX_FIELDS])
        except ValidationError as error:
            for column, messages in error.message_dict.items():
                source.refuse(" ".join(messages), record.place, column)
        buildings.append(building)
    return _replace_layer(source, Layer.Kind.BUILDINGS, layer_name, buildings)


def _areas(
    source: Source, typed: dict[str, columns.Column]
) -> Iterator[tuple[Record, dict[str, Any], dict[str, Any]]]:
    """Each polygon's record, its typed cells, and the fields that all areas have."""
    mended = skipped = 0
    for record, row in columns.typed_rows(source, typed):
        if not isinstance(record.geometry, shapely.Polygon | shapely.MultiPolygon):
            skipped += 1
            continue
        try:
            shape = geometry.as_area(record.geometry)
        except ValueError as error:
            source.refuse(str(error), record.place, "geometry")
            continue
        mended += shape is not record.geometry
        address = f"{row.get('addr:street', '')} {row.get('addr:housenumber', '')}".strip()
        labels = {"reference": row.get("id", "")[:200], "name": row.get("name", address)[:200]}
        yield record, row, {"geometry": shape, **labels}
    if skipped == len(source.records):
        source.refuse("the file holds no polygons")
    elif skipped:
        source.note(f"features passed over because they are no polygons: {skipped}")
    if mended:
        source.note(f"invalid polygons that were mended: {mended}")


def _tagged_storeys(record: Record, source: Source) -> float | None:
    """OpenStreetMap's tag is free text, so one that makes no sense does not stop the import."""
    if "building:levels" not in record.values:
        return None
    try:
        storeys = numbers.parse(record.values["building:levels"], at_most=STOREYS.high)
        STOREYS(storeys)
    except (ValueError, ValidationError):
        cause = (
            f'"{record.text("building:levels")}" is no number of storeys; the default is assumed'
        )
        source.note(cause, record.place, "building:levels")
        return None
    return storeys


@transaction.atomic
def _replace_layer(source: Source, kind: str, name: str, areas: Sequence[Area]) -> Summary:
    if source.problems:
        raise InputError(source.problems)
    for area in areas:
        area.index()
    layer = _find_layer(kind, name[:200], source.name, Box.around(area.box for area in areas))
    layer.file_name = source.name
    layer.save()
    removed, _by_model = layer.areas().delete()
    for area in areas:
        area.layer = layer
    layer.areas().bulk_create(areas, batch_size=2000)
    layer.areas().announce()
    source.note(f'{"replaces" if removed else "forms"} the layer "{layer.name}"')
    return Summary(created=len(areas), removed=removed, notes=source.notes)


def _find_layer(kind: str, name: str, file_name: str, extent: Box) -> Layer:
    """The layer of that name; without one, the layer that the same file gave for the same place.

    Two towns may both call their file landuse.geojson, so the file's name alone is not enough.
    """
    layers = Layer.objects.filter(kind=kind)
    if name:
        return layers.filter(name=name).first() or Layer(kind=kind, name=name)
    for layer in layers.filter(file_name=file_name):
        if (earlier := layer.areas().extent()) is None or earlier.same_place_as(extent):
            return layer
    stem, taken = Path(file_name).stem[:190], set(layers.values_list("name", flat=True))
    names = itertools.chain([stem], (f"{stem} ({number})" for number in itertools.count(2)))
    return Layer(kind=kind, name=next(each for each in names if each not in taken))
