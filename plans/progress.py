"""How far an approved plan has come, and what that has achieved."""

from collections import Counter
from dataclasses import dataclass, field

from django.db.models import Sum

from plans.models import Plan
from priorities.models import Assessment, State
from priorities.on_site import FIGURES

_DONE = (State.REPAIRED, State.VERIFIED)


@dataclass(frozen=True)
class Progress:
    states: dict[str, int]
    # The planned shares of the defects that are repaired by now.
    repaired_shares: float
    # Of the whole network, to set beside the plan's `impact_before`.
    impact_now: float
    # As `repaired_shares`, for each site figure. Empty if the plan has none.
    repaired_site_shares: dict[str, float] = field(default_factory=dict)


def of(plan: Plan) -> Progress:
    rows = list(plan.items.filter(is_binding=True).values_list("defect__repair__state", "impact"))
    counts = Counter(state for state, _impact in rows)
    return Progress(
        {state.value: counts[state] for state in State if counts[state]},
        sum(impact or 0 for state, impact in rows if state in _DONE),
        Assessment.objects.aggregate(total=Sum("impact"))["total"] or 0,
        _repaired_site_shares(plan),
    )


def _repaired_site_shares(plan: Plan) -> dict[str, float]:
    if not plan.figures.get("chosen", {}).get("site", {}).get("shares"):
        return {}
    done = plan.items.filter(is_binding=True, defect__repair__state__in=_DONE)
    sums = done.aggregate(*(Sum(name) for name in FIGURES))
    return {name: sums[f"{name}__sum"] or 0 for name in FIGURES}
