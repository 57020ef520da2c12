import numpy as np
import pytest

from acoustics import bands, influence, mechel, rls90
from acoustics.leaks import Leak
from acoustics.openings import Opening, Shape
from tests.acoustics import published

MICROPHONES_M = np.array([2.0, 4.0])
TEST_WALL = rls90.Wall(published.TEST_WALL["height_m"], lane_distance_m=1)


@pytest.mark.parametrize(("height_m", "tau", "radius_m", "allowed_m"), published.RADII)
def test_radii_of_section_3_3_2(height_m, tau, radius_m, allowed_m):
    leak = Leak(rls90.Wall(height_m), Opening(Shape.ROUND, 797.9), 2.5, tau)
    assert influence.radius_m(leak) == pytest.approx(radius_m, abs=allowed_m)


@pytest.mark.parametrize("row", published.JUST_CRITICAL)
def test_largest_negligible_leaks_of_section_6_4(row):
    shape, width_mm, length_mm, height_m, centre_m, allowed_db = row
    leak = Leak(rls90.Wall(height_m), Opening(shape, width_mm, length_mm), centre_m, 1)
    ratio = influence.ratio(leak, np.array([published.RECEIVER_BEHIND_M]), np.zeros(1))
    assert influence.gb_db(ratio)[0] == pytest.approx(0, abs=allowed_db)


def test_intact_wall_of_table_5_1():
    height_m = published.TEST_WALL["hole_height_m"]
    loss = rls90.point_source_insertion_loss_db(TEST_WALL, height_m, MICROPHONES_M)
    assert loss == pytest.approx(published.SIMULATED_INTACT_DB, abs=0.1)


def test_wall_with_a_hole_of_table_5_1():
    hole = Opening(Shape.ROUND, published.TEST_WALL["hole_mm"])
    band_tau = mechel.band_transmission(hole.channel(published.TEST_WALL["thickness_mm"]))
    area_m2 = hole.area_m2 * band_tau[bands.NOMINAL_HZ.index(630)]
    height_m = published.TEST_WALL["hole_height_m"]
    loss = rls90.point_source_insertion_loss_db(TEST_WALL, height_m, MICROPHONES_M, area_m2)
    # The report does not say which τ it used. With the 630 Hz band's, the method gives these.
    assert loss == pytest.approx([15.3, 16.1], abs=0.05)
    assert loss == pytest.approx(published.SIMULATED_LEAK_DB, abs=0.7)


# Gomperts' diffuse-field formulas, from BAM report 6 (Schneider, 1970), equations 113 to 119.
LOW_HZ = np.geomspace(100, 500, 15)
K = 2 * np.pi * LOW_HZ / 343


def test_gomperts_slit_lets_through_twice_as_much():
    gap, depth = 0.002, 0.1
    mouths = 2 * gap / np.pi * (np.log(4 * 343 / (np.pi * LOW_HZ * gap)) - 0.58)
    gomperts = 4 / (np.sin(K * (depth + mouths)) ** 2 / (K * gap) + K * gap)
    ours = mechel.transmission(mechel.Channel(True, 2, 100), LOW_HZ)
    assert bands.insulation_db(2 * ours) == pytest.approx(bands.insulation_db(gomperts), abs=0.1)


def test_gomperts_hole_lets_through_twice_as_much():
    radius, depth = 0.005, 0.1
    mouths = np.pi / 2 * radius
    gomperts = 4 / (np.sin(K * (depth + mouths)) ** 2 / (K * radius) ** 2 + (K * radius) ** 2)
    ours = mechel.transmission(mechel.Channel(False, 10, 100), LOW_HZ)
    assert bands.insulation_db(2 * ours) == pytest.approx(bands.insulation_db(gomperts), abs=0.1)
