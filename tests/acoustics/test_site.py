"""What must hold on any site. tests/acoustics/official.py has the published levels."""

from dataclasses import dataclass, replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from acoustics import annoyance, site
from acoustics.canyons import Canyons
from acoustics.ground import Mesh
from acoustics.paths.tables import Raster
from acoustics.site import Block, Lane, Screen, Site, Spot

HEIGHTS_M = np.array([2.8, 8.4])
seeds = st.integers(0, 10**6)


@dataclass(frozen=True)
class Town:
    lanes: list
    screens: list
    blocks: list
    ground: Mesh
    receiver: complex
    leak: complex

    @classmethod
    def invented(cls, seed):
        """Two rows of houses on a slope behind a bent wall, and a wall across the road."""
        dice = np.random.default_rng(seed)
        bend = 1j * dice.uniform(-10, 10)
        course = np.array([-200 + bend, -30, 40, 200 + bend])
        lanes = [Lane(course - 1j * y, 90, np.zeros(4)) for y in (7, 18)]
        walls = [Screen(course * 0.8, dice.uniform(3, 6), 0.5, 3), Screen(course - 30j, 5, 0.5)]
        square = np.array([-6 - 4j, 6 - 4j, 6 + 4j, -6 + 4j])
        blocks = [
            Block([x + 1j * y + square * np.exp(1j * dice.uniform(-0.5, 0.5))], dice.uniform(5, 12))
            for x in (-44, -22, 0, 22, 44)
            for y in (22, 50)
        ]
        xs, ys = np.linspace(-220, 220, 12), np.array([-60, 0, 30, 90.0])
        heights_m = np.outer([0, 0, 1, 2], dice.uniform(0, 1, len(xs)))
        receiver = complex(dice.uniform(-40, 40), 36)
        return cls(lanes, walls, blocks, Mesh.of_grid(xs, ys, heights_m), receiver, 5 + 0.05j)

    def moved(self, move):
        return Town(
            [replace(each, points=move(each.points)) for each in self.lanes],
            [replace(each, points=move(each.points)) for each in self.screens],
            [replace(each, rings=[move(each.rings[0])]) for each in self.blocks],
            replace(self.ground, points=move(self.ground.points)),
            move(self.receiver),
            move(self.leak),
        )

    def levels_db(self, **options):
        """From the road and from the leak, at two heights."""
        place = Site(self.lanes, self.screens, self.blocks, self.ground, **options)
        through = place.from_spots(self.receiver, HEIGHTS_M, [Spot(self.leak, 1.5)])[0]
        return site.level_db(np.array([place.intact(self.receiver, HEIGHTS_M), through]))


def split(points, dice):
    """A line as two, cut at a random place."""
    at = dice.integers(len(points) - 1)
    cut = points[at] + dice.uniform(0.1, 0.9) * (points[at + 1] - points[at])
    return np.append(points[: at + 1], cut), np.append(cut, points[at + 1 :])


@given(seeds, st.floats(0, 6.3), st.floats(-6e6, 6e6))
def test_turning_or_shifting_a_site_changes_no_level(seed, radians, shift_m):
    town = Town.invented(seed)
    moved = town.moved(lambda points: points * np.exp(1j * radians) + shift_m * (0.1 + 1j))
    assert moved.levels_db() == pytest.approx(town.levels_db(), abs=0.005)


@given(seeds)
def test_splitting_a_lane_or_a_wall_changes_no_level(seed):
    """The pieces of road then differ, so this holds as exactly as the sum has converged."""
    town, dice = Town.invented(seed), np.random.default_rng(seed)
    lanes = [
        Lane(part, 90, np.zeros(len(part)))
        for each in town.lanes
        for part in split(each.points, dice)
    ]
    walls = [
        replace(each, points=part) for each in town.screens for part in split(each.points, dice)
    ]
    for changed in (replace(town, lanes=lanes), replace(town, screens=walls)):
        assert changed.levels_db() == pytest.approx(town.levels_db(), abs=0.05)


@given(seeds)
def test_the_sum_has_converged(seed):
    town = Town.invented(seed)
    assert town.levels_db() == pytest.approx(town.levels_db(fineness=6), abs=0.05)


@given(seeds)
def test_a_leak_and_a_receiver_can_change_places(seed):
    town = Town.invented(seed)
    place = Site([], town.screens, town.blocks, town.ground)
    there = place.from_spots(town.receiver, np.array([4.0]), [Spot(town.leak, 1.5)])
    back = place.from_spots(town.leak, np.array([1.5]), [Spot(town.receiver, 4.0)])
    assert there == pytest.approx(back, rel=1e-9)


def test_only_the_side_of_a_wall_that_faces_the_sound_counts():
    def level_db(left_db, right_db):
        wall = Screen(np.array([-100, 100], complex) - 10j, 8, left_db, right_db)
        place = Site([Lane(np.array([-100, 100], complex), 90)], [wall])
        return site.level_db(place.intact(20j, HEIGHTS_M))[0]

    assert level_db(0.5, 9) == level_db(0.5, 0.5) > level_db(9, 0.5) + 0.5


def test_a_courtyard_reflects_inwards_whichever_way_its_rings_run():
    outer = np.array([-30 + 10j, 30 + 10j, 30 + 70j, -30 + 70j])
    inner, road = 40j + 0.5 * (outer - 40j), [Lane(np.array([-100, 100], complex), 90)]

    def energy(way, loss_db=0.5):
        return Site(road, blocks=[Block([outer[::way], inner[::way]], 9, loss_db)]).intact(
            30j, HEIGHTS_M
        )

    assert site.level_db(energy(1)) == pytest.approx(site.level_db(energy(-1)), abs=0.05)
    assert energy(1)[0] > 1.5 * energy(1, None)[0]


def test_a_raster_gives_the_official_cutting_nearly_as_its_break_lines_do():
    ys = np.arange(30, 120.0)
    profile_m = np.interp(ys, (55.3, 62.8), (0, 5.5))
    raster = Raster(np.tile(profile_m[:, None], (1, 300)).astype(np.float32), -20 + 30j, 1 + 0j, 1j)
    place = Site([Lane(np.array([30, 250]) + 50j, 90)], ground=raster)
    levels_db = site.level_db(place.intact(100j, np.array([8.3, 20.5])))
    assert levels_db == pytest.approx([52.12, 61.47], abs=0.25)


def test_nothing_beyond_the_reach_is_heard():
    road = np.array([-2000, 2000], complex)
    within = Site([Lane(road * 400 / 2000, 90)]).intact(300j, HEIGHTS_M)
    assert Site([Lane(road, 90)], reach_m=500).intact(300j, HEIGHTS_M) == pytest.approx(within)


@pytest.mark.parametrize(
    ("loss_db", "end", "expected_db"),
    [(0.5, 100 - 10j, 0.4), (3, 100 - 10j, 0), (0.5, 100 - 30j, 0)],
)
def test_only_bare_parallel_walls_make_a_canyon(loss_db, end, expected_db):
    walls = [
        Screen(np.array([-100, 100]) + 10j, 4, 0.5),
        Screen(np.array([-100 - 10j, end]), 6, loss_db, 0.5),
    ]
    found_db = Canyons(walls).addition_db(np.array([-20, 20, 400], complex), np.zeros(3))
    assert found_db == pytest.approx([expected_db, 0])


def test_the_whos_curves():
    assert annoyance.highly_annoyed(np.array([70.0])) == pytest.approx(0.284, abs=0.001)
    assert annoyance.highly_annoyed(np.array([30.0])) == annoyance.highly_annoyed(np.array([46.0]))
    assert annoyance.highly_sleep_disturbed(np.array([65.0])) == pytest.approx(0.120, abs=0.001)
    assert annoyance.l_den_db(np.array(60.0), np.array(50.0)) == pytest.approx(61.34, abs=0.01)
