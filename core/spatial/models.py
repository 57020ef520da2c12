from typing import Any, Self, TypeVar

from django.db import models, transaction
from django.db.models import Max, Min, Q
from django.dispatch import Signal
from django.utils.translation import gettext_lazy as _

from core.spatial.boxes import Box
from core.spatial.fields import GeometryField

# Sent inside the transaction that changes something on the map, with the model as sender.
# `boxes` covers where it was and is; `instance` is the saved object, or None for other changes.
changed = Signal()
# Sent instead of `changed` for `instances` that were created in bulk.
created = Signal()

Row = TypeVar("Row", bound=models.Model)


class LocatedQuerySet(models.QuerySet[Row]):
    def overlapping(self, box: Box) -> Self:
        return self.filter(overlaps(box))

    def extent(self) -> Box | None:
        sides = self.aggregate(Min("west"), Min("south"), Max("east"), Max("north")).values()
        return None if None in sides else Box(*sides)

    def announce(self) -> None:
        """Send `changed` for these rows. Call it for bulk writes, which bypass `save`."""
        if box := self.extent():
            changed.send(self.model, instance=None, boxes=[box])

    @transaction.atomic
    def delete(self) -> tuple[int, dict[str, int]]:
        self.announce()
        return super().delete()


LocatedManager = models.Manager.from_queryset(LocatedQuerySet)


class Located(models.Model):
    """Something with a geometry, which can be found by bounding box and announces its changes."""

    geometry = GeometryField(_("geometry"))
    west = models.FloatField(editable=False)
    south = models.FloatField(editable=False)
    east = models.FloatField(editable=False)
    north = models.FloatField(editable=False)
    cell = models.BigIntegerField(editable=False, db_index=True)

    objects = LocatedManager()

    INDEX_FIELDS = ("west", "south", "east", "north", "cell")

    class Meta:
        abstract = True

    @transaction.atomic
    def save(self, *args: Any, **kwargs: Any) -> None:
        before = [self.box] if self.cell is not None else []
        self.index()
        super().save(*args, **kwargs)
        changed.send(type(self), instance=self, boxes=list({*before, self.box}))

    @transaction.atomic
    def delete(self, *args: Any, **kwargs: Any) -> tuple[int, dict[str, int]]:
        changed.send(type(self), instance=None, boxes=[self.box])
        return super().delete(*args, **kwargs)

    def announce(self) -> None:
        """Send `changed` without saving, when something outside this row has altered its effect."""
        changed.send(type(self), instance=self, boxes=[self.box])

    @property
    def box(self) -> Box:
        return Box(self.west, self.south, self.east, self.north)

    def measure_box(self) -> Box:
        return Box(*self.geometry.bounds)

    def index(self) -> None:
        """Bring the index columns up to date with the geometry."""
        self.west, self.south, self.east, self.north = box = self.measure_box()
        self.cell = box.cell


def overlaps(box: Box, prefix: str = "") -> Q:
    """A filter for rows whose box overlaps this one. `prefix` leads to a related model."""
    cells = Q(*[(f"{prefix}cell__range", each) for each in box.cell_ranges()], _connector=Q.OR)
    exact = {
        "west__lte": box.east,
        "east__gte": box.west,
        "south__lte": box.north,
        "north__gte": box.south,
    }
    return cells & Q(**{prefix + lookup: value for lookup, value in exact.items()})
