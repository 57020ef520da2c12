import datetime as dt

from django.utils import timezone

from desk import maps, overview
from tests import site


def test_people_are_counted_once_and_the_unranked_by_cause(wall, api):
    site.building(occupants=7)
    site.building((195, 160, 205, 172), occupants=50)
    for station_m in (200, 205):
        site.defect(wall, station_m=station_m)
    site.defect(wall, "A115", width_mm=50)
    site.assessed()
    found = api("viewer").get("/api/v1/overview/").json()
    assert (found["people"], found["buildings"]) == (7, 1)
    assert (found["unranked"], found["missing"]) == ({"incomplete": 1}, {"centre_height_m": 1})


def test_an_inspection_is_due_three_years_after_a_main_one_or_if_there_was_none(db):
    for name, days in [("recent", 1090), ("old", 1100), ("never", None)]:
        wall = site.barrier(name)
        for ago in [days, 5000] if days else []:
            wall.inspections.create(date=timezone.localdate() - dt.timedelta(days=ago), kind="main")
    assert [each.reference for each in overview.inspections_due()] == ["never", "old"]


def test_grouped_by_barrier_the_most_urgent_wall_leads(wall, logged_in):
    other = site.barrier("W2")
    for each, hazard in [(wall, False), (other, False), (other, True)]:
        site.defect(each, "130", safety_hazard=hazard)
    site.assessed()
    sections = logged_in("viewer").get("/?group=barrier&priority=&state=").context["sections"]
    assert [(each["barrier"], len(each["rows"])) for each in sections] == [(other, 2), (wall, 1)]


def test_a_crowded_map_shows_clusters_that_follow_the_filter(wall, logged_in, monkeypatch):
    monkeypatch.setattr(maps, "_MOST_DEFECTS", 2)
    for station_m, code in [(10, "130"), (10, "270"), (390, "270"), (390, "120")]:
        site.defect(wall, code, station_m, safety_hazard=code == "130")
    site.assessed()
    view = {"view": ",".join(map(str, site.box(0, -50, 400, 50).bounds))}
    clusters = logged_in("viewer").get("/map/", view).json()["clusters"]
    assert sorted((each["count"], each["priority"]) for each in clusters) == [(2, 1), (2, 4)]
    assert len(logged_in("viewer").get("/map/", view | {"code": "270"}).json()["defects"]) == 2
