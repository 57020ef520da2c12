"""What the tablet takes offline."""

import datetime as dt
from uuid import uuid4

import pytest
import shapely
from django.db import connection
from django.test.utils import CaptureQueriesContext

from inspections.models import Assignment, Barrier
from roads import services as roads
from roads.models import Road
from tests import site
from tests.inspections.records import picture

DAY = dt.date(2025, 5, 1)


def assign(wall, inspector, kind="main", **values):
    values = {"due_on": DAY, "assigned_on": DAY, **values}
    return Assignment.objects.create(barrier=wall, inspector=inspector, kind=kind, **values)


def road(name, north_m, **values):
    line = site.line((-5000, north_m), (5000, north_m))
    roads.save(Road(), {"road": name, "geometry": line, **values})


def test_my_walls_are_my_own_open_assignments(tablet, user):
    assign(tablet.wall, tablet.user, note="Key at the depot")
    assign(tablet.wall, tablet.user, "routine")  # The tablet's inspection has done this.
    assign(site.barrier("W2"), user("authority"))
    (mine,) = tablet.client.get("/tablet/data/assignments/").json()["assignments"]
    assert (mine["barrier"]["id"], mine["kind"], mine["due_on"], mine["note"]) == (
        "W1",
        "main",
        "2025-05-01",
        "Key at the depot",
    )


def test_a_wall_comes_with_its_kilometres_and_without_the_traffic(tablet):
    points = [[0, 12.4], [100, 12.3], [400, 12.0]]
    chainage = {"road": "A 5", "km": points, "traffic": [[0, {"dtv": 50_000}]]}
    Barrier.objects.update(chainage=chainage, road_name="A 5")
    copy = tablet.client.get(f"/tablet/data/barriers/{tablet.wall.uuid}/").json()
    (listed,) = tablet.client.get("/tablet/data/barriers/").json()["barriers"]
    assert (copy["road"], copy["chainage"]) == ("A 5", {"road": "A 5", "km": points})
    assert listed["chainage"] == {"road": "A 5", "km": [[0, 12.4], [400, 12.0]]}


def test_a_wall_comes_with_the_roads_near_it_and_a_map_gets_those_in_view(tablet):
    road("A 5", -10)
    road("B 3", 2000)
    (near,) = tablet.client.get(f"/tablet/data/barriers/{tablet.wall.uuid}/").json()["roads"]
    assert near["label"] == "A 5"
    assert site.box(-400, -20, 800, 0).contains(shapely.LineString(near["line"]))

    view = ",".join(map(str, site.box(0, 1900, 100, 2100).bounds))
    (seen,) = tablet.client.get("/tablet/data/roads/", {"bbox": view}).json()["roads"]
    assert seen["label"] == "B 3"


@pytest.mark.parametrize("bbox", ["", "1,2,3", "nan,0,1,1", "9,50,8,51"])
def test_a_view_that_is_no_box_is_refused(tablet, bbox):
    response = tablet.client.get("/tablet/data/roads/", {"bbox": bbox})
    assert (response.status_code, list(response.json()["errors"])) == (400, ["bbox"])


@pytest.mark.parametrize("path", ["assignments/", "roads/?bbox=9,50,9,50"])
def test_only_those_who_record_get_the_data(api, client, path):
    clients = (api("inspector"), api("viewer"), client)
    assert [each.get(f"/tablet/data/{path}").status_code for each in clients] == [200, 403, 401]


@pytest.mark.parametrize("path", ["assignments/", "barriers/", "barriers/{uuid}/"])
def test_the_queries_do_not_grow_with_the_data(tablet, path):
    def grow_and_count(number):
        assign(site.barrier(f"X{number}"), tablet.user)
        tablet.photo(uuid4(), site.defect(tablet.wall, "270").uuid, picture())
        road(f"K {number}", 100 + number)
        with CaptureQueriesContext(connection) as queries:
            response = tablet.client.get(f"/tablet/data/{path}".format(uuid=tablet.wall.uuid))
        assert response.status_code == 200
        return len(queries)

    assert grow_and_count(1) == grow_and_count(2)
