"""A leak is computed with the section that it lies in."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from catalog.models import Material
from exchange.projection import projection_for
from inspections import rules, services
from priorities import assessing, repairs
from priorities.levels import reflections, road
from priorities.models import Assessment, Lapse
from priorities.queue import sureness
from tests import site

pytestmark = pytest.mark.django_db

MIDDLE = {"start_m": 150, "end_m": 250}
SLIT = {"shape": "horizontal_slit", "width_mm": 20.0, "length_mm": 4000.0, "centre_height_m": 1.0}


def test_a_leak_in_a_section_is_one_in_a_whole_wall_of_that_kind():
    site.zone()
    own = {"height_m": 6.0, "foot_m": 1.5, "thickness_mm": 300.0}
    wall = site.barrier(height_assumed=True, sections=[MIDDLE | own])
    defect = site.defect(wall, **SLIT)
    in_section = site.assessed(defect)
    services.save_barrier(wall, {"sections": [], **own})
    whole = site.assessed(defect)

    for name in ("inputs", "assumed", "tau", "radius_m", "impact"):
        assert getattr(in_section, name) == getattr(whole, name)
    assert in_section.inputs["wall_height_m"] == 6


def test_a_section_of_another_material_takes_that_materials_usual_thickness():
    Material.objects.filter(key="transparent").update(thickness_mm=20)
    wall = site.barrier(sections=[MIDDLE | {"material": "transparent"}])
    results = site.assessed(site.defect(wall, **SLIT), site.defect(wall, station_m=50, **SLIT))

    assert [each.inputs["thickness_mm"] for each in results] == [20, 125]
    assert "thickness_mm" in results[0].assumed


@pytest.mark.parametrize(("material", "is_assumed"), [("transparent", True), ("metal", False)])
def test_the_walls_thickness_is_only_assumed_for_another_material(material, is_assumed):
    wall = site.barrier(thickness_mm=140.0, sections=[MIDDLE | {"material": material}])
    defect = site.defect(wall, **SLIT)
    result = site.assessed(defect)

    assert (result.inputs["thickness_mm"], "thickness_mm" in result.assumed) == (140, is_assumed)
    for warnings in (rules.warnings(defect), rules.barrier_warnings(wall)):
        assert ("The wall's 140 mm are assumed" in " ".join(warnings)) == is_assumed


def test_warnings_go_by_the_sections_material_and_name_a_leak_across_its_end():
    wall = site.barrier(sections=[MIDDLE | {"material": "gabion"}])
    places_m = {"before": 148, "across": 149, "inside": 152}
    found = {key: rules.warnings(site.defect(wall, station_m=m)) for key, m in places_m.items()}

    assert found == {
        "before": [],
        "across": [
            "The leak reaches into another section. It is computed with that of its middle."
        ],
        "inside": ["A114 is unusual for the material of this wall (Gabion)."],
    }


def test_only_an_assumed_height_widens_the_range_of_a_radius():
    site.zone()
    wall = site.barrier(height_assumed=True, sections=[MIDDLE | {"height_m": 4}])
    defects = [site.defect(wall, station_m=station_m, **SLIT) for station_m in (200, 300)]
    site.assessed()
    while sureness.check_next():
        pass

    known, assumed = (Assessment.objects.get(defect=each).sureness["radii_m"] for each in defects)
    assert assumed[0] < known[0] < known[1] < assumed[1]


def test_an_override_lapses_when_a_new_section_makes_the_leak_more_urgent():
    site.zone()
    wall = site.barrier(height_m=2.0)
    defect = site.defect(wall, **SLIT)
    before = site.assessed(defect).computed_priority
    repairs.decide(defect, {"priority": 4, "priority_reason": "Hardly heard"})

    services.save_barrier(wall, {"sections": [MIDDLE | {"height_m": 8}]})

    assert site.assessed(defect).priority < before
    assert Lapse.objects.get().kind == Lapse.Kind.PRIORITY


def test_more_leaks_in_sections_need_no_more_queries():
    wall = site.barrier(sections=[MIDDLE | {"material": "wood"}])
    keys = [site.defect(wall, station_m=160 + 10 * n, **SLIT).pk for n in range(6)]
    counts = []
    for chosen in (keys[:2], keys[:5]):
        with CaptureQueriesContext(connection) as queries:
            assessing.assess(chosen)
        counts.append(len(queries))

    assert counts[1] <= counts[0]


def test_each_section_screens_with_its_own_top_and_reflects_with_its_own_loss():
    own = {"height_m": 2, "foot_m": 1, "dl_alpha_db": 0}
    wall = site.barrier(dl_alpha_db=9.0, sections=[MIDDLE | own])

    screens = road.screens_of(wall, projection_for(wall.geometry).to_metres(wall.geometry))

    assert [(round(abs(each.points[-1] - each.points[0])), each.top_m) for each in screens] == [
        (150, 4),
        (100, 3),
        (150, 4),
    ]
    assert screens[1].reflection_loss_db < screens[0].reflection_loss_db


def test_a_lost_absorber_is_a_share_of_its_own_sections_field():
    wall = site.barrier(dl_alpha_db=9.0, sections=[MIDDLE | {"height_m": 2, "field_length_m": 5}])
    size = {"width_mm": 1000.0, "length_mm": 2000.0, "centre_height_m": 1.0}

    assert reflections.of(site.defect(wall, "330", 202.5, **size)).lost_share == pytest.approx(0.2)
