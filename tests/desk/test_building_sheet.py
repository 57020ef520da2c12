"""Any building's sheet, and the figure that it shares with a defect's page."""

import datetime as dt
import html
import re

import numpy as np
import pytest
from django.utils import timezone

from inspections import services
from inspections.models import Defect
from priorities import repairs
from priorities.levels import cross_section, sampling
from priorities.levels.dwelling import Dwelling
from priorities.levels.neighbourhood import Neighbourhood
from priorities.models import SiteResult
from priorities.queue import site_results
from tests import site
from tests.roads import town

TRAFFIC = {"dtv": 20_000.0, "road_class": "federal"}
MARKUP = "<img src=x onerror=alert(1)>"


@pytest.fixture
def road(wall):
    line = town.road(**TRAFFIC)
    wall.refresh_from_db()
    return line


@pytest.fixture
def house(db):
    return site.building(storeys=2, zone_class_id="residential", name="Elm Street 1")


@pytest.fixture
def page(logged_in):
    return lambda url, role="viewer": logged_in(role).get(url).text


@pytest.fixture
def sheet(page):
    return lambda building: words(page(f"/buildings/{building.pk}/"))


@pytest.fixture
def levels(api):
    return lambda building: api("viewer").get(f"/api/v1/buildings/{building.pk}/levels/").json()


def words(markup):
    return " ".join(html.unescape(re.sub("<[^>]+>", " ", markup)).split())


def leading_figure(markup):
    (figure,) = re.findall('class="lead-figure">(.*?)<', markup)
    return words(figure)


def days_ago(days):
    return timezone.localdate() - dt.timedelta(days=days)


def computed(*defects):
    site.assessed(*defects)
    list(site_results.compute_all())


def test_a_house_that_no_leak_reaches_has_its_levels(road, house, levels, sheet, page):
    found = levels(house)
    front, back = (
        max(each["day_db"][0] for each in found["points"] if each["bearing_deg"] == bearing)
        for bearing in (180, 0)
    )
    assert front > back + 5
    assert (found["leaks"], found["storeys_m"], found["assumed"][0]) == ([], [2.8, 5.6], "flat")
    assert leading_figure(page(f"/buildings/{house.pk}/")) == f"{found['day_db']:.1f} dB"
    text = sheet(house)
    assert re.search(rf"North East South West 1 \(2.8 m\) {back:.1f} / .* {front:.1f} /", text)
    assert "so the ground is taken to be flat" in text
    assert "Traffic taken from The stored road A 5" in text


def test_a_garage_has_a_sheet_too(road, sheet):
    garage = site.building((200, 15, 203, 21), kind="unoccupied", name=MARKUP)
    assert "counts for nothing in the ranking" in sheet(garage)
    assert f"Noise at {MARKUP}" in sheet(garage)


@pytest.mark.parametrize(
    ("zone", "kind", "shown"),
    [
        (None, "unknown", "Mixed (assumed)"),
        ("open", "unknown", "Mixed (assumed)"),
        ("industrial", "dwelling", "Mixed (assumed)"),
        ("industrial", "unknown", "Industrial"),
        ("mixed", "dwelling", "Mixed"),
    ],
)
def test_an_assumed_class_is_marked(wall, sheet, levels, zone, kind, shown):
    if zone:
        site.zone(zone)
    building = site.building(kind=kind)
    assert f"Class {shown} Limits" in sheet(building)
    assert levels(building)["zone_class_assumed"] == ("assumed" in shown)


def test_without_traffic_the_sheet_links_to_where_it_is_entered(house, page, levels):
    url = f"/buildings/{house.pk}/"
    assert "add the road" in page(url)
    wall = site.barrier()
    assert f'/barriers/{wall.uuid}/edit/">Enter traffic data' in page(url, "authority")
    assert "/edit/" not in page(url)
    assert f'{town.road().get_absolute_url()}">Enter traffic data' in page(url, "authority")
    assert (levels(house)["verdict"], levels(house)["day_db"]) == ("unknown", None)


def test_a_walls_own_traffic_is_named_as_such(wall, house, sheet):
    services.save_barrier(wall, TRAFFIC)
    assert "Lanes along the wall (assumed)" in sheet(house)
    town.road()
    assert "Road A 5 · 25 m Traffic taken from The data of barrier W1" in sheet(house)


def test_the_defects_page_and_the_sheet_lead_with_the_same_figure(wall, road, house, page):
    panel, other = site.defect(wall), site.defect(wall, station_m=190)
    computed(panel, other)
    own = page(panel.get_absolute_url())
    sheet = page(re.search('href="([^"]+)">The building', own)[1])

    gain_db = SiteResult.objects.get(defect=panel).buildings[0]["gain_db"]
    assert leading_figure(own) == leading_figure(sheet) == f"{gain_db:.2f} dB"
    assert re.search(r"on the real site.*The ranking's worst case \w+.* by up to", words(own))
    assert "Fewer people highly annoyed" in own
    whole = page(f"/buildings/{house.pk}/?defect=mistyped")
    assert float(leading_figure(whole).split()[0]) > gain_db + 0.05


def test_a_defects_page_says_where_its_site_figures_stand(wall, house, page):
    panel = site.defect(wall)
    site.assessed(panel)

    def text():
        return words(page(panel.get_absolute_url()))

    assert "unknown without the road's daily traffic" in text()
    services.save_barrier(wall, TRAFFIC)
    site.assessed(panel)
    assert "on the real site is being computed" in text()
    computed(panel)
    assert "being computed" not in text()
    assert "lanes are taken to follow the wall" in text()
    SiteResult.objects.update(cause="wall_end")
    assert re.search("Far less .* sound comes round the wall's end", text())
    SiteResult.objects.update(has_failed=True)
    assert "could not be computed" in text()


def test_after_a_repair_the_sheet_shows_before_and_after(wall, road, house, levels, sheet, page):
    panel = site.defect(wall)
    damaged = levels(house)
    services.save_defect(panel, {"repaired_on": days_ago(0)})

    (repair,) = (repaired := levels(house))["repairs"]
    assert repair["gain_db"] == pytest.approx(damaged["leaks"][0]["gain_db"])
    assert repaired["leaks"] == []
    assert f"{repair['before_day_db']:.1f} dB {repair['after_day_db']:.1f} dB" in sheet(house)
    url = re.search(r'href="(/buildings/[^"]+)"', page(panel.get_absolute_url()))[1]
    assert leading_figure(page(url)) == f"{repair['gain_db']:.2f} dB"


def test_a_panel_that_was_lost_twice_is_not_counted_twice(wall, road, house, levels):
    site.defect(wall, found_on=days_ago(800), repaired_on=days_ago(700))
    site.defect(wall, found_on=days_ago(400), repaired_on=days_ago(300))
    site.defect(wall, found_on=days_ago(10))
    found = levels(house)
    gains_db = [each["gain_db"] for each in found["repairs"]]
    assert gains_db == pytest.approx([found["gain_db"]] * 2)


def test_a_later_leak_without_a_date_changes_no_past_repair(wall, road, house, levels):
    site.defect(wall, repaired_on=days_ago(30))
    before = levels(house)["repairs"]
    site.defect(wall, width_mm=3000)
    site.defect(wall, station_m=190)
    assert levels(house)["repairs"][0]["gain_db"] == pytest.approx(before[0]["gain_db"])


def test_no_limit_is_said_to_be_kept_while_the_road_in_front_is_silent(wall, house, levels, sheet):
    town.road((500, -200), (500, 200), road="K 1", **TRAFFIC)
    town.road()
    assert (levels(house)["verdict"], levels(house)["assumed"][0]) == ("unknown", "silent_wall")
    assert "say nothing about the limits" in sheet(house)
    town.count(500, road_class="federal")
    assert (levels(house)["verdict"], levels(house)["assumed"][0]) == ("kept", "flat")
    town.road((0, 90), (400, 90), road="K 2")
    assert (levels(house)["verdict"], levels(house)["assumed"][0]) == ("kept", "silent_road")


def test_an_incomplete_leak_is_named(wall, road, house, sheet):
    site.defect(wall, reference="D39", width_mm=None)
    site.defect(wall, "270", reference="graffiti")
    assert "their records are incomplete: D39." in sheet(house)
    assert "No recorded leak adds" not in sheet(house)


def test_the_section_does_not_climb_over_the_house_itself(wall, road, house, sheet):
    def detour_m():
        return float(re.search(r"over the top is ([\d.]+) m longer", sheet(house))[1])

    without_m = detour_m()
    site.defect(wall, "A115", 340, width_mm=5, centre_height_m=2)
    assert detour_m() == pytest.approx(without_m, abs=0.5)


def test_old_merged_and_false_reports_are_no_repairs(wall, road, house, levels):
    old = site.defect(wall, repaired_on=days_ago(6 * 365))
    merged, false = (site.defect(wall, station_m=each) for each in (190, 210))
    repairs.decide(false, {"state": "dismissed", "reason": "Shadow", "exists_on_site": False})
    rows = Defect.objects
    rows.filter(pk=merged.pk).update(merged_into=old)
    rows.exclude(pk=old.pk).update(repaired_on=days_ago(5))
    assert levels(house)["repairs"] == []


def test_the_section_has_all_between_the_road_and_the_house(wall, road):
    site.terrain(lambda x, y: np.clip(y, 0, 50) / 10, cell_m=5)
    site.building((190, 15, 210, 20), height_m=9.0)
    panel = site.defect(wall)
    dwelling = Dwelling(site.building((197.5, 40, 202.5, 50), storeys=2))
    point = int(np.abs(dwelling.bearings_deg - 180).argmin())

    found = cross_section.through_leak(
        dwelling.levels, dwelling.place.surroundings, point, dwelling.leaks[panel]
    )

    assert np.array(found.wall_tops) == pytest.approx(np.array([[-40, 4]]), abs=0.3)
    assert np.array(found.leak) == pytest.approx(np.array([[-40, 1], [-40, 2]]), abs=0.3)
    over_the_roof = [[-50.2, 0.5], [-25, 10.7], [-20, 10.7], [0, 6.8]]
    assert np.array(found.path(0)) == pytest.approx(np.array(over_the_roof), abs=0.3)
    assert found.detour_m(0) == pytest.approx(1.8, abs=0.2)


@pytest.mark.parametrize(("surface", "term"), [("mastic", "C in"), ("pa_8", "Ctr in")])
def test_meier_takes_ctr_on_porous_asphalt(house, sheet, surface, term):
    town.road(surface=surface, **TRAFFIC)
    assert f"R′w + {term} Meier's proposal" in sheet(house)


def test_a_large_building_is_thinned_out_and_keeps_its_leaks_gain(wall, road, sheet, monkeypatch):
    hall, panel = site.building((100, 15, 300, 60), storeys=1), site.defect(wall)
    whole = Dwelling(hall)
    monkeypatch.setattr(sampling, "_MOST_RECEIVERS", 60)
    thinned = Dwelling(hall)
    assert thinned.gains_db[panel] == pytest.approx(whole.gains_db[panel], abs=0.02)
    assert np.abs(10 * np.log10(thinned.levels.intact / whole.levels.intact)).mean() < 0.5
    assert "30 of the 98 parts" in sheet(hall)


def test_a_second_view_computes_nothing_until_a_leak_changes(
    wall, road, house, logged_in, monkeypatch, django_assert_num_queries
):
    panel, client = site.defect(wall), logged_in("viewer")
    first = leading_figure(client.get(url := f"/buildings/{house.pk}/").text)
    with monkeypatch.context() as patch, django_assert_num_queries(24):
        patch.delattr(Neighbourhood, "from_road")
        patch.delattr(Neighbourhood, "from_leaks")
        assert leading_figure(client.get(url).text) == first
    services.save_defect(panel, {"width_mm": 300.0})
    assert leading_figure(client.get(url).text) != first


def test_levels_need_a_login_and_a_building(house, client, api):
    assert client.get(f"/api/v1/buildings/{house.pk}/levels/").status_code == 401
    assert api("viewer").get(f"/api/v1/buildings/{house.pk + 1}/levels/").status_code == 404
