"""Loading a file of zones or buildings as a layer."""

from collections import Counter
from collections.abc import Iterator

from django.utils.translation import gettext as _

from core.labels import labeller
from exchange import columns, osm_tags, placing, reading
from exchange.matching import Vocabulary
from exchange.records import Record, Source
from exchange.summary import Summary
from zoning import areas, buildings, layers, legends, vocabulary, xplanung
from zoning.models import Layer, Use, Zone

ZONES = Vocabulary(
    {
        "id": "osm_id osm_way_id gml_id tid nr kennung",
        "name": "bezeichnung",
        "zone_class": "gebietsklasse",
    },
    layers="zones gis_osm_landuse_a_free_1",
    label=labeller(Zone),
)
BUILDINGS = buildings.BUILDINGS


def read_zones(source: Source, near: placing.Surroundings = ()) -> None:
    reading.read(source, ZONES, _zone_merit, near)


def read_buildings(source: Source, near: placing.Surroundings = ()) -> None:
    reading.read(source, BUILDINGS, buildings.merit, near)


def import_zones(source: Source, near: placing.Surroundings = ()) -> Summary:
    return check_zones(source, near).store()


def import_buildings(source: Source, near: placing.Surroundings = ()) -> Summary:
    return check_buildings(source, near).store()


def check_zones(source: Source, near: placing.Surroundings = ()) -> layers.CheckedLayer:
    read_zones(source, near)
    if "zone_class" not in source.fields and (column := _legend_column(source)):
        source.fields["zone_class"] = column
        source.note(_("the zones' classes were read from this column"), column="zone_class")
    column = source.fields.get("zone_class", "")
    areas.keep_only(source, lambda record: _why_no_zone(record, column))
    if source.records and not column and not _is_tagged(source):
        cause = _(
            "no zone class was found; name its column (--column zone_class=…) among: {listed}"
        )
        source.fail(cause.format(listed=", ".join(source.headers.values())))
    return layers.CheckedLayer(source, Layer.Kind.ZONES, _zones(source))


def check_buildings(source: Source, near: placing.Surroundings = ()) -> layers.CheckedLayer:
    read_buildings(source, near)
    return layers.CheckedLayer(source, Layer.Kind.BUILDINGS, buildings.from_records(source))


def _why_no_zone(record: Record, column: str) -> str:
    tags = record.values
    if xplanung.is_plan(record):
        is_other = not xplanung.is_land_use(record)
    else:
        is_stated = (
            column in tags
            or "zone_class" in tags
            or "landuse" in tags
            or osm_tags.is_land_use(tags)
        )
        is_mapped = tags.keys() & {"building", "barrier", *osm_tags.AREA_KEYS}
        is_other = tags.get("fclass") == "building" or bool(is_mapped and not is_stated)
    return _("features passed over because they are no areas of land use") if is_other else ""


def _zones(source: Source) -> Iterator[Zone]:
    unknown, counts = Counter[str](), Counter[str]()
    column = source.fields.get("zone_class", "")
    for record, _row, fields in areas.polygons(source, areas.LABELS):
        use, value = vocabulary.zone_class(record, column)
        chosen = areas.chosen_class(source, value, Use.values)
        if use is None:
            source.unknown[value] += 1
            unknown[value] += not chosen
        counts[str(chosen or use)] += 1
        yield Zone(**fields, zone_class_id=chosen or use, source_value=columns.text(value)[:200])
    for value, count in (+unknown).most_common(200):
        source.note(
            _(
                "unknown class ({value}) in {count} of the zones; they count as no zone "
                "until you give them a class (--class VALUE=CLASS)"
            ).format(value=value or "–", count=count)
        )
    listed = ", ".join(f"{counts[use]} {use.label}" for use in Use if counts[use]) or "–"
    source.note(_("zones by class: {listed}").format(listed=listed))


def _is_tagged(source: Source) -> bool:
    return bool({*vocabulary.TAGS, "feature_type"} & source.headers.keys())


def _zone_merit(source: Source) -> float:
    column = source.fields.get("zone_class") or _legend_column(source) or ""
    known = [vocabulary.zone_class(each, column)[0] is not None for each in source.records]
    return areas.has_polygons(source) * (1 + sum(known) / len(known))


def _legend_column(source: Source) -> str | None:
    """The column in which most values are a legend's words, if the file has no better one."""
    sample = source.sample(500)
    if "zone_class" in source.options.columns or any(map(xplanung.is_plan, sample[:1])):
        return None
    counts = {}
    for key in source.headers.keys() - vocabulary.TAGS.keys() - {"building"}:
        values = [each.text(key) for each in sample if legends.zone_class(each.text(key), key)]
        counts[key] = len(values) * legends.can_be_legend(key, set(values), len(sample))
    ordered = (key for key in source.headers if key in counts)
    best = max(ordered, key=lambda key: (counts[key], key != "name"), default="")
    tagged = sum(vocabulary.zone_class(each, "")[0] is not None for each in sample)
    return best if best and counts[best] > max(tagged, len(sample) / 5) else None
