"""From the list to a plan's items and figures."""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from functools import partial
from typing import Any

import numpy as np
from django.conf import settings
from django.utils import translation

from acoustics.arrays import Flags
from inspections.layout import Layout
from inspections.models import Finding
from inspections.models.fields import plain
from plans import optimiser, rates
from plans.models import Plan, PlanItem, PlanningSettings, Rate
from priorities import ranking, reasons
from priorities.models import Assessment, Priority, State

TIME_LIMIT_S = 20
# The curve only illustrates, so each of its points gets little time.
_CURVE_POINTS = 12
_CURVE_POINT_S = 0.5

FROZEN_FIELDS = ("uuid", "reference", "station_m", *Finding.KEPT_FIELDS)


class PinsExceedBudgetError(Exception):
    """Carries what the pinned repairs cost."""


def amount(cents: int) -> str:
    return str(Decimal(cents) * rates.CENT)


@dataclass
class Selection:
    items: list[PlanItem]
    figures: dict[str, Any]
    # The defects that each way would repair, by the name of its figures.
    repaired: dict[str, set[int]]
    # The list's items, if it does as much for hazards and priority 1 as the solver's choice.
    rival_items: list[PlanItem] | None
    compute_curve: Callable[[], list[dict[str, Any]]]


def select(plan: Plan) -> Selection:
    options = _Options(plan)
    candidates, budget = options.candidates, int(100 * plan.budget)
    if (pinned_cents := candidates.cost(candidates.is_pinned)) > budget:
        raise PinsExceedBudgetError(amount(pinned_cents))
    choice = optimiser.best(candidates, budget, TIME_LIMIT_S)
    usual = optimiser.down_the_list(candidates, budget)
    ways = {"chosen": choice.chosen, "down_the_list": usual}
    is_rival = candidates.merit(usual)[:-1] >= candidates.merit(choice.chosen)[:-1]
    figures = {
        **{name: options.describe(chosen) for name, chosen in ways.items()},
        "all": options.describe(np.ones_like(choice.chosen)),
        "hazards": options.describe(candidates.is_hazard),
        "hazards_pinned_out": options.hazards_pinned_out,
        "unranked": options.unranked,
        "gap": choice.gap,
        "time_limit_s": TIME_LIMIT_S,
        "setup_cost": str(options.settings.setup_cost),
        "setup_is_placeholder": options.settings.setup_is_placeholder,
        "currency": options.settings.currency,
    }
    keys = np.array([each.pk for each in options.rows], dtype=int)
    return Selection(
        options.items(choice.chosen),
        figures,
        {name: set(keys[chosen].tolist()) for name, chosen in ways.items()},
        options.items(usual) if is_rival else None,
        partial(_curve, candidates, budget, choice.chosen),
    )


class _Options:
    """The defects that a plan may choose from: those that are open and ranked, or pinned in."""

    def __init__(self, plan: Plan) -> None:
        self.plan, self.settings = plan, PlanningSettings.current()
        pins = dict(plan.pins.values_list("defect", "is_in"))
        open_rows = ranking.in_order().filter(state=State.OPEN)
        in_scope = [
            each
            for each in open_rows.defer("inputs", "insulation_bands_db")
            if pins.get(each.pk) or plan.road in ("", each.defect.barrier.road)
        ]
        self.rows = [each for each in in_scope if pins.get(each.pk, bool(each.priority))]
        self.unranked = sum(not each.priority and each.pk not in pins for each in in_scope)
        self.hazards_pinned_out = sum(
            each.defect.safety_hazard and pins.get(each.pk) is False for each in in_scope
        )
        by_code = Rate.objects.in_bulk()
        self.costs = [rates.cost_of(each.defect, by_code) for each in self.rows]
        self._layouts: dict[int, Layout] = {}

        def column(value: Any, kind: type) -> Any:
            return np.array([value(each) for each in self.rows], dtype=kind)

        is_urgent = column(lambda each: each.priority == Priority.ACT_NOW, bool)
        self.candidates = optimiser.Candidates(
            cents=np.array([int(100 * each.amount) for each in self.costs], dtype=np.int64),
            impacts=column(lambda each: each.impact or 0, float),
            is_hazard=column(lambda each: each.defect.safety_hazard, bool) & is_urgent,
            is_urgent=is_urgent,
            barriers=column(lambda each: each.defect.barrier_id, int),
            is_pinned=column(lambda each: each.pk in pins, bool),
            setup_cents=int(100 * self.settings.setup_cost),
        )

    def describe(self, chosen: Flags) -> dict[str, Any]:
        candidates = self.candidates
        return {
            "cost": amount(candidates.cost(chosen)),
            "defects": int(chosen.sum()),
            "barriers": np.unique(candidates.barriers[chosen]).size,
            "hazards": int((chosen & candidates.is_hazard).sum()),
            "priority_1": int((chosen & candidates.is_urgent).sum()),
            "shares": float(candidates.impacts[chosen].sum()),
        }

    def items(self, chosen: Flags) -> list[PlanItem]:
        return [self._item(index) for index in np.flatnonzero(chosen).tolist()]

    def _item(self, index: int) -> PlanItem:
        result, cost = self.rows[index], self.costs[index]
        defect = result.defect
        if defect.barrier_id not in self._layouts:
            self._layouts[defect.barrier_id] = Layout.of(defect.barrier)
        return PlanItem(
            plan=self.plan,
            defect=defect,
            barrier=defect.barrier.reference,
            values=plain(defect, FROZEN_FIELDS),
            address=self._layouts[defect.barrier_id].address(
                defect.station_m, defect.centre_height_m
            ),
            lon=defect.geometry.x,
            lat=defect.geometry.y,
            priority=result.priority,
            impact=result.impact,
            reasons={code: _reason(result, code) for code, _name in settings.LANGUAGES},
            cost=cost.amount,
            cost_basis=cost.basis,
        )


def _reason(result: Assessment, language: str) -> str:
    with translation.override(language):
        return reasons.reason(result)


def _curve(candidates: optimiser.Candidates, budget: int, chosen: Flags) -> list[dict[str, Any]]:
    least = candidates.cost(candidates.is_pinned)
    enough = candidates.cost(np.any(candidates.aims, axis=0) | candidates.is_pinned)
    most = max(budget, min(enough, 3 * budget) or enough)
    points = []
    for cents in sorted(
        {*np.linspace(least, most, _CURVE_POINTS + 1).astype(int).tolist(), budget}
    ):
        best = (
            chosen if cents == budget else optimiser.best(candidates, cents, _CURVE_POINT_S).chosen
        )
        usual = optimiser.down_the_list(candidates, cents)
        shares = {
            "chosen": candidates.impacts[best].sum(),
            "down_the_list": candidates.impacts[usual].sum(),
        }
        points.append(
            {"budget": amount(cents), **{name: float(each) for name, each in shares.items()}}
        )
    return points
