"""A barrier's condition: the worst of its open defects, by each measure."""

from dataclasses import dataclass
from typing import NamedTuple

from django.db.models import Count, Max, Min, Q, QuerySet, Sum

from core.labels import field_label
from inspections import ratings
from inspections.models import Barrier, Defect
from priorities.models import Assessment, Priority


class Rating(NamedTuple):
    label: str
    step: int | None
    words: str


@dataclass(frozen=True)
class Condition:
    open_defects: int = 0
    safety_hazards: int = 0
    unranked: int = 0
    rated: int = 0
    worst_priority: int | None = None
    total_impact: float | None = None
    # None where no open defect has that rating, which is not the same as a 0.
    stability: int | None = None
    traffic_safety: int | None = None
    durability: int | None = None

    @property
    def shown_ratings(self) -> list[Rating]:
        steps = {name: getattr(self, name) for name in ratings.NAMES}
        return [
            Rating(
                field_label(Defect._meta.get_field(name)),
                step,
                "" if step is None else ratings.STEPS[name][step],
            )
            for name, step in steps.items()
        ]

    @property
    def worst_rating(self) -> int:
        return max(getattr(self, name) or 0 for name in ratings.NAMES)

    @property
    def urgency(self) -> tuple[float, ...]:
        """Sorts the worst first."""
        priority = self.worst_priority or len(Priority) + 1
        worse = (self.safety_hazards, self.worst_rating, self.total_impact or 0, self.open_defects)
        return priority, *(-value for value in worse)


def of(walls: QuerySet[Barrier]) -> dict[int, Condition]:
    """By the barrier's key. Those without an open defect are left out."""
    is_rated = Q(*[(f"defect__{name}__isnull", False) for name in ratings.NAMES], _connector=Q.OR)
    rows = Assessment.objects.outstanding().filter(defect__barrier__in=walls.values("pk"))
    found = rows.values("defect__barrier").annotate(
        open_defects=Count("pk"),
        safety_hazards=Count("pk", filter=Q(defect__safety_hazard=True)),
        unranked=Count("pk", filter=Q(priority=None)),
        rated=Count("pk", filter=is_rated),
        worst_priority=Min("priority"),
        total_impact=Sum("impact"),
        **{name: Max(f"defect__{name}") for name in ratings.NAMES},
    )
    return {row.pop("defect__barrier"): Condition(**row) for row in found}
