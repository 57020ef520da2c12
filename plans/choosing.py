"""From the list to a plan's items and figures."""

from collections.abc import Callable
from dataclasses import dataclass, field
from decimal import Decimal
from functools import partial
from operator import attrgetter
from typing import Any

import numpy as np
from django.conf import settings
from django.utils import translation

from acoustics.arrays import Flags
from inspections.layout import Layout
from inspections.models import Finding
from inspections.models.fields import plain
from plans import optimiser, rates, site_figures
from plans.candidates import gather
from plans.models import Plan, PlanItem, PlanningSettings, Rate
from priorities import on_site, reasons
from priorities.models import Assessment, Priority

TIME_LIMIT_S = 20
# The curve only illustrates, so each of its points gets little time.
_CURVE_POINTS = 12
_CURVE_POINT_S = 0.5

_WORTH_MONEY = (Priority.ACT_NOW, Priority.REPAIR_SOON, Priority.PLAN)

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
    # The list's items, if it does as much for the first aims as the solver's choice.
    rival_items: list[PlanItem] | None
    compute_curve: Callable[[], list[dict[str, Any]]]
    # What `Plan.basis` stores, and the defects of priority 1 that the list's way leaves out.
    basis: dict[str, Any] = field(default_factory=dict)
    rival_left_out: list[dict[str, str]] = field(default_factory=list)
    # The candidates that have site figures.
    with_site_figures: set[int] = field(default_factory=set)


def select(plan: Plan) -> Selection:
    options = _Options(plan)
    pool, candidates, budget = options.pool, options.candidates, int(100 * plan.budget)
    if (pinned_cents := candidates.cost(candidates.is_pinned)) > budget:
        raise PinsExceedBudgetError(amount(pinned_cents))
    choice = optimiser.best(candidates, budget, TIME_LIMIT_S)
    usual = optimiser.down_the_list(candidates, budget)
    ways = {"chosen": choice.chosen, "down_the_list": usual}
    first = len(candidates.first_aims)
    is_rival = candidates.merit(usual)[:first] >= candidates.merit(choice.chosen)[:first]
    everything = np.ones_like(choice.chosen)
    figures = {
        **{name: options.describe(chosen) for name, chosen in ways.items()},
        "all": options.describe(everything),
        "hazards": options.describe(candidates.is_hazard),
        "hazards_pinned_out": sum(
            row.defect.safety_hazard and cause == "pinned_out" for row, cause, _name in pool.barred
        ),
        "hazards_without_district": pool.hazards_without_district,
        "left_out": options.left_out(choice.chosen),
        "has_rated": any(map(_is_soon_by_rating, options.rows(everything))),
        "aim": plan.aim,
        "unranked": pool.unranked,
        "gap": choice.gap,
        "time_limit_s": TIME_LIMIT_S,
        "setup_cost": str(options.settings.setup_cost),
        "setup_is_placeholder": options.settings.setup_is_placeholder,
        "currency": options.settings.currency,
    }
    return Selection(
        options.items(choice.chosen),
        figures,
        {name: {row.pk for row in options.rows(chosen)} for name, chosen in ways.items()},
        options.items(usual) if is_rival else None,
        partial(_curve, candidates, budget, choice.chosen),
        pool.basis,
        options.left_out(usual),
        options.with_site_figures,
    )


class _Options:
    """The pool's units as the optimiser takes them. A choice has one flag for each unit."""

    def __init__(self, plan: Plan) -> None:
        self.plan, self.settings, self.pool = plan, PlanningSettings.current(), gather(plan)
        by_code, pool = Rate.objects.in_bulk(), self.pool
        self.costs = {
            row.pk: rates.FREE if row.pk in pool.free else rates.cost_of(row.defect, by_code)
            for unit in pool.units
            for row in unit
        }
        self._layouts: dict[int, Layout] = {}
        self.with_site_figures = {
            row.pk for unit in pool.units for row in unit if site_figures.has_figures(row)
        }

        def column(combine: Any, value: Any, kind: type) -> Any:
            return np.array([combine(map(value, unit)) for unit in pool.units], dtype=kind)

        # Priority 4 is not worth money by itself, however much is left.
        is_worthwhile = column(any, lambda row: row.priority in _WORTH_MONEY, bool)
        fallbacks = column(sum, self._fallback, float) * is_worthwhile
        self.candidates = optimiser.Candidates(
            cents=column(sum, lambda row: int(100 * self.costs[row.pk].amount), np.int64),
            impacts=column(sum, self._gain, float) * is_worthwhile,
            is_hazard=column(any, _is_urgent_hazard, bool),
            is_urgent=column(any, _is_urgent, bool),
            barriers=column(max, lambda row: row.defect.barrier_id, int),
            is_pinned=column(any, lambda row: row.pk in pool.pinned, bool),
            setup_cents=int(100 * self.settings.setup_cost),
            is_rated=column(any, _is_soon_by_rating, bool),
            fallbacks=fallbacks if fallbacks.any() else None,
        )

    def _gain(self, row: Assessment) -> float:
        """In the unit of the plan's aim."""
        plan = self.plan
        return (site_figures.value_of(row, plan.aim) if plan.aims_at_site else row.impact) or 0

    def _fallback(self, row: Assessment) -> float:
        """A leak that the aim knows nothing of, or counts as 0, still deserves what is left."""
        return 0 if self._gain(row) else row.impact or 0

    def rows(self, chosen: Flags) -> list[Assessment]:
        units = (self.pool.units[index] for index in np.flatnonzero(chosen).tolist())
        return sorted((row for unit in units for row in unit), key=attrgetter("sort_key"))

    def describe(self, chosen: Flags) -> dict[str, Any]:
        rows = self.rows(chosen)
        shows_site = self.plan.aims_at_site or self.with_site_figures
        return {
            "cost": amount(self.candidates.cost(chosen)),
            "defects": len(rows),
            "barriers": np.unique(self.candidates.barriers[chosen]).size,
            "hazards": sum(map(_is_urgent_hazard, rows)),
            "priority_1": sum(map(_is_urgent, rows)),
            "shares": float(sum(row.impact or 0 for row in rows)),
            **({"site": site_figures.describe(rows)} if shows_site else {}),
        }

    def left_out(self, chosen: Flags) -> list[dict[str, str]]:
        """Each defect of priority 1 that this choice does not repair, with the cause."""
        causes = [*self.pool.barred, *((row, "budget", "") for row in self.rows(~chosen))]
        return [
            {"uuid": str(row.defect.uuid), "id": row.defect.reference, "cause": cause, "name": name}
            for row, cause, name in sorted(causes, key=lambda each: each[0].sort_key)
            if _is_urgent(row)
        ]

    def items(self, chosen: Flags) -> list[PlanItem]:
        return [self._item(row, self.costs[row.pk]) for row in self.rows(chosen)]

    def _item(self, result: Assessment, cost: rates.Cost) -> PlanItem:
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
            **{name: site_figures.value_of(result, name) for name in on_site.FIGURES},
            site_status=site_figures.status_of(result),
            reasons={code: _reason(result, code) for code, _name in settings.LANGUAGES},
            cost=cost.amount,
            cost_basis=cost.basis,
        )


def _is_urgent(row: Assessment) -> bool:
    return row.priority == Priority.ACT_NOW


def _is_urgent_hazard(row: Assessment) -> bool:
    return _is_urgent(row) and row.defect.safety_hazard


def _is_soon_by_rating(row: Assessment) -> bool:
    return row.priority == row.defect.rated_priority == Priority.REPAIR_SOON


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
