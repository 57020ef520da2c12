"""Barriers with all that the register says of them, and the orders in which it lists them."""

import math
import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.db.models import QuerySet

from catalog.models import Material
from desk.programme import cycles
from desk.register import conditions, sizes
from desk.register.conditions import Condition
from inspections.display import shown_materials
from inspections.models import Assignment, Barrier
from roads.names import key_of, order_of


@dataclass(frozen=True)
class Entry:
    barrier: Barrier
    size: sizes.Total
    # The longest first.
    materials: list[Material]
    # It also says if a part's is unknown.
    materials_in_words: str
    condition: Condition
    cycle: cycles.Cycle
    # The open ones.
    assignments: list[Assignment]


class Register:
    """Some barriers. Each kind of figure is computed for all of them, when it is first needed."""

    def __init__(self, walls: QuerySet[Barrier]) -> None:
        self.walls = walls

    @cached_property
    def pieces(self) -> dict[int, list[sizes.Piece]]:
        return sizes.pieces_of(self.walls)

    @cached_property
    def conditions(self) -> dict[int, Condition]:
        return defaultdict(Condition, conditions.of(self.walls))

    @cached_property
    def cycles(self) -> dict[int, cycles.Cycle]:
        return cycles.of(self.walls)

    @cached_property
    def materials(self) -> dict[Any, Material]:
        return Material.objects.in_bulk()

    def inventory(self) -> sizes.Inventory:
        return sizes.Inventory.of(self.pieces.values())

    def materials_of(self, key: int) -> list[Material]:
        lengths_m = defaultdict[str | None, float](float)
        for piece in self.pieces[key]:
            lengths_m[piece.material] += piece.length_m
        longest_first = sorted(lengths_m, key=lambda name: -lengths_m[name])
        return [self.materials[name] for name in longest_first if name in self.materials]

    def keys(self, order: str) -> list[int]:
        """`order` is one of `ORDERS`, with a minus to turn it round. Unknown values come last."""
        columns = ("pk", "reference", "road_name", "lowest_km", "district", "year_built")
        rows = self.walls.order_by().values_list(*columns, named=True)
        by_id = sorted(rows, key=lambda row: _natural_key(row.reference))
        value_of, values = ORDERS[order.removeprefix("-")], {}
        for row in by_id:
            with suppress(KeyError):  # It was added while the figures were read.
                values[row.pk] = value_of(self, row)
        known = [key for key, value in values.items() if value is not None]
        known.sort(key=values.__getitem__, reverse=order.startswith("-"))
        return known + [key for key, value in values.items() if value is None]


ORDERS: dict[str, Callable[[Register, Any], Any]] = {
    "id": lambda register, row: _natural_key(row.reference),
    "road": lambda register, row: (
        (order_of(key_of(row.road_name)), math.inf if row.lowest_km is None else row.lowest_km)
        if row.road_name
        else None
    ),
    "district": lambda register, row: _natural_key(row.district) if row.district else None,
    "year": lambda register, row: row.year_built,
    "material": lambda register, row: [str(each) for each in register.materials_of(row.pk)] or None,
    "length": lambda register, row: sum(each.length_m for each in register.pieces[row.pk]),
    "height": lambda register, row: sizes.Total.of(register.pieces[row.pk]).highest_m,
    "condition": lambda register, row: register.conditions[row.pk].urgency,
    "due": lambda register, row: register.cycles[row.pk].urgency,
}


def order_named(name: str | None, default: str) -> str:
    return name if name and name.removeprefix("-") in ORDERS else default


def entries(keys: Sequence[int]) -> list[Entry]:
    """For one page of barriers, in this order."""
    register, assignments = Register(Barrier.objects.filter(pk__in=keys)), defaultdict(list)
    rows = Assignment.objects.open().with_progress().filter(barrier__in=keys)
    for each in rows.select_related("inspector"):
        assignments[each.barrier_id].append(each)
    walls = register.walls.in_bulk()
    return [
        Entry(
            walls[key],
            sizes.Total.of(register.pieces[key]),
            register.materials_of(key),
            shown_materials((each.material, each.length_m) for each in register.pieces[key]),
            register.conditions[key],
            register.cycles[key],
            assignments[key],
        )
        for key in keys
        if key in walls
    ]


def _natural_key(name: str) -> list[str | int]:
    """Sorts W9 before W10."""
    pieces = re.split(r"(\d+)", name.casefold())
    return [int(piece) if index % 2 else piece for index, piece in enumerate(pieces)]
