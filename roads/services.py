"""Every write to a road goes through here, so that kilometres and walls follow."""

from collections.abc import Iterable, Mapping
from typing import Any

from django.db import transaction
from django.dispatch import Signal
from django.utils import timezone

from core.authors import current_author
from core.spatial.boxes import Box
from roads import fields, kilometres, recounting
from roads.models import Post, Road
from roads.models.base import Mapped, OfRoad

# Sent when all is stored, with the `boxes` of the lines whose place, count or traffic may differ.
settled = Signal()


@transaction.atomic
def save(row: OfRoad, values: Mapping[str, Any]) -> None:
    """A person's change to a new row, or to a stored one that the caller has locked."""
    news = {name: value for name, value in values.items() if getattr(row, name) != value}
    if row.pk and not news:
        return
    keys, boxes = ({row.key}, _boxes(row)) if row.pk else (set(), [])
    if isinstance(row, Mapped) and row.layer:
        row.edits = fields.stored(row, news) | row.edits
    for name, value in news.items():
        setattr(row, name, value)
    row.full_clean(exclude=Mapped.INDEX_FIELDS)
    if isinstance(row, Mapped):
        now = fields.stored(row, row.edits)
        row.edits = {name: said for name, said in row.edits.items() if said != now[name]}
    author = current_author()
    row.edited_at, row.edited_by = timezone.now(), author or row.edited_by
    row.save()
    settle({*keys, row.key}, [*boxes, *_boxes(row)], with_lines=not isinstance(row, Mapped))


@transaction.atomic
def delete(rows: Iterable[OfRoad]) -> None:
    keys, boxes, is_mapped = set(), [], True
    for row in rows:
        keys.add(row.key)
        boxes += _boxes(row)
        is_mapped &= isinstance(row, Mapped)
        row.delete()
    settle(keys, boxes, with_lines=not is_mapped)


def settle(keys: Iterable[str], boxes: Iterable[Box], with_lines: bool = False) -> None:
    """Count the kilometres of these roads anew, and tell what stands beside them.

    `boxes` are those of lines that were written. `with_lines` says that all lines are affected.
    """
    boxes = list(boxes)
    for key in sorted(keys):
        lines = list(Road.objects.select_for_update().filter(key=key).order_by("pk"))
        # Lines without a name are no road, and say nothing of each other.
        groups = [lines] if key else [[each] for each in lines]
        posts = list(Post.objects.filter(key=key)) if key else []
        scales = [scale for group in groups for scale in kilometres.scales_of(group, posts)]
        recounted = [each for each, scale in zip(lines, scales, strict=True) if each.scale != scale]
        for line, scale in zip(lines, scales, strict=True):
            line.scale = scale
        Road.objects.bulk_update(recounted, ["scale"], batch_size=200)
        has_turned = recounting.keep_destinations(key, lines)
        boxes += (each.box for each in (lines if with_lines or has_turned else recounted))
    if boxes:
        settled.send(Road, boxes=boxes)


def _boxes(row: OfRoad) -> list[Box]:
    return [row.box] if isinstance(row, Road) else []
