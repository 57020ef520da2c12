import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from acoustics import field, influence, quadrature, rls90
from acoustics.leaks import Leak
from acoustics.openings import Opening, Shape
from acoustics.plan import WallLine

ORIGIN = 31_000 + 5_500_000j
EASTWARDS = WallLine(ORIGIN + np.array([0, 200]), road_on_left=False)
PANEL = Leak(rls90.Wall(5), Opening(Shape.RECTANGLE, 500, 2000), 1.5, 1)
GAP = Leak(rls90.Wall(4), Opening(Shape.HORIZONTAL_SLIT, 60, 4000), 0.03, 1.2)
PINHOLE = Leak(rls90.Wall(5), Opening(Shape.ROUND, 30), 1.5, 1)
JOINT = Leak(rls90.Wall(5), Opening(Shape.VERTICAL_SLIT, 30, 4500), 2.4, 1.3)


def ratios_of(leaks, points):
    result = np.zeros((len(leaks), len(points)))
    indices, ratios = field.Field(leaks).ratios(points)
    result[indices] = ratios
    return result


def samples(leaks):
    return list(quadrature.critical_samples(field.Field(leaks), leaks))


@pytest.mark.parametrize("leak", [PANEL, GAP, PINHOLE, JOINT])
@pytest.mark.parametrize("bearing", [1, np.exp(2.2j)])
@pytest.mark.parametrize("vertex_m", [20, 49.5])
def test_a_straight_wall_on_the_map_is_the_ideal_wall(leak, bearing, vertex_m):
    line = WallLine(ORIGIN + bearing * np.array([0, vertex_m, 200]), road_on_left=False)
    behind_m, along_m = np.array([0.5, 8, 60, 7, 1, 13]), np.array([1, -70, 20, 1, 25, 0])
    points = ORIGIN + bearing * (50 + along_m + 1j * behind_m)
    on_map = ratios_of([field.PlacedLeak(leak, line, 50)], points)[0]
    assert on_map == pytest.approx(influence.ratio(leak, behind_m, along_m), rel=1e-4)


def test_a_leak_acts_only_away_from_the_road():
    points = ORIGIN + np.array([50 + 5j, 50 - 5j])
    flipped = WallLine(ORIGIN + np.array([0, 200]), road_on_left=True)
    leaks = [field.PlacedLeak(PANEL, line, 50) for line in (EASTWARDS, flipped)]
    assert (ratios_of(leaks, points) > 0).tolist() == [[True, False], [False, True]]


def test_a_short_return_at_the_end_does_not_cut_the_area_off():
    line = WallLine(np.array([0, 100, 100 + 2j]), road_on_left=False)
    assert line.behind_m(np.array([130 + 20j]))[0] > 10


def test_distance_and_side_agree_with_shapely_round_sharp_corners():
    vertices = np.array([0, 60, 90 + 5j, 70 + 40j, 130 + 45j, 200 + 45j])
    line = WallLine(vertices, road_on_left=False)
    extended = np.column_stack([line.vertices.real, line.vertices.imag])
    north = shapely.Polygon([*extended, (350, 500), (-150, 500)])
    x, y = np.random.default_rng(1).uniform((-50, -60), (250, 120), (3000, 2)).T
    distance = shapely.distance(shapely.LineString(extended), shapely.points(x, y))
    expected = np.where(shapely.contains_xy(north, x, y), distance, -distance)
    assert line.behind_m(x + 1j * y) == pytest.approx(expected)


def test_gaps_that_are_each_harmless_are_critical_together():
    gaps = [field.PlacedLeak(GAP, EASTWARDS, 60 + 4 * n) for n in range(6)]
    ratios = ratios_of(gaps, ORIGIN + np.array([70 + 12j]))
    assert ratios.max() < 0.1 < ratios.sum()
    assert field.harm_db(ratios).sum() == pytest.approx(influence.increase_db(ratios.sum()))
    assert not field.harm_db(ratios[:1]).any()


def test_what_is_left_for_a_leak_is_itself_and_the_quieter_ones():
    ratios = np.array([[2.0, 0.0], [0.01, 0.3], [0.05, 0.2]])
    assert field.left(ratios)[0] == pytest.approx([2.06, 0])
    assert field.left(ratios)[1] == pytest.approx([0.01, 0.5])
    assert field.left(np.array([[1.0], [3], [1]])).ravel().tolist() == [2, 5, 2]


def test_sample_points_integrate_like_a_fine_even_grid():
    bent = WallLine(ORIGIN + np.array([0, 55, 120 + 25j]), road_on_left=False)
    leaks = [field.PlacedLeak(*each) for each in [(PANEL, bent, 50), (PINHOLE, bent, 58)]]
    east, north = np.meshgrid(np.arange(0.05, 110, 0.1), np.arange(0.05, 50, 0.1))
    grid = ORIGIN + (east + 1j * north).ravel()
    expected = field.harm_db(ratios_of(leaks, grid)).sum(axis=1) * 0.01

    points, areas_m2 = map(np.concatenate, zip(*samples(leaks), strict=True))
    assert len(points) < len(grid) / 20
    assert field.harm_db(ratios_of(leaks, points)) @ areas_m2 == pytest.approx(expected, 0.01)


def test_a_harmless_leak_needs_no_sample_points():
    leaks = [field.PlacedLeak(PINHOLE, EASTWARDS, 50)]
    assert not samples(leaks)


@given(st.floats(1, 12), st.floats(2, 40), st.floats(-10, 140), st.floats(0.3, 45))
def test_the_bound_passes_over_no_critical_point(wall_m, lane_m, behind_m, radius_m):
    def placed(tau):
        leak = Leak(rls90.Wall(wall_m, 0, lane_m), PANEL.opening, 0.5, tau)
        return [field.PlacedLeak(leak, EASTWARDS, 100)]

    centre = np.array([ORIGIN + 140 + 1j * behind_m])
    disc = np.outer(np.linspace(0, radius_m, 30), np.exp(1j * np.linspace(0, 6.3, 40))).ravel()
    if most := ratios_of(placed(1), centre + disc).max():
        assert field.Field(placed(0.1001 / most)).survey(centre, np.array([radius_m]))[0]
