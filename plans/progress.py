"""How far an approved plan has come, and what that has achieved."""

from collections import Counter
from dataclasses import dataclass

from django.db.models import Sum

from plans.models import Plan
from priorities.models import Assessment, State


@dataclass(frozen=True)
class Progress:
    states: dict[str, int]
    # The planned shares of the defects that are repaired by now.
    repaired_shares: float
    # Of the whole network, to set beside the plan's `impact_before`.
    impact_now: float


def of(plan: Plan) -> Progress:
    rows = list(plan.items.filter(is_binding=True).values_list("defect__repair__state", "impact"))
    counts = Counter(state for state, _impact in rows)
    return Progress(
        {state.value: counts[state] for state in State if counts[state]},
        sum(impact or 0 for state, impact in rows if state in (State.REPAIRED, State.VERIFIED)),
        Assessment.objects.aggregate(total=Sum("impact"))["total"] or 0,
    )
