from collections.abc import Callable
from typing import Any

import django_filters
from django.db.models import Q, QuerySet
from django.utils.translation import gettext_lazy as _

from desk.programme import cycles
from desk.register import conditions, sizes
from desk.register.conditions import Condition
from inspections.filters import DistrictFilter, RoadFilter
from inspections.models import Assignment, Barrier, Inspection

Walls = QuerySet[Barrier]

_CONDITIONS: dict[str, tuple[Any, Callable[[Condition], bool]]] = {
    "hazard": (_("A safety hazard"), lambda each: each.safety_hazards > 0),
    "urgent": (_("Priority 1 or 2"), lambda each: each.worst_priority in (1, 2)),
    "rated_3": (_("A rating of 3 or 4"), lambda each: each.worst_rating >= 3),
    "rated_2": (_("A rating of 2 or worse"), lambda each: each.worst_rating >= 2),
    "damaged": (_("Any open defect"), lambda each: each.open_defects > 0),
    "sound": (_("No open defect"), lambda each: each.open_defects == 0),
}
_DUES: dict[str, tuple[Any, Callable[[cycles.Cycle], bool]]] = {
    "now": (_("Due now"), lambda each: each.is_due),
    "soon": (_("Within a year"), lambda each: each.is_due_soon),
    "later": (_("Due later"), lambda each: not each.is_due_soon),
    "no_main": (_("No main inspection on record"), lambda each: each.lacks_main),
}
CONDITION_CHOICES = [(name, label) for name, (label, _test) in _CONDITIONS.items()]
DUE_CHOICES = [(name, label) for name, (label, _test) in _DUES.items()]
NO_MATERIAL = "-"


def _year_filter(lookup: str, label: Any) -> Any:
    return django_filters.NumberFilter(
        "year_built", lookup, label=label, min_value=0, max_value=9999, decimal_places=0
    )


class RegisterFilter(django_filters.FilterSet):  # type: ignore[misc]
    """The same parameters narrow the list of barriers, its sums, the programme and the API.

    Those that a column answers come first, so that the others have less to compute.
    """

    id = django_filters.CharFilter("reference")
    q = django_filters.CharFilter(
        method="by_text", help_text="Text in the id, name, structure number or road."
    )
    road = RoadFilter()
    district = DistrictFilter()
    built_from = _year_filter("gte", _("Built from"))
    built_to = _year_filter("lte", _("Built until"))
    lacking = django_filters.CharFilter(
        method="by_lack", help_text="With any value: the height or the road side is not known."
    )
    assigned = django_filters.BooleanFilter(
        method="by_assignment", help_text="Whether a main or routine inspection is assigned."
    )
    material = django_filters.CharFilter(
        method="by_material", help_text=f'In any section; "{NO_MATERIAL}" for one not known.'
    )
    condition = django_filters.ChoiceFilter(
        method="by_condition", choices=CONDITION_CHOICES, label=_("Condition")
    )
    due = django_filters.ChoiceFilter(
        method="by_due", choices=DUE_CHOICES, label=_("Next inspection")
    )

    def by_text(self, walls: Walls, name: str, text: str) -> Walls:
        return walls.filter(Barrier.matching(text))

    def by_lack(self, walls: Walls, name: str, value: str) -> Walls:
        unsure = Q(height_m=None) | Q(height_assumed=True)
        keys = _with_piece(
            walls.filter(unsure), lambda each: each.height_assumed or not each.height_m
        )
        return walls.filter(Q(pk__in=keys) | Q(road_side=""))

    def by_assignment(self, walls: Walls, name: str, is_assigned: bool) -> Walls:
        cyclic = Assignment.objects.open().exclude(kind=Inspection.Kind.SPECIAL)
        assigned = Q(pk__in=cyclic.values("barrier"))
        return walls.filter(assigned if is_assigned else ~assigned)

    def by_material(self, walls: Walls, name: str, key: str) -> Walls:
        material = None if key == NO_MATERIAL else key
        keys = _with_piece(walls.exclude(sections=[]), lambda each: each.material == material)
        return walls.filter(Q(pk__in=keys) | Q(sections=[], material=material))

    def by_condition(self, walls: Walls, name: str, choice: str) -> Walls:
        (_label, holds), found = _CONDITIONS[choice], conditions.of(walls)
        keys = walls.values_list("pk", flat=True)
        return walls.filter(pk__in=[key for key in keys if holds(found.get(key, Condition()))])

    def by_due(self, walls: Walls, name: str, choice: str) -> Walls:
        _label, holds = _DUES[choice]
        return walls.filter(pk__in=[key for key, cycle in cycles.of(walls).items() if holds(cycle)])


def _with_piece(walls: Walls, holds: Callable[[sizes.Piece], bool]) -> list[int]:
    return [key for key, pieces in sizes.pieces_of(walls).items() if any(map(holds, pieces))]
