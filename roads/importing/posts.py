"""From a file's records to kilometre posts."""

from collections.abc import Iterator

import shapely
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from exchange import columns
from exchange.records import Record, Source
from roads import checks
from roads.importing.columns import ROADS, dimensions
from roads.models import Post

_TYPES: dict[str, columns.Column] = {
    "id": columns.identifier,
    "road": columns.text,
    "km": columns.kilometre,
    **dict.fromkeys(("lat", "lon"), columns.Number(180)),
}
_UNCHECKED = (*Post.INDEX_FIELDS, "uuid", "edited_by", "edits")


def is_table_of_posts(source: Source) -> bool:
    return "km" in source.fields and all(dimensions(each) < 1 for each in source.records)


def from_records(source: Source) -> Iterator[Post]:
    ROADS.note_columns(source)
    for record, row in columns.typed_rows(source, _TYPES):
        try:
            post = _post(record, row)
        except ValidationError as error:
            for name, messages in error.message_dict.items():
                source.refuse(" ".join(messages), record.place, name)
            continue
        post.index()
        if not checks.is_beside_its_road(post):
            cause = _("no stored line of {road} is near, so it counts only once there is one")
            source.note(cause.format(road=post.road), record.place)
        for doubt in checks.doubts_against_lines(post):
            source.note(doubt, record.place)
        yield post


def _post(record: Record, row: dict[str, str | float]) -> Post:
    point = record.geometry
    lon, lat = row.get("lon"), row.get("lat")
    if point is None and lon is not None and lat is not None:
        point = shapely.Point(float(lon), float(lat))
    if point is None or abs(point.centroid.y) > 90:
        raise ValidationError({"geometry": _("a post needs its coordinates")})
    if "km" not in row:
        raise ValidationError({"km": _("this cell is empty")})
    point = point.centroid
    road = str(row.get("road", "")).split(";")[0] or checks.only_road_at(point)
    post = Post(reference=str(row.get("id", ""))[:200], road=road, km=row["km"], geometry=point)
    post.full_clean(_UNCHECKED, validate_unique=False, validate_constraints=False)
    return post
