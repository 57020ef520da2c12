"""Levels at buildings, lost absorbers, and how sure a rank is."""

import re

import pytest

from catalog.calculators import CALCULATORS
from desk.reports import rooms
from inspections import services
from priorities.levels import house as released
from priorities.levels import reflections, traffic
from priorities.levels.road import Road
from priorities.models import MethodSettings
from priorities.queue import sureness
from priorities.scene import Scene
from priorities.sources import Source
from tests import site
from zoning.limit_sets import LIMIT_SETS
from zoning.models import Room

LOST_ABSORBER = {"width_mm": 2000.0, "length_mm": 4000.0, "centre_height_m": 1.5}


@pytest.fixture
def house(wall):
    return site.building(storeys=1, zone_class_id="residential", name="Elm Street 1")


@pytest.fixture
def sheet(house, logged_in, pdf_text):
    return lambda: pdf_text(logged_in("viewer").get(f"/buildings/{house.pk}.pdf"))


def levels_db(sheet):
    """Of the ground floor: by day intact and damaged, then by night."""
    row = re.search(r"1 \(2.8 m\)(.*?)Limit", sheet())[1]
    return [float(each) for each in re.findall(r"([\d.]+) dB", row)]


def with_traffic(wall, dtv):
    services.save_barrier(wall, {"dtv": dtv, "road_class": "federal"})


def test_without_traffic_the_sheet_says_what_to_enter(wall, sheet):
    assert "No recorded leak" in sheet()
    site.assessed(site.defect(wall))
    assert "enter the daily traffic and the road class of barrier W1" in sheet()


def test_the_sheet_agrees_with_the_calculators(wall, sheet):
    with_traffic(wall, 20_000)
    area_m2 = site.assessed(site.defect(wall)).effective_area_m2
    day = {"vehicles_per_hour": 1150 / 2, "lorry1_percent": 3, "lorry2_percent": 7}
    lane = CALCULATORS["road"].run(day | {"car_speed_kmh": 100, "lorry_speed_kmh": 80})
    place = {
        "lanes": [
            {"points": [[-500, -y], [900, -y]], "emission_db": lane["emission_db"]}
            for y in (7.625, 11.125)
        ],
        "walls": [{"points": [[0, 0], [400, 0]], "top_m": 4}],
        "leaks": [{"at": [200, 0, 1.5], "effective_area_m2": area_m2}],
    }
    expected = CALCULATORS["site"].run(place | {"receiver": [200, 15, 2.8]})
    assert levels_db(sheet)[:2] == pytest.approx(
        [expected["intact_db"], expected["level_db"]], abs=0.1
    )
    assert "100 (assumed)" in sheet()


def test_only_a_limit_that_the_damage_breaks_raises_the_priority(wall, sheet, logged_in):
    panel = site.defect(wall)
    with_traffic(wall, 20_000)
    site.assessed(panel)
    intact_db, damaged_db = levels_db(sheet)[2:]
    on_the_limit = round(20_000 * 10 ** ((49 - (intact_db + damaged_db) / 2) / 10))

    def priority(dtv):
        with_traffic(wall, dtv)
        return site.assessed(panel).priority

    assert [priority(each) for each in (None, on_the_limit // 2, 10 * on_the_limit)] == [2, 2, 2]
    assert priority(on_the_limit) == 1
    assert "49 dB" in logged_in("viewer").get(panel.get_absolute_url()).text
    assert "kept behind the intact wall, and broken behind the damaged one" in sheet()

    settings = MethodSettings.current()
    settings.limit_set = "remediation"
    settings.save()
    assert site.assessed(panel).priority == 2


def test_a_room_gets_its_check_and_its_indoor_level(wall, house, sheet, logged_in):
    with_traffic(wall, 20_000)
    site.assessed(site.defect(wall))
    room = {"name": "Nursery", "kind": "bedroom", "storey": 1, "form-TOTAL_FORMS": 2}
    room |= {"form-INITIAL_FORMS": 0, "form-0-area_m2": "8,0", "form-0-rw_db": 40}
    client, path = logged_in("authority"), f"/buildings/{house.pk}/room/"
    assert logged_in("viewer").post(path, room).status_code == 403
    assert "required" in client.post(path, room).text
    client.post(path, room | {"floor_area_m2": 10})
    indoors = re.search(r"Nursery.*Meets DIN 4109 yes no.*Indoors, day (\S+) dB (\S+) dB", sheet())
    expected = [level + 3 - 40 + 5 for level in levels_db(sheet)[:2]]
    assert [*map(float, indoors.groups())] == pytest.approx(expected, abs=0.11)

    client.post(f"{path}?room={Room.objects.get().pk}", {"remove": ""})
    assert "Nursery" not in sheet()


def test_a_lost_absorber_is_heard_across_the_road_only(wall, house, logged_in):
    across = site.building((195, -45, 205, -35), zone_class_id="residential")
    lost = site.defect(wall, "A117", 202, **LOST_ABSORBER)
    assert "enter the damage&#x27;s size" in logged_in("viewer").get(lost.get_absolute_url()).text

    services.save_barrier(wall, {"dl_alpha_db": 9})
    found = reflections.of(lost)
    ((home, rise_db),) = found.rises_db
    assert (found.lost_share, home.building) == (pytest.approx(0.5), across)
    assert 0.01 < rise_db < 0.2
    page = logged_in("viewer").get(lost.get_absolute_url()).text
    assert re.search("Highly absorbing.*Not absorbing", page, re.S)


def checked(*defects):
    site.assessed(*defects)
    while sureness.check_next():
        pass
    return site.assessed(*defects)


def test_a_defect_near_a_threshold_is_worth_measuring(wall, house, api):
    panel = site.defect(wall, width_mm=400.0)
    pinhole = site.defect(wall, "A115", 20, width_mm=10.0, centre_height_m=1.0)
    site.zone()
    near, sure = checked(panel, pinhole)
    assert (near.worth_measuring, near.sureness["priorities"]) == (True, [2, 3])
    assert not sure.worth_measuring
    rows = api("viewer").get("/api/v1/priorities/?worth_measuring=true").json()["results"]
    assert [row["id"] for row in rows] == [panel.reference]


def test_the_range_is_that_of_other_sizes_and_widens_with_an_assumed_height(wall, house):
    def radius_m(factor, wall_m):
        size = {"width_mm": 400 * factor, "length_mm": 4000 * factor, "centre_height_m": 1.5}
        return CALCULATORS["leak"].run({"shape": "rectangle", "wall_height_m": wall_m, **size})[
            "radius_m"
        ]

    panel = site.defect(wall, width_mm=400.0)
    assert checked(panel).sureness["radii_m"] == pytest.approx([radius_m(0.7, 4), radius_m(1.3, 4)])
    services.save_barrier(wall, {"height_assumed": True})
    assert checked(panel).sureness["radii_m"] == pytest.approx([radius_m(0.7, 3), radius_m(1.3, 5)])


def test_the_released_way_to_a_buildings_levels_still_gives_them(wall, house, sheet):
    with_traffic(wall, 20_000)
    panel = site.defect(wall)
    spectrum = MethodSettings.current().spectrum
    scene = Scene([Source(panel, spectrum)], spectrum)
    (home,) = scene.zone_map.homes()

    found = released.levels(home, scene, Road(wall, scene.projection), traffic.of(wall))

    assert found.intact.shape == (len(released.storey_heights_m(home)), len(found.points))
    assert list(found.leaks) == [panel]
    own_db = [found.loudest_db(e, p)[0] for p in (0, 1) for e in (found.intact, found.damaged)]
    assert own_db == pytest.approx(levels_db(sheet), abs=0.06)
    assert found.broken_period(LIMIT_SETS["bimschv_16"]) is None
    assert rooms.blocks(found, is_shadowed=True)[1].columns[0].title == "Storey 1"
