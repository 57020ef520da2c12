"""The state of the whole network in a few figures."""

from collections import Counter
from dataclasses import dataclass

from django.db.models import Count, F, Max, Q, QuerySet, Sum
from django.utils import timezone

from inspections.models import Barrier
from plans.models import PlanningSettings
from priorities import ranking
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


def summary() -> Overview:
    counts, outstanding = ranking.counts(), Assessment.objects.outstanding()
    states = dict(Assessment.objects.values_list("state").annotate(count=Count("*")))
    unranked = outstanding.filter(priority=None)
    lacks = unranked.filter(status=Status.INCOMPLETE).values_list("missing", flat=True)
    # A building that several leaks reach counts once.
    homes = Exposure.objects.values("building").annotate(people=Max("occupants"))
    reached = homes.aggregate(buildings=Count("building"), total=Sum("people"))
    return Overview(
        priorities={each.value: counts.get(each, 0) for each in Priority},
        states={each.value: states.get(each, 0) for each in State},
        unranked=dict(unranked.values_list("status").annotate(Count("pk"))),
        missing=dict(Counter(name for names in lacks for name in names).most_common()),
        impact=outstanding.aggregate(total=Sum("impact"))["total"] or 0,
        buildings=reached["buildings"],
        people=reached["total"] or 0,
        inspections_due=inspections_due().count(),
    )


def inspections_due() -> QuerySet[Barrier]:
    """Those never inspected first, then the longest overdue. Each has `last_inspected`."""
    today = timezone.localdate()
    day = 28 if (today.month, today.day) == (2, 29) else today.day
    limit = today.replace(year=today.year - PlanningSettings.current().inspection_years, day=day)
    barriers = Barrier.objects.defer("geometry").annotate(last_inspected=Max("inspections__date"))
    due = barriers.filter(Q(last_inspected=None) | Q(last_inspected__lte=limit))
    return due.order_by(F("last_inspected").asc(nulls_first=True), "reference")
