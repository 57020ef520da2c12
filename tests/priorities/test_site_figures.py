"""Levels on the stored site, and what a repair gains there."""

import numpy as np
import pytest

from acoustics import site as acoustics
from catalog.calculators import CALCULATORS
from exchange.projection import projection_for
from inspections import services
from operations.imports import loading
from priorities import repairs
from priorities.assessing import site_figures
from priorities.levels import lanes
from priorities.levels.neighbourhood import Neighbourhood
from priorities.models import IntactLevels, SiteResult
from priorities.queue import site_results
from roads import services as road_services
from roads.models import Road
from tests import site
from tests.roads.town import AXIS, count, road
from zoning.zone_map import ZoneMap

LONG = ((-600, -12), (1000, -12))
TRAFFIC = {"road_class": "federal", "dtv": 20_000.0}


@pytest.fixture
def house(wall):
    return site.building(storeys=1, occupants=4, zone_class_id="residential")


def levels(building):
    projection = projection_for(building.geometry)
    (home,) = (
        each for each in ZoneMap(building.box, projection).homes() if each.building == building
    )
    return Neighbourhood(building.box, projection, "en_1793_3").levels(home)


def day_db(building):
    found = levels(building)
    return found.loudest_db(found.intact, 0)[0]


def figures(defect):
    site.assessed(defect)
    list(site_results.compute_all())
    return SiteResult.objects.filter(defect=defect).first()


def test_a_stored_site_gives_what_the_calculator_does(wall, house):
    road(*LONG, lanes=2, **TRAFFIC)
    site.building((170, 5, 185, 12), source_value="garage")
    day = {"vehicles_per_hour": 1150 / 2, "lorry1_percent": 3, "lorry2_percent": 7}
    lane = CALCULATORS["road"].run(day | {"car_speed_kmh": 100, "lorry_speed_kmh": 80})
    scene = {
        "lanes": [
            {"points": [[-302, y], [697, y]], "emission_db": lane["emission_db"]}
            for y in (-10.25, -13.75)
        ],
        "walls": [{"points": [[0, 0], [400, 0]], "top_m": 4, "reflection_loss_db": 0.5}],
        "buildings": [
            {"footprint": [[195, 15], [205, 15], [205, 27], [195, 27]], "top_m": 3.8},
            {"footprint": [[170, 5], [185, 5], [185, 12], [170, 12]], "top_m": 3},
        ],
        "receivers": [[x, 14.95, 2.8] for x in (197.5, 202.5)],
    }
    assert levels(house).intact.shape == (2, 1, 10)
    assert day_db(house) == pytest.approx(
        max(CALCULATORS["site"].run(scene)["levels_db"]), abs=0.02
    )


@pytest.mark.parametrize(
    ("count_of_lanes", "oneway", "offset_m"),
    [
        (2, False, 1.75),
        (4, False, 5.25),
        (6, False, 7),
        (1, True, 0),
        (3, True, 1.75),
        (5, True, 3.5),
    ],
)
def test_the_source_line_lies_where_rls_19_puts_it(count_of_lanes, oneway, offset_m):
    assert lanes.offset_m(Road(lanes=count_of_lanes, oneway=oneway)) == offset_m


def test_traffic_is_heard_once_wherever_it_was_entered(wall, house):
    carriageways = [road(*LONG[::-1], oneway=True), road((-600, -26), (1000, -26), oneway=True)]
    assert not levels(house).is_heard
    services.save_barrier(wall, {"road_class": "motorway", "dtv": 40_000.0})
    from_the_wall = day_db(house)
    for line in carriageways:
        road_services.save(line, {"dtv": 10_000.0})
    assert day_db(house) == pytest.approx(from_the_wall - 3.01, abs=0.01)
    count(80_000.0)
    assert day_db(house) == pytest.approx(from_the_wall + 3.01, abs=0.01)


def test_a_tunnel_is_silent(wall, house):
    road(*LONG, **TRAFFIC)
    alone = day_db(house)
    road((200, -300), (200, 10), road="A 46", is_tunnel=True, dtv=90_000.0)
    assert day_db(house) == alone


def test_a_walls_return_does_not_send_the_road_through_the_gardens(db):
    wall = site.barrier(geometry=site.line((0, 0), (220, 0)), **TRAFFIC)
    house = site.building(storeys=1, zone_class_id="residential")
    open_end = day_db(house)
    services.save_barrier(wall, {"geometry": site.line((0, 0), (220, 0), (220, 30))})
    assert open_end - 8 < day_db(house) < open_end - 1


def test_walls_on_both_sides_of_an_unstored_road_share_it(wall, house):
    services.save_barrier(wall, TRAFFIC)
    other = site.barrier("W2", geometry=site.line((0, -20), (400, -20)), road_side="left")
    once = day_db(house)
    services.save_barrier(other, TRAFFIC)
    assert day_db(house) == once


def test_lifting_the_whole_site_changes_nothing(wall, house):
    road(*LONG, **TRAFFIC)
    panel = site.defect(wall)
    flat, flat_db = figures(panel), day_db(house)
    site.terrain(lambda x, y: 312.0, cell_m=5)
    lifted = figures(panel)
    assert (day_db(house), lifted.site_impact) == pytest.approx(
        (flat_db, flat.site_impact), rel=2e-3
    )
    assert ("flat" in flat.assumed, "coarse_terrain" in lifted.assumed) == (True, True)


def test_a_bridge_runs_straight_and_a_lines_own_heights_count(wall, house, source):
    site.terrain(lambda x, y: -8.0 * (np.abs(x - 200) < 50) * (y < -3), cell_m=2)
    line = road(*AXIS, is_bridge=True, **TRAFFIC)

    def surface_m():
        return np.concatenate([each.heights_m for each in levels(house).setting.sources])

    assert np.ptp(surface_m()) < 0.01
    road_services.save(line, {"is_bridge": False})
    assert surface_m().min() == pytest.approx(-8, abs=0.1)
    road_services.delete([line])
    ends = [
        f"{each.x} {each.y} {z}"
        for each, z in ((site.point(*AXIS[0]), 2), (site.point(*AXIS[1]), 5))
    ]
    loading.load(
        "roads", source("r.csv", f"road;dtv;wkt\nB 1;9000;LINESTRING Z ({', '.join(ends)})")
    )
    assert (surface_m().min(), surface_m().max()) == pytest.approx((2, 5), abs=0.01)


def test_a_side_that_touches_a_neighbour_has_no_receiver(wall, house):
    road(*LONG, **TRAFFIC)
    site.building((205, 15, 215, 27))
    assert len(levels(house).facade.points) == 7


def test_intact_levels_are_kept_until_something_near_changes(wall, house, monkeypatch):
    road(*LONG, **TRAFFIC)
    first, searches = day_db(house), []
    search = acoustics.Site.from_road
    monkeypatch.setattr(
        acoustics.Site, "from_road", lambda *args: searches.append(1) or search(*args)
    )
    site.building((900, 15, 910, 27))
    house.delete()
    house = site.building(storeys=1, name="From a new file", zone_class_id="residential")
    assert (day_db(house), searches) == (first, [])
    site.building((185, 3, 215, 10), storeys=4)
    assert day_db(house) < first - 3
    assert (len(searches), IntactLevels.objects.count()) == (10, 1)


def test_figures_follow_the_rank_and_stay_on_show_while_they_are_renewed(wall, house, api):
    def row():
        found = api("viewer").get("/api/v1/priorities/").json()["results"][0]
        return found["stale"], found["site_stale"], found["site_impact"]

    panel = site.defect(wall)
    assert figures(panel) is None
    road(*LONG, **TRAFFIC)
    site.assessed(panel)
    assert row() == (False, True, None)
    first = figures(panel).site_impact
    assert row() == (False, False, first)
    road((600, -300), (600, 300), road="A 8", dtv=120_000.0)  # It is 400 m away.
    site.assessed(panel)
    assert row() == (False, True, first)
    assert figures(panel).site_impact < 0.9 * first
    repairs.decide(panel, {"state": "repaired"})
    assert not SiteResult.objects.exists()


def test_a_busier_road_annoys_more_people_at_the_same_rise(wall, house):
    line, panel = road(*LONG, **TRAFFIC), site.defect(wall)
    quiet = figures(panel)
    road_services.save(line, {"dtv": 100_000.0})
    busy = figures(panel)
    assert busy.site_impact == pytest.approx(quiet.site_impact, rel=1e-3)
    assert busy.annoyed > 1.3 * quiet.annoyed > 0
    house.is_day_only = True
    house.save()
    assert (figures(panel).annoyed, figures(panel).sleep_disturbed) == (0, 0)


def test_two_leaks_share_the_rise(wall, house):
    road(*LONG, **TRAFFIC)
    pair = [site.defect(wall, station_m=each) for each in (196, 204)]
    first, second = (figures(each).site_impact for each in pair)
    found = levels(house)
    assert first == pytest.approx(second, rel=0.01)
    assert first + second == pytest.approx(
        4 * (found.gains_db(pair) * found.facade.shares).sum(), rel=1e-4
    )


def in_front(wall):
    site.building((185, 3, 215, 9), height_m=3.5, kind="unoccupied")


def on_a_bank(wall):
    site.terrain(lambda x, y: np.interp(y, (2, 6), (0, 3.5)), cell_m=2)


def at_the_end(wall):
    services.save_barrier(wall, {"geometry": site.line((0, 0), (206, 0))})


@pytest.mark.parametrize(
    ("change", "cause"), [(in_front, "buildings"), (on_a_bank, "terrain"), (at_the_end, "wall_end")]
)
def test_a_wide_disagreement_has_its_cause(wall, house, change, cause):
    road(*LONG, **TRAFFIC)
    panel = site.defect(wall)
    assert figures(panel).cause == ""
    change(wall)
    assert figures(panel).cause == cause


def test_a_leak_that_fails_stops_no_other_and_can_be_tried_again(wall, house, monkeypatch):
    road(*LONG, **TRAFFIC)
    bad, good = (site.defect(wall, station_m=each) for each in (196, 204))
    compute = site_figures._figures
    with monkeypatch.context() as patch:
        patch.setattr(
            site_figures, "_figures", lambda it, *rest: 1 / 0 if it == bad else compute(it, *rest)
        )
        assert (figures(bad).has_failed, figures(good).site_impact > 0) == (True, True)
    site_results.retry_failed()
    assert (figures(bad).has_failed, figures(bad).site_impact > 0) == (False, True)


def test_figures_for_an_earlier_site_are_not_stored(wall, house, monkeypatch):
    line, panel = road(*LONG, **TRAFFIC), site.defect(wall)
    site.assessed(panel)
    compute = site_figures.compute

    def overtaken(keys):
        results = list(compute(keys))
        road_services.save(line, {"dtv": 90_000.0})
        site.assessed(panel)
        return results

    monkeypatch.setattr(site_figures, "compute", overtaken)
    site_results.compute_next()
    assert SiteResult.objects.values_list("annoyed", "waiting").get() == (None, 2)
