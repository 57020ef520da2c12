"""Which repairs a budget should buy. Arrays in, a choice out; money is in whole cents.

The aims are ranked, and each is pursued only as far as it costs the earlier ones nothing:
the number of safety hazards, the impact of priority 1, the number of priority 1, the number that a
rating puts in priority 2, all impact.

The impact may be any one figure. Repairs that lack it have another, in another unit. That is never
added to it, but is an aim of its own: after the number of priority 1, and again at the very end.
"""

import time
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy import optimize, sparse

from acoustics.arrays import Flags, Floats

Whole = NDArray[np.int64]

# Up to this many candidates the solver proves the very best. Beyond, it stops at the gap given.
_EXACT_UP_TO = 60
_SLACK = 1e-9


@dataclass(frozen=True)
class Candidates:
    """In the order of the list. `barriers` numbers the walls from 0."""

    cents: Whole
    impacts: Floats
    is_hazard: Flags
    is_urgent: Flags
    barriers: Whole
    is_pinned: Flags
    setup_cents: int
    # Whether a rating puts it in priority 2.
    is_rated: Flags | None = None
    # What decides among the repairs that have no impact.
    fallbacks: Floats | None = None

    def cost(self, chosen: Flags) -> int:
        closures = np.unique(self.barriers[chosen]).size
        return int(self.cents[chosen].sum()) + closures * self.setup_cents

    @cached_property
    def first_aims(self) -> list[Floats]:
        """Those that go before the impact of all."""
        urgent = self.is_urgent.astype(float)
        rated = np.zeros_like(urgent) if self.is_rated is None else self.is_rated.astype(float)
        fallbacks = [] if self.fallbacks is None else [urgent * self.fallbacks]
        return [self.is_hazard.astype(float), urgent * self.impacts, urgent, *fallbacks, rated]

    @cached_property
    def aims(self) -> list[Floats]:
        fallbacks = [] if self.fallbacks is None else [self.fallbacks]
        return [*self.first_aims, self.impacts, *fallbacks]

    def merit(self, chosen: Flags) -> tuple[float, ...]:
        return tuple(float(f"{aim[chosen].sum():.10g}") for aim in self.aims)


@dataclass(frozen=True)
class Choice:
    chosen: Flags
    # How much more than this the best choice could achieve, at most, as a share of that best.
    gap: float


def down_the_list(candidates: Candidates, budget_cents: int) -> Flags:
    """The usual way: take each defect in turn, and pass over what does not fit or help."""
    useful = np.flatnonzero(np.any(candidates.aims, axis=0))
    return _fill(candidates, budget_cents, useful.tolist(), candidates.is_pinned)


def best(candidates: Candidates, budget_cents: int, seconds: float, gap: float = 1e-3) -> Choice:
    """The pinned repairs must fit the budget. When time runs out, the best found is returned."""
    deadline = time.monotonic() + seconds
    aims = candidates.aims
    is_useful = np.any(aims, axis=0) | candidates.is_pinned
    hazards, _urgent_impacts, urgent, *_fallbacks, rated = candidates.first_aims
    yields = [-aim / (candidates.cents + 1) for aim in aims[len(candidates.first_aims) :]]
    by_yield = np.lexsort((*reversed(yields), -rated, -urgent, -hazards))
    starts = (
        _fill(candidates, budget_cents, by_yield[is_useful[by_yield]], candidates.is_pinned),
        down_the_list(candidates, budget_cents),
    )
    chosen, worst_gap = max(starts, key=candidates.merit), 0.0
    fixed = candidates.is_pinned.copy()
    floors: list[tuple[Floats, float]] = []
    gap = gap if is_useful.sum() > _EXACT_UP_TO else 0
    for index, aim in enumerate(aims):
        if chosen[aim > 0].all():
            fixed |= aim > 0
            continue
        time_left = (deadline - time.monotonic()) / (1 if index == len(aims) - 1 else 2)
        problem = _Problem(candidates, budget_cents, fixed, is_useful, floors)
        found, bound = problem.solve(aim, time_left, gap)
        if found is not None:
            chosen = max(chosen, found, key=candidates.merit)
        reached = float(aim[chosen].sum())
        worst_gap = max(worst_gap, 1 - reached / bound if bound > 0 else 0)
        floors.append((aim, reached))
    # The solver stops within a tolerance, and may leave enough money for further repairs.
    chosen = _fill(candidates, budget_cents, by_yield[is_useful[by_yield]], chosen)
    return Choice(chosen, worst_gap if worst_gap > 1e-6 else 0)


def _fill(candidates: Candidates, budget_cents: int, order: Iterable[int], start: Flags) -> Flags:
    chosen, left = start.copy(), budget_cents - candidates.cost(start)
    cents, barriers = candidates.cents.tolist(), candidates.barriers.tolist()
    closed = set(candidates.barriers[start].tolist())
    for index in order:
        price = cents[index] + (barriers[index] not in closed) * candidates.setup_cents
        if price <= left and not chosen[index]:
            chosen[index], left = True, left - price
            closed.add(barriers[index])
    return chosen


class _Problem:
    """One 0/1 variable for each repair that is still open to choice, then one for each wall."""

    def __init__(
        self,
        candidates: Candidates,
        budget_cents: int,
        fixed: Flags,
        is_useful: Flags,
        floors: list[tuple[Floats, float]],
    ) -> None:
        self.candidates, self.budget_cents, self.fixed = candidates, budget_cents, fixed
        left = budget_cents - candidates.cost(fixed)
        self.free = np.flatnonzero(is_useful & ~fixed & (candidates.cents <= left))
        walls, wall_of = np.unique(candidates.barriers[self.free], return_inverse=True)
        self.walls = walls.size
        setups = candidates.setup_cents * ~np.isin(walls, candidates.barriers[fixed])
        self.left = left
        prices = np.concatenate([candidates.cents[self.free], setups])
        count, ones = self.free.size, np.ones(self.free.size)
        closures = sparse.coo_array((ones, (np.arange(count), wall_of)), (count, walls.size))
        self.constraints = [
            # In whole currency units, which suits the solver's tolerances.
            optimize.LinearConstraint(prices / 100, ub=(left + 0.25) / 100),
            optimize.LinearConstraint(sparse.hstack([sparse.eye_array(count), -closures]), ub=0),
            *(
                optimize.LinearConstraint(
                    self._row(aim), lb=least * (1 - _SLACK) - aim[fixed].sum()
                )
                for aim, least in floors
            ),
        ]

    def solve(self, aim: Floats, seconds: float, gap: float) -> tuple[Flags | None, float]:
        """A choice if one was found, and a bound on the aim that no choice can pass."""
        settled, weights = float(aim[self.fixed].sum()), self._row(aim)
        bound = self._loose_bound(aim)
        if not weights.any() or seconds <= 0:
            return None, settled + bound
        scale = 1000 / weights.max()
        result = optimize.milp(
            -scale * weights,
            constraints=self.constraints,
            integrality=np.ones(weights.size, dtype=np.int8),
            bounds=optimize.Bounds(0, 1),
            # Presolving a long knapsack row takes many seconds, and ignores the time limit.
            options={"time_limit": seconds, "mip_rel_gap": gap, "presolve": False},
        )
        if result.x is None or result.mip_dual_bound is None:
            return None, settled + bound
        found = self.fixed.copy()
        found[self.free] = result.x[: self.free.size] > 0.5
        fits = self.candidates.cost(found) <= self.budget_cents
        return found if fits else None, settled + min(-result.mip_dual_bound / scale, bound)

    def _loose_bound(self, aim: Floats) -> float:
        """What the money would buy if repairs could be split, and lane closures were free."""
        weights, cents = aim[self.free], self.candidates.cents[self.free] + 1e-9
        order = np.argsort(-weights / cents)
        spent, gained = (np.cumsum([0, *each[order]]) for each in (cents, weights))
        return float(np.interp(self.left + 0.25, spent, gained))

    def _row(self, aim: Floats) -> Floats:
        return np.concatenate([aim[self.free], np.zeros(self.walls)])
