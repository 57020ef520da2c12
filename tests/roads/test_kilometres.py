import random
from itertools import pairwise

import numpy as np
import pytest
from django.core.exceptions import ValidationError
from hypothesis import given
from hypothesis import strategies as st

from inspections import roadside, services
from inspections.models import Barrier
from priorities.levels import traffic
from priorities.models import Change
from roads import kilometres, names
from roads import services as road_services
from roads.models import Destinations, Post, Road
from tests import site
from tests.roads.town import AXIS, along, count, post, road


def km(value):
    return pytest.approx(value, abs=0.001)


def test_kilometres_run_evenly_along_a_line(wall):
    road(km_from=10.0, km_to=10.63)
    assert [along(wall).km_at(each) for each in (0, 200, 400)] == [
        km(10.105),
        km(10.315),
        km(10.525),
    ]
    assert site.defect(wall).road_place == "A 5, falling km, km\u00a010.315"
    assert (wall.road_name, wall.lowest_km) == ("A 5", km(10.105))


def test_a_wall_that_comes_later_or_moves_finds_its_road(db):
    road(km_from=10.0, km_to=10.6)
    wall = site.barrier()
    assert along(wall).km_at(0) == km(10.1)
    services.save_barrier(wall, {"geometry": site.line((400, 0), (0, 0))})
    assert along(wall).km_at(0) == km(10.5)
    services.save_barrier(wall, {"geometry": site.line((0, 900), (400, 900))})
    assert (wall.road_place(), wall.road_name) == ("", "")


@pytest.mark.parametrize(
    ("points", "oneway", "direction"),
    [
        (AXIS, False, "falling km"),  # The wall is on the left, where traffic comes the other way.
        (AXIS[::-1], False, "rising km"),
        (AXIS, True, "rising km"),
    ],
)
def test_the_direction_is_that_of_the_traffic_next_to_the_wall(wall, points, oneway, direction):
    road(*points, km_from=1.0, km_to=1.6, oneway=oneway)
    assert along(wall).direction == direction


def test_directions_take_their_destinations_and_else_the_compass(wall):
    line = road()
    assert Barrier.objects.get().road_place() == "A 5, heading west"
    road_services.save(line, {"km_from": 1.0, "km_to": 1.6})
    road_services.save(Destinations(), {"road": "A5", "rising": "Basel", "falling": "Kassel"})
    assert (along(wall).direction, wall.along.direction_code) == ("towards Kassel", "Kassel")


@given(st.integers(0, 10**6))
def test_two_posts_count_a_map_of_short_pieces_in_any_order(seed):
    """Two carriageways round a bend, cut at random, of which one lacks a piece."""
    dice, radius_m = random.Random(seed), 900

    def at(along_m, offset_m=0):
        point = (radius_m + offset_m) * np.exp(1j * along_m / radius_m)
        return point.real, point.imag

    lines, middles_m = [], []
    for offset_m in (-7, 7):
        cuts_m = [0, *sorted(dice.sample(range(40, 2400, 40), 7)), 2400]
        for start_m, end_m in pairwise(cuts_m):
            points = [at(each, offset_m) for each in np.linspace(start_m, end_m, 41)]
            lines.append(Road(geometry=site.line(*points[:: dice.choice((1, -1))])))
            middles_m.append((start_m + end_m) / 2)
    del lines[3], middles_m[3]
    order = dice.sample(range(len(lines)), len(lines))
    for line in lines:
        line.index()
    posts = [Post(km=50 - each / 1000, geometry=site.point(*at(each))) for each in (300, 2000)]
    scales = kilometres.scales_of([lines[each] for each in order], posts)
    for index, scale in zip(order, scales, strict=True):
        found, _is_estimate = kilometres.read_scale(scale, np.array([lines[index].length_m / 2]))
        assert found[0] == pytest.approx(50 - middles_m[index] / 1000, abs=0.012)


def test_one_post_gives_no_kilometres_and_removing_one_ends_them(wall):
    road()
    first = post(7.0, 0)
    assert along(wall).span_km is None
    post(7.3, 300)
    assert along(wall).span_km == (km(7.0), km(7.4))
    assert not wall.along.is_estimate
    road_services.delete([first])
    assert along(wall).span_km is None


def test_kilometres_far_past_the_last_post_are_estimates(wall):
    road((-3000, -12), (500, -12))
    post(1.0, -2900)
    post(1.5, -2400)
    assert along(wall).km_label(100) == "km\u00a0≈\u00a04.000"


def test_a_gap_in_the_map_takes_up_what_is_missing(wall):
    road((-2000, -12), (-1000, -12))
    road()
    post(1.0, -1900)
    post(3.6, 400)  # The road bends where the map has none, and is 300 m longer.
    assert (along(wall).km_at(0), wall.along.is_estimate) == (km(3.2), False)


def test_kilometres_that_skip_do_not_exist_in_between(wall):
    road((-100, -12), (200, -12), km_from=10.0, km_to=10.3)
    road((200, -12), (500, -12), km_from=12.0, km_to=12.3)
    values = [along(wall).km_at(station_m) for station_m in np.arange(190, 210, 0.5)]
    assert all(each <= 10.306 or each >= 11.994 for each in values)
    assert roadside.station_at_km(wall, 12.1) == pytest.approx(300, abs=0.1)
    with pytest.raises(ValidationError, match=r"does not have km 11\.000"):
        roadside.station_at_km(wall, 11.0)


def test_lines_with_kilometres_pass_them_on_to_the_next(wall):
    road((-700, -12), (-100, -12), km_from=5.6, km_to=5.0)
    road()
    assert along(wall).km_at(0) == km(4.9)


def test_both_halves_of_a_ring_can_have_kilometres(db):
    corners = [(0, -12), (3000, -12), (3000, -3012), (0, -3012), (0, -12)]
    for ends in pairwise(corners):
        road(*ends, road="A 10")
    for side, (start, end) in enumerate(pairwise(corners)):
        for share in (0.25, 0.75):
            post(3 * (side + share), *(np.add(start, share * np.subtract(end, start))), road="A 10")
    for side, line in enumerate(Road.objects.order_by("pk")):
        found, _is_estimate = kilometres.read_scale(line.scale, np.array([1500.0]))
        assert found[0] == km(3 * side + 1.5)


def test_a_wall_takes_the_road_on_its_road_side_and_not_one_that_crosses_or_lies_below(wall):
    road((-100, 6), (500, 6), road="K 1")
    road((200, -300), (200, 300), road="K 2")
    road((-100, -5), (500, -5), road="A 46", is_tunnel=True)
    assert along(wall).road == ""
    road((-100, -30), (500, -30), road="B 8")
    assert along(wall).road == "B 8"


def test_a_wall_that_names_its_road_never_gets_anothers_kilometres(db):
    road(km_from=1.0, km_to=1.6, road="K 1")
    wall = site.barrier(road="BAB 5, north")
    assert wall.road_place() == "BAB 5, north"
    road((-100, -90), (500, -90), km_from=7.0, km_to=7.6)
    assert along(wall).km_at(0) == km(7.1)


def test_network_nodes_and_the_sections_station_are_kept(wall):
    nodes = {"from_node": "6916012", "to_node": "6916034", "section": "40"}
    road((-100, -12), (200, -12), **nodes, station_from_m=1000.0, station_to_m=1300.0)
    road((200, -12), (500, -12), from_node="6916034", to_node="6916035")
    assert str(along(wall).section_at(50)) == "6916012 – 6916034, section 40, station 1.150"
    assert str(wall.along.section_at(300)) == "6916034 – 6916035"
    assert all(wall.along.section_at(each) for each in np.arange(0, 400, 0.5))


def test_new_kilometres_reach_the_feed_and_move_no_defect(wall):
    defect = site.defect(wall)
    site.assessed(defect)
    Change.objects.all().delete()
    road(km_from=1.0, km_to=1.6)
    assert set(Change.objects.values_list("kind", flat=True)) == {"barrier", "defect", "priority"}
    defect.refresh_from_db()
    assert (defect.version, defect.station_m, defect.road_km) == (1, 200, km(1.3))
    assert not defect.assessment.is_stale


def test_traffic_is_counted_once_for_both_carriageways(wall):
    road(*AXIS[::-1], oneway=True, km_from=1.6, km_to=1.0, dtv=30_000.0, car_speed_kmh=100.0)
    road((-100, -27), (500, -27), oneway=True, km_from=1.0, km_to=1.6, dtv=20_000.0)
    assert along(wall).traffic_at(100)["dtv"] == 50_000
    count(80_000.0, 1.3, 2.0, road="A5")
    assert [along(wall).traffic_at(each)["dtv"] for each in (100, 300)] == [50_000, 80_000]
    flow = traffic.of(wall, 300)
    assert flow.values["day_vehicles_h"] == pytest.approx(80_000 * 0.0555)
    assert flow.values["car_speed_kmh"] == 100


def test_a_new_count_has_the_levels_computed_again(wall):
    defect = site.defect(wall)
    site.zone()
    site.building()
    road()
    before = site.assessed(defect).updated_at
    count(80_000.0)
    assert site.assessed(defect).updated_at > before


def test_counts_do_not_overlap(db):
    count(1000.0, 1.0, 3.0)
    count(2000.0, 3.0, 4.0)
    count(500.0)
    for stretch in ((2.5, 3.5), (None, None)):
        with pytest.raises(ValidationError, match="already a count"):
            count(3000.0, *stretch, road="BAB 5")


@pytest.mark.parametrize(
    ("one", "other", "is_same"),
    [
        ("A 5", "BAB5", True),
        ("B 036", "b36", True),
        ("Hauptstr.", "Hauptstraße", True),
        ("B 3", "B 3a", False),
        ("A 5", "A 50", False),
    ],
)
def test_spellings_of_a_road(one, other, is_same):
    assert (names.key_of(one) == names.key_of(other)) == is_same
