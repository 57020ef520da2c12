"""Lengths and areas of barriers, and their sums by material as in MARCOCCI's inventory.

This gives what `Barrier.parts` gives, without building a model and a projection for each barrier.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import shapely
from django.db.models import QuerySet

from exchange.projection import projection_for
from inspections.models import Barrier
from inspections.sections import cover

_COLUMNS = ("pk", "geometry", "sections", "material", "height_m", "height_assumed")


class Piece(NamedTuple):
    """A length of one barrier with one material and one height."""

    barrier: int
    material: str | None
    length_m: float
    height_m: float | None
    height_assumed: bool


@dataclass(frozen=True)
class Total:
    barriers: int
    length_m: float
    # Of the lengths that have a height, assumed or not.
    area_m2: float
    assumed_area_m2: float
    length_without_height_m: float
    lowest_m: float | None
    highest_m: float | None

    @classmethod
    def of(cls, pieces: Sequence[Piece]) -> "Total":
        heights_m = [each.height_m for each in pieces if each.height_m]
        return cls(
            barriers=len({each.barrier for each in pieces}),
            length_m=sum(each.length_m for each in pieces),
            area_m2=_area_m2(pieces),
            assumed_area_m2=_area_m2(each for each in pieces if each.height_assumed),
            length_without_height_m=sum(each.length_m for each in pieces if not each.height_m),
            lowest_m=min(heights_m, default=None),
            highest_m=max(heights_m, default=None),
        )


@dataclass(frozen=True)
class Inventory:
    total: Total
    # The longest first. None stands for a material that is not known.
    by_material: dict[str | None, Total]

    @classmethod
    def of(cls, walls: Iterable[list[Piece]]) -> "Inventory":
        pieces, groups = [piece for wall in walls for piece in wall], defaultdict(list)
        for piece in pieces:
            groups[piece.material].append(piece)
        totals = [(material, Total.of(own)) for material, own in groups.items()]
        return cls(Total.of(pieces), dict(sorted(totals, key=lambda each: -each[1].length_m)))


def pieces_of(walls: QuerySet[Barrier]) -> dict[int, list[Piece]]:
    """By the barrier's key."""
    rows = list(walls.order_by().values_list(*_COLUMNS, named=True))
    lengths_m = _lengths_m([row.geometry for row in rows])
    return {row.pk: _pieces(row, length_m) for row, length_m in zip(rows, lengths_m, strict=True)}


def _pieces(row: Any, length_m: float) -> list[Piece]:
    return [
        Piece(
            row.pk,
            own.get("material", row.material),
            end_m - start_m,
            own.get("height_m", row.height_m),
            row.height_assumed and "height_m" not in own,
        )
        for start_m, end_m, own in cover(row.sections, length_m)
    ]


def _lengths_m(lines: list[shapely.LineString]) -> list[float]:
    """All lines that share a projection are measured at once."""
    shapes, lengths_m = np.array(lines, dtype=object), np.zeros(len(lines))
    west, _south, east, _north = shapely.bounds(shapes).T
    meridians = np.round((west + east) / 2)
    for meridian in np.unique(meridians):
        own = shapes[meridians == meridian]
        lengths_m[meridians == meridian] = shapely.length(projection_for(own[0]).to_metres(own))
    return list(lengths_m.tolist())


def _area_m2(pieces: Iterable[Piece]) -> float:
    return sum(each.length_m * (each.height_m or 0) for each in pieces)
