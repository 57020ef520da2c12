import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from acoustics import influence, rls90
from acoustics.leaks import Leak
from acoustics.openings import Opening, Shape
from tests.acoustics import oracle

LEAKS = [
    Leak(rls90.Wall(9), Opening(Shape.ROUND, 800), 2.5, 0.4),
    Leak(rls90.Wall(6), Opening(Shape.HORIZONTAL_SLIT, 40, 10_000), 0.02, 1.3),
    Leak(rls90.Wall(3, 2.5, 12), Opening(Shape.VERTICAL_SLIT, 30, 3000), 1.5, 1.4),
    Leak(rls90.Wall(2), Opening(Shape.RECTANGLE, 1000, 2000), 1, 1),
    Leak(rls90.Wall(5, 0, 3), Opening(Shape.RECTANGLE, 5000, 4000), 2.5, 0.02),
]


def literal_ratio(leak, x, y):
    wall, opening = leak.wall, leak.opening
    extents = (0, 0) if opening.shape == Shape.ROUND else (opening.along_m, opening.upwards_m)
    centre_m = wall.foot_m + leak.centre_height_m
    return oracle.ratio(
        wall.top_m, wall.lane_distance_m, leak.effective_area_m2, centre_m, *extents, x, y
    )


@pytest.mark.parametrize("leak", LEAKS)
@pytest.mark.parametrize(("x", "y"), [(0.3, 0), (1, 3), (4, -1), (25, 40), (140, 10)])
def test_tables_and_closed_forms_match_the_literal_sums(leak, x, y):
    ours = influence.ratio(leak, np.array([x], float), np.array([y], float))[0]
    assert ours == pytest.approx(literal_ratio(leak, x, y), rel=0.005)


@pytest.mark.parametrize("leak", LEAKS)
def test_gb_is_zero_at_the_radius_and_along_the_outline(leak):
    radius_m = influence.radius_m(leak)
    outline = np.vstack(influence.reaches([leak], steps=4)[0].outlines_m)
    assert outline[:, 0].max() == radius_m
    for x, y in outline[outline[:, 0] > 0]:
        assert literal_ratio(leak, x, y) == pytest.approx(0.1, rel=0.005)


def test_a_pinhole_has_no_critical_area():
    leak = Leak(rls90.Wall(5), Opening(Shape.ROUND, 10), 1, 1)
    assert influence.radius_m(leak) == 0
    assert influence.reaches([leak]) == [(0, [])]


def test_a_leak_that_is_critical_where_the_model_ends_has_radius_150():
    leak = Leak(rls90.Wall(5), Opening(Shape.RECTANGLE, 1500, 4000), 0.75, 1)
    assert influence.radius_m(leak) == 150
    assert influence.ratio(leak, np.array([100.0]), np.array([120.0]))[0] == 0


def test_the_threshold_is_four_tenths_of_a_decibel():
    ratio = np.array([influence.CRITICAL_RATIO, 1])
    assert influence.gb_db(ratio) == pytest.approx([0, 10])
    assert influence.increase_db(ratio) == pytest.approx([0.414, 3.010], abs=0.001)


@given(st.floats(1, 12), st.floats(0.1, 0.9), st.floats(1e-4, 3), st.floats(1, 5))
def test_more_effective_area_never_reaches_less_far(height_m, share, tau, factor):
    def radius_m(tau):
        opening = Opening(Shape.RECTANGLE, 200, 3000)
        return influence.radius_m(Leak(rls90.Wall(height_m), opening, share * height_m, tau))

    assert radius_m(tau * factor) >= radius_m(tau)


def test_a_batch_gives_each_leak_what_it_gets_alone():
    pinhole = Leak(rls90.Wall(5), Opening(Shape.ROUND, 10), 1, 1)
    leaks = [*LEAKS, pinhole] * 30
    for leak, reach in list(zip(leaks, influence.reaches(leaks), strict=True))[::7]:
        (alone,) = influence.reaches([leak])
        assert reach.radius_m == alone.radius_m
        assert np.array(reach.outlines_m) == pytest.approx(np.array(alone.outlines_m))
