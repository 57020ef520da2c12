"""The state of the whole network, or of a district, in a few figures."""

from collections import Counter
from dataclasses import dataclass

from django.db.models import Count, F, Max, QuerySet, Sum

from desk.programme import cycles
from inspections import districts
from inspections.models import Barrier
from priorities import on_site, ranking
from priorities.models import Assessment, Exposure, Priority, State, Status


@dataclass(frozen=True)
class Overview:
    priorities: dict[int, int]
    states: dict[str, int]
    # Defects without a priority, by status, and the incomplete ones by what they lack.
    unranked: dict[str, int]
    missing: dict[str, int]
    impact: float
    buildings: int
    people: float
    inspections_due: int
    site: on_site.Totals | None = None


def summary(district: str = "") -> Overview:
    rows = Assessment.objects.filter(districts.matching(district, "defect__barrier__"))
    counts, outstanding = ranking.counts(district), rows.outstanding()
    states = dict(rows.values_list("state").annotate(count=Count("*")))
    unranked = outstanding.filter(priority=None)
    lacks = unranked.filter(status=Status.INCOMPLETE).values_list("missing", flat=True)
    # A building that several leaks reach counts once.
    exposures = Exposure.objects.filter(
        districts.matching(district, "assessment__defect__barrier__")
    )
    homes = exposures.values("building").annotate(people=Max("occupants"))
    reached = homes.aggregate(buildings=Count("building"), total=Sum("people"))
    return Overview(
        priorities={each.value: counts.get(each, 0) for each in Priority},
        states={each.value: states.get(each, 0) for each in State},
        unranked=dict(unranked.values_list("status").annotate(Count("pk"))),
        missing=dict(Counter(name for names in lacks for name in names).most_common()),
        impact=outstanding.aggregate(total=Sum("impact"))["total"] or 0,
        buildings=reached["buildings"],
        people=reached["total"] or 0,
        inspections_due=len(_due_keys(district)),
        site=on_site.totals(rows),
    )


def inspections_due(district: str = "") -> QuerySet[Barrier]:
    """Those never inspected first. Each has `last_inspected`, which is a visit of any kind."""
    due = Barrier.objects.defer("geometry").filter(pk__in=_due_keys(district))
    return due.annotate(last_inspected=Max("inspections__date")).order_by(
        F("last_inspected").asc(nulls_first=True), "reference"
    )


def _due_keys(district: str) -> list[int]:
    walls = Barrier.objects.filter(districts.matching(district))
    return [key for key, cycle in cycles.of(walls).items() if cycle.is_due]
