import datetime as dt

import numpy as np
import pytest

from acoustics import influence, rls90
from acoustics.leaks import Leak
from exchange.projection import projection_for
from inspections import services
from priorities import ranking, reasons
from priorities.models import Assessment
from tests import site

GAP = {"width_mm": 100, "length_mm": 4000, "centre_height_m": 0.05}


def test_the_impact_outdoors_equals_a_plain_sum_over_a_grid(wall):
    site.zone("mixed")
    defect = site.defect(wall, tau=1)
    result = site.assessed(defect)
    x, y = (each.ravel() for each in np.mgrid[0.125:80:0.25, -59.875:60:0.25])
    ratio = influence.ratio(Leak(rls90.Wall(4), defect.opening, 1.5, 1), x, y)
    expected = 0.316 * np.sum(10 * np.log10(1 + ratio[ratio > 0.1])) * 0.25**2 / 100
    assert result.impact == pytest.approx(expected, rel=0.01)


def test_overlapping_zones_count_once_with_the_highest_weight(wall):
    site.zone("residential")
    defect = site.defect(wall)
    alone = site.assessed(defect).impact
    site.zone("residential")
    site.zone("commercial")
    assert site.assessed(defect).impact == alone > 0


@pytest.mark.parametrize(
    ("use", "distance_m", "priority"),
    [("residential", 3, 1), ("commercial", 3, 2), ("residential", 25, 2), ("residential", 140, 4)],
)
def test_the_increase_at_a_building_sets_the_priority(wall, use, distance_m, priority):
    site.building((195, distance_m, 205, distance_m + 10), zone_class_id=use)
    assert site.assessed(site.defect(wall)).priority == priority


def test_gaps_that_are_harmless_alone_reach_a_house_together(wall):
    site.building((195, 9, 205, 20), name="Elm Street 1")
    middle = site.defect(wall, "A102", **GAP)
    assert site.assessed(middle).priority == 4
    for station_m in (192, 196, 204, 208):
        site.defect(wall, "A102", station_m, **GAP)
    result = site.assessed(middle)
    assert result.priority == 2
    assert reasons.reason(result).startswith("Together with 4 more leaks")
    group = ranking.rows([result])[0].group
    assert len(group.members) == 5
    assert group.impact == pytest.approx(sum(each.impact for each in Assessment.objects.all()))


def test_a_pinhole_beside_a_missing_panel_stays_low(wall):
    site.building((195, 3, 205, 13))
    pinhole = site.defect(wall, "A115", 203, width_mm=10, centre_height_m=2)
    assert [each.priority for each in site.assessed(site.defect(wall), pinhole)] == [1, 4]


def test_a_leak_acts_only_on_the_side_away_from_the_road(wall):
    site.zone()
    defect = site.defect(wall)
    assert site.assessed(defect).status == "assessed"
    services.save_barrier(wall, {"road_side": "left"})
    result = site.assessed(defect)
    assert (result.status, result.priority) == ("no_zoning", None)


@pytest.mark.parametrize(
    ("wall_values", "code", "values", "missing"),
    [
        ({}, "260", {}, ["width_mm", "length_mm", "centre_height_m"]),
        ({}, "A115", {"width_mm": 50}, ["centre_height_m"]),
        ({"height_m": None}, "A114", {}, ["wall_height_m"]),
        ({"road_side": ""}, "A114", {}, ["road_side"]),
    ],
)
def test_a_leak_that_lacks_data_is_incomplete_not_harmless(db, wall_values, code, values, missing):
    site.zone()
    result = site.assessed(site.defect(site.barrier(**wall_values), code, **values))
    assert (result.status, result.priority, result.missing) == ("incomplete", None, missing)


def test_a_shape_and_a_size_make_a_leak_unless_the_code_is_a_surfaces(wall):
    site.zone()
    hole = {"shape": "round", "width_mm": 300, "centre_height_m": 2}
    results = site.assessed(
        site.defect(wall, "220", 20, **hole),
        site.defect(wall, "270", 40, **hole),
        site.defect(wall, "270", 60, tau=0.5, **hole),
        site.defect(wall, "220", 80),
        site.defect(wall, "A106"),
    )
    statuses = [each.status for each in results]
    assert statuses == ["assessed", "no_leak", "assessed", "no_leak", "no_leak"]


def test_a_damaged_absorber_lets_less_through_than_a_missing_one(wall):
    size = {"shape": "rectangle", "width_mm": 2000, "length_mm": 4000, "centre_height_m": 1.5}
    codes = ("A109", "320", "A110", "330")
    defects = [site.defect(wall, code, 50 * n, **size) for n, code in enumerate(codes, 1)]
    results = site.assessed(*defects, site.defect(wall, "A109", 300, back_cover_kg_m2=0, **size))
    expected = [0.011057, 0.011057, 0.019151, 0.019151, 0.99824]
    assert [each.tau for each in results] == pytest.approx(expected, rel=0.02)
    assert {"fill_kpa_s_m2", "back_cover_kg_m2"} <= set(results[1].assumed)


def test_a_types_fill_is_assumed_only_where_neither_fill_nor_cover_is_given(wall):
    hole = {"width_mm": 190, "centre_height_m": 1}
    usual, empty = site.assessed(
        site.defect(wall, "A109", **hole), site.defect(wall, "A109", back_cover_kg_m2=0, **hole)
    )
    assert usual.inputs["fill_kpa_s_m2"] == 5
    assert {"fill_kpa_s_m2", "thickness_mm", "lane_distance_m"} <= set(usual.assumed)
    assert "fill_kpa_s_m2" not in empty.assumed
    assert usual.tau < empty.tau / 4


def test_the_list_runs_by_priority_hazard_impact_area_and_id(wall):
    site.zone(bounds=(0, 0, 150, 200))
    site.building((95, 3, 105, 13))
    hole = {"code": "A115", "station_m": 390, "centre_height_m": 1, "tau": 1}
    expected = [
        {"code": "260", "safety_hazard": True},
        {"station_m": 100},
        {**hole, "width_mm": 20, "station_m": 295},
        {**hole, "width_mm": 10, "station_m": 290},
        {"code": "270", "reference": "B"},
        {"code": "270", "reference": "a"},
        {"code": "260"},
    ]
    defects = [site.defect(wall, **values) for values in reversed(expected)][::-1]
    site.defect(wall, repaired_on=dt.date(2025, 1, 1))
    site.assessed()
    rows = list(ranking.all_rows())
    assert [row.defect for row in rows] == defects
    assert [row.rank for row in rows] == [1, 2, 3, 4, 5, 6, None]


@pytest.mark.parametrize("bend_m", [0, 60, -60])
@pytest.mark.parametrize("width_mm", [100.0, 1000.0])
def test_the_drawn_areas_are_the_critical_ones(db, bend_m, width_mm):
    wall = site.barrier(geometry=site.line((0, 0), (205, 0), (400, bend_m)))
    site.zone(bounds=(0, -200, 400, 200))
    alone = site.assessed(site.defect(wall, width_mm=width_mm))
    results = site.assessed(alone.defect, site.defect(wall, station_m=210, width_mm=width_mm / 2))

    def area_m2(shape):
        assert (shape.is_valid, shape.geom_type) == (True, "MultiPolygon")
        return projection_for(shape).to_metres(shape).area

    def computed_m2(*results):
        return sum(zone["area_m2"] for each in results for zone in each.findings["zones"])

    assert area_m2(results[0].own_area) == pytest.approx(computed_m2(alone), rel=0.04)
    drawn_m2 = sum(area_m2(each.critical_area) for each in results)
    assert drawn_m2 == pytest.approx(computed_m2(*results), rel=0.04)
