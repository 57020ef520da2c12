"""The noise map round a defect."""

import datetime as dt

import numpy as np
import pytest
from django.utils import timezone
from shapely.geometry import shape

from acoustics.site import level_db
from inspections import services
from priorities import tasks
from priorities.levels.neighbourhood import Neighbourhood
from priorities.models import MethodSettings, NoiseMap
from priorities.noise_maps import field, jobs
from priorities.noise_maps.area import Area
from roads.tracks import as_track
from tests import site
from tests.roads import town


@pytest.fixture
def panel(wall):
    town.road(dtv=20_000.0, road_class="federal")
    site.building()
    return site.defect(wall)


@pytest.fixture
def coarse(monkeypatch):
    """Only the first points, for tests that are not about the levels."""
    monkeypatch.setattr(field, "POINTS", 0)


def address(defect):
    return f"/api/v1/defects/{defect.uuid}/noise-map/"


def classes_at(found, quantity, x, y):
    return [
        (own["from_db"] or -np.inf, own["to_db"] or np.inf)
        for each in found["features"]
        if (own := each["properties"])["quantity"] == quantity
        and shape(each["geometry"]).contains(site.point(x, y))
    ]


def exact_db(defect, x, y):
    projection = Area(defect).projection
    place = Neighbourhood(defect.box.padded(200), projection, MethodSettings.current().spectrum)
    point = projection.to_metres(site.point(x, y))
    where = place.surroundings.setting_at(point).site, as_track(point), np.array([2.8])
    over = place.from_road(*where).ravel()
    whole = over + place.from_leaks(*where, place.open_leaks).ravel()
    day_db, night_db = level_db(whole)
    return {"day": day_db, "night": night_db, "increase": day_db - level_db(over[0])}


def test_the_map_has_the_site_models_levels_and_leaves_buildings_out(panel, api):
    assert api("authority").put(address(panel)).status_code == 202
    tasks.compute_noise_maps()
    found = api("viewer").get(address(panel)).json()

    assert (found["state"], found["percent"], found["is_outdated"]) == ("done", 100, False)
    assert all(shape(each["geometry"]).is_valid for each in found["features"])
    for x, y in [(200, 6), (207, 11), (200, 32), (150, 5), (150, -5), (263, 77), (111, 150)]:
        for quantity, value_db in exact_db(panel, x, y).items():
            ((low, high),) = classes_at(found, quantity, x, y)
            slack_db = 0.2 * value_db if quantity == "increase" else 1
            assert low - slack_db < value_db <= high + slack_db, (x, y, quantity)
    assert classes_at(found, "day", 200, 20) == []


def test_asking_twice_asks_once(panel, logged_in):
    client, url = logged_in("authority"), f"/defects/{panel.uuid}/noise-map/"
    client.post(url)
    lease = jobs.waiting().claim()
    assert "being computed: 0 per cent" in client.post(url, follow=True).text
    assert lease.rows().exists()
    assert not jobs.compute_next()


def test_another_worker_goes_on_where_a_killed_one_stopped(panel, coarse, monkeypatch):
    energies, points = Area.energies, []

    def die_once(self, point):
        points.append(point)
        if len(points) == 150:
            raise SystemExit
        return energies(self, point)

    monkeypatch.setattr(Area, "energies", die_once)
    jobs.ask(panel)
    with pytest.raises(SystemExit):
        jobs.compute_next()
    assert 0 < jobs.of(panel).percent < 100
    assert not jobs.compute_next()

    NoiseMap.objects.update(claimed_until=timezone.now() - dt.timedelta(seconds=1))
    assert jobs.compute_next()
    assert points[150] == points[100]
    assert jobs.of(panel).state == "done"


def test_a_worker_can_pause_and_starts_anew_if_the_site_has_changed(panel):
    def points_after_a_turn():
        assert jobs.compute_next(seconds=0)
        return len(NoiseMap.objects.get().unfinished["energies"])

    jobs.ask(panel)
    assert [points_after_a_turn(), points_after_a_turn()] == [1, 2]
    site.building((220, 15, 230, 27))
    assert points_after_a_turn() == 1


def test_page_and_pdf_say_when_the_site_has_changed(
    panel, coarse, logged_in, pdf_text, django_assert_num_queries
):
    client, url = logged_in("authority"), f"/defects/{panel.uuid}/noise-map"
    assert client.get(f"{url}.pdf").status_code == 404
    client.post(f"{url}/")
    jobs.compute_next()
    site.building((200, 2000, 210, 2010))
    with django_assert_num_queries(16):
        page = client.get(f"{url}/").text
    assert page.count('<svg class="figure"') == 3
    assert "have changed since" not in page

    services.save_defect(panel, {"repaired_on": timezone.localdate()})
    assert "Compute it again" in client.get(f"{url}/").text
    text = pdf_text(client.get(f"{url}.pdf"))
    for expected in ("have changed since", "Level by night", "> 55 – 60 dB", "> 0.4 – 1 dB"):
        assert expected in text


def test_without_traffic_or_after_an_error_the_page_says_so(wall, logged_in, monkeypatch):
    defect, client = site.defect(wall), logged_in("authority")

    def page_after_asking():
        client.post(url := f"/defects/{defect.uuid}/noise-map/")
        jobs.compute_next()
        return client.get(url).text

    assert "Enter traffic data" in page_after_asking()
    services.save_barrier(wall, {"dtv": 20_000, "road_class": "federal"})
    monkeypatch.delattr(Area, "energies")
    assert "could not be computed" in page_after_asking()


def test_only_an_engineer_asks_for_a_map(panel, api, logged_in, client):
    assert client.get(address(panel)).status_code == 401
    assert api("viewer").put(address(panel)).status_code == 403
    assert logged_in("viewer").post(f"/defects/{panel.uuid}/noise-map/").status_code == 403
    assert api("viewer").get(address(panel)).status_code == 404
