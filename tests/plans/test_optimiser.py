import dataclasses
import itertools

import numpy as np
import pytest

from plans import optimiser


def candidates(seed, count):
    random = np.random.default_rng(seed)
    is_hazard = random.random(count) < min(0.15, 20 / count)
    return optimiser.Candidates(
        cents=random.integers(0, 500_000, count),
        impacts=random.lognormal(0, 2, count).round(3) * (random.random(count) > 0.15),
        is_hazard=is_hazard,
        is_urgent=is_hazard | (random.random(count) < min(0.25, 50 / count)),
        barriers=random.integers(0, max(3, count // 8), count),
        is_pinned=random.random(count) < min(0.08, 5 / count),
        setup_cents=int(random.choice([0, 150_000])),
        is_rated=random.random(count) < min(0.2, 20 / count),
    )


@pytest.mark.parametrize("seed", range(40))
def test_the_choice_is_as_good_as_an_exhaustive_search(seed):
    case = candidates(seed, 10)
    cents, walls = case.cents.tolist(), case.barriers.tolist()

    def cost(chosen):
        return sum(cents[i] for i in chosen) + case.setup_cents * len({walls[i] for i in chosen})

    def merit(chosen):
        urgent = [i for i in chosen if case.is_urgent[i]]
        sums = (round(sum(case.impacts[i] for i in part), 6) for part in (urgent, chosen))
        hazards, rated = (sum(flags[list(chosen)]) for flags in (case.is_hazard, case.is_rated))
        return hazards, next(sums), len(urgent), rated, next(sums)

    pinned = set(np.flatnonzero(case.is_pinned))
    budget = max(cost(pinned), cost(range(10)) * (seed % 8 + 1) // 10)
    subsets = (set(each) for size in range(11) for each in itertools.combinations(range(10), size))
    expected = max(merit(each) for each in subsets if each >= pinned and cost(each) <= budget)

    choice = optimiser.best(case, budget, seconds=60)
    chosen = set(np.flatnonzero(choice.chosen))
    assert (merit(chosen), choice.gap) == (expected, 0)
    assert chosen >= pinned
    assert cost(chosen) <= budget


def test_the_budget_holds_to_the_cent():
    none = np.zeros(2, bool)
    case = optimiser.Candidates(
        np.array([50_000_001, 50_000_000]), np.array([2.0, 1]), none, none, np.arange(2), none, 0
    )
    assert optimiser.best(case, 100_000_000, 10).chosen.tolist() == [True, False]
    assert optimiser.best(case, 100_000_001, 10).chosen.tolist() == [True, True]


def test_without_time_there_is_still_a_plan_and_an_honest_gap():
    case = dataclasses.replace(candidates(1, 10_000), setup_cents=150_000)
    budget = case.cost(np.ones(10_000, bool)) // 5
    hurried, unhurried = (optimiser.best(case, budget, seconds) for seconds in (0, 120))
    assert case.cost(hurried.chosen) <= budget
    assert unhurried.gap <= 0.001
    shortfall = 1 - case.merit(hurried.chosen)[-1] / case.merit(unhurried.chosen)[-1]
    assert 0 < shortfall <= hurried.gap
