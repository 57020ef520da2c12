"""Noise barriers among all else that OpenStreetMap maps."""

import dataclasses
import re
from collections.abc import Iterator

import shapely
from django.utils.text import Truncator
from django.utils.translation import gettext as _
from shapely.geometry.base import BaseGeometry

from core.limits import WALL_HEIGHT_M
from core.spatial.boxes import Box
from exchange import columns, osm_tags
from exchange.projection import projection_for
from exchange.records import Record, Source
from inspections.models import Barrier

_OTHER_KEYS = {
    "highway",
    "railway",
    "waterway",
    "power",
    "building",
    "landuse",
    "natural",
    "leisure",
    "amenity",
}
# Two surveys of one wall differ by less, and walls across a road by more.
_SAME_WALL_M = 6


def keep_walls(source: Source) -> None:
    """Where some features are tagged as noise barriers, only those are."""
    has_tagged = any(osm_tags.is_noise_barrier(each.values) for each in source.records)
    is_map = bool(source.headers.keys() & {"barrier", "wall", "osm_id", "@id"})

    def is_wanted(record: Record) -> bool:
        tags = record.values
        if osm_tags.is_noise_barrier(tags):
            return record.geometry is not None and not record.geometry.geom_type.endswith("Point")
        if has_tagged and (
            tags.get("barrier") == "wall" or re.match(r"(node|way|relation)/", record.text("id"))
        ):
            return False
        is_other = is_map and tags.get("barrier") != "wall" and tags.keys() & _OTHER_KEYS
        is_road = (
            osm_tags.MAIN_ROAD.fullmatch(record.text("highway")) and "height_m" not in source.fields
        )
        return not (is_other or is_road or osm_tags.is_other_barrier(tags))

    count = len(source.records)
    source.rewrite(_tidied(source, each) for each in source.records if is_wanted(each))
    if passed := count - len(source.records):
        cause = _("features passed over because they are no noise barriers: {count}")
        if not source.records:
            source.fail(cause.format(count=passed))
        source.note(cause.format(count=passed))
    if source.extract:
        listed = listed_ids(source)
        _note_unmapped(source, listed)
        source.rewrite(_not_stored_already(source, listed))


def listed_ids(source: Source) -> set[str]:
    return {source.options.id_prefix + each.text("id") for each in source.records}


def _note_unmapped(source: Source, listed: set[str]) -> None:
    """Mappers join and delete ways. A file never deletes a barrier."""
    boxes = [Box(*each.geometry.bounds) for each in source.records if each.geometry]
    mapped = Barrier.objects.filter(reference__startswith=f"{source.options.id_prefix}way/")
    near = mapped.overlapping(Box.around(boxes)) if boxes else mapped.none()
    if gone := sorted(set(near.values_list("reference", flat=True)) - listed):
        cause = _("stored barriers that the map has no longer, and that stay: {names}")
        source.note(cause.format(names=Truncator(", ".join(gone)).chars(300)))


def _tidied(source: Source, record: Record) -> Record:
    """A mapper's height is free text, and converters make an area of a wall that closes."""
    if not osm_tags.is_noise_barrier(record.values):
        return record
    if "height_m" in record.values:
        try:
            height_m = columns.Number(WALL_HEIGHT_M.high, "m").parse(
                record.values["height_m"], "", None
            )
        except ValueError:
            height_m = 0
        if not WALL_HEIGHT_M.low <= height_m <= WALL_HEIGHT_M.high:
            cause = _('"{record}" is no height, and is left out').format(
                record=record.values.pop("height_m")
            )
            source.note(cause, record.place, "height_m")
    if isinstance(record.geometry, shapely.Polygon):
        return dataclasses.replace(record, geometry=shapely.LineString(record.geometry.exterior))
    return record


def _not_stored_already(source: Source, listed: set[str]) -> Iterator[Record]:
    """The authority's own inventory has the same walls under other ids."""
    for record in source.records:
        is_own = Barrier.objects.filter(
            reference=source.options.id_prefix + record.text("id")
        ).exists()
        if not is_own and record.geometry and (twins := walls_along(record.geometry, listed)):
            cause = _("it is passed over, since it runs along the stored barrier {names}")
            source.note(cause.format(names=", ".join(twins)), record.place)
        else:
            yield record


def walls_along(line: BaseGeometry, listed: set[str]) -> list[str]:
    """The stored barriers that run along most of a line. The file says where `listed` ones run."""
    projection = projection_for(line)
    own, shared_m = projection.to_metres(line), {}
    for wall in Barrier.objects.overlapping(Box(*line.bounds).padded(_SAME_WALL_M)):
        if wall.reference in listed:
            continue
        band = projection.to_metres(wall.geometry).buffer(_SAME_WALL_M, cap_style="flat")
        shared_m[wall.reference] = own.intersection(band).length
    return (
        [name for name, length_m in shared_m.items() if length_m]
        if sum(shared_m.values()) > own.length / 2
        else []
    )
