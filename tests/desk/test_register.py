import datetime as dt
import re

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from desk.register import sizes
from inspections import elevation, services
from inspections.layout import Layout
from inspections.models import Assignment, Barrier
from roads import services as roads
from roads.models import Road
from tests import site

CONCRETE = {"start_m": 100.0, "end_m": 200.0, "material": "concrete", "height_m": 6.0}


def lay_road(**values):
    line = site.line((-100, -12), (500, -12))
    roads.save(Road(), {"road": "A 5", "geometry": line, **values})


def page_of(client, wall, **query):
    return client.get(f"/barriers/{wall.uuid}/", query)


@pytest.fixture
def viewer(logged_in):
    return logged_in("viewer")


@pytest.fixture
def walls(db):
    def far(north, length_m):
        return site.line((0, north), (length_m, north))

    first = site.barrier("W9", sections=[CONCRETE], height_assumed=True, year_built=1990)
    second = site.barrier(
        "W10", geometry=far(900, 50), road="B 3", year_built=2015, material_id="wood"
    )
    site.barrier("W11", geometry=far(1800, 70), road="A 10", height_m=None, material_id=None)
    lay_road(km_from=10.0, km_to=10.6)
    site.defect(first, "130", durability=2)
    site.defect(second, "130", 20, stability=3)
    second.inspections.create(date=timezone.localdate() - dt.timedelta(days=9), kind="main")
    site.assessed()
    return list(Barrier.objects.order_by("pk"))


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("", "W9 W10 W11"),
        ("sort=nonsense", "W9 W10 W11"),
        ("sort=road", "W9 W11 W10"),
        ("sort=-year", "W10 W9 W11"),
        ("sort=length", "W10 W11 W9"),
        ("sort=height", "W10 W9 W11"),
        ("sort=-material", "W10 W9 W11"),
        ("sort=condition", "W10 W9 W11"),
        ("sort=due", "W9 W11 W10"),
        ("road=BAB+5", "W9"),
        ("material=concrete", "W9"),
        ("material=-", "W11"),
        ("built_from=2000", "W10"),
        ("built_to=2000", "W9"),
        ("condition=hazard", "W10"),
        ("condition=rated_2", "W9 W10"),
        ("condition=sound", "W11"),
        ("due=later", "W10"),
        ("lacking=on", "W9 W11"),
    ],
)
def test_the_list_sorts_and_filters(walls, viewer, query, expected):
    entries = viewer.get(f"/barriers/?{query}").context["entries"]
    assert " ".join(each.barrier.reference for each in entries) == expected


def test_a_filter_that_cannot_be_read_is_named(walls, viewer, api):
    assert "Built from: Enter a number." in viewer.get("/barriers/?built_from=old").text
    assert api("viewer").get("/api/v1/inventory/?due=never").status_code == 400


def test_the_inventory_counts_each_section_and_says_what_is_unsure(walls, api, viewer):
    found = api("viewer").get("/api/v1/inventory/").json()
    names = ("length_m", "area_m2", "assumed_area_m2", "length_without_height_m")
    assert {
        row["material"]: [round(row[name]) for name in names] for row in found["by_material"]
    } == {
        "metal": [300, 1200, 1200, 0],
        "concrete": [100, 600, 0, 0],
        "wood": [50, 200, 0, 0],
        None: [70, 0, 0, 70],
    }
    assert found["total"]["barriers"] == 3
    assert "70 m have no height" in viewer.get("/barriers/").text
    assert "with 50 m and 200 m²" in viewer.get("/barriers/?material=wood").text


def test_the_quick_sizes_are_those_of_the_model(walls):
    walls.append(site.barrier("far east", geometry=site.line((90_000, 0), (90_300, 40))))
    pieces = sizes.pieces_of(Barrier.objects.all())
    for wall in walls:
        assert pieces[wall.pk] == [
            (wall.pk, own.material_id, end_m - start_m, own.height_m, own.height_assumed)
            for start_m, end_m, own in wall.parts()
        ]


def test_the_condition_is_the_worst_of_each_rating_among_open_defects(wall, api):
    site.defect(wall, "130", stability=1, durability=3)
    site.defect(wall, "130", stability=2, durability=0)
    site.defect(wall, "130", stability=4, repaired_on=dt.date(2024, 1, 1))
    site.assessed()
    found = api("viewer").get(f"/api/v1/register/{wall.uuid}/").json()["condition"]
    names = ("stability", "traffic_safety", "durability", "open_defects", "safety_hazards")
    assert [found[name] for name in names] == [2, None, 3, 2, 0]


def test_the_elevation_tells_front_from_back(wall, viewer):
    for side in ("front", "back", ""):
        site.defect(wall, "130", reference=side or "either", side=side)
    faces = page_of(viewer, wall).context["drawing"].faces()
    assert {
        face: {each.assessment.defect.reference for each in marks} for face, marks in faces
    } == {
        "front": {"front", "either"},
        "back": {"back", "either"},
    }


def test_german_pages_keep_decimal_points_in_the_drawing(walls, viewer):
    site.defect(walls[0], station_m=33.33)
    text = viewer.get(f"/barriers/{walls[0].uuid}/", headers={"Accept-Language": "de"}).text
    attributes = re.findall(r' (?:d|x|y|width|transform|viewBox|data-[sp][\w-]+)="([^"]*)"', text)
    assert "33.33" in attributes
    assert [each for each in attributes if re.search(r"\d,\d", each)] == []


def test_a_strip_for_print_has_the_posts_of_its_section(db):
    wall = site.barrier(sections=[{"start_m": 0.0, "end_m": 100.0, "field_length_m": 5.0}])
    (strip,) = elevation.strips(Layout.of(wall), [site.defect(wall, "130", 110)])
    labels = [each.text for each in strip.drawing.contents if hasattr(each, "text")]
    assert [each for each in labels if each.endswith(" m")][:2] == ["100 m", "104 m"]


@pytest.mark.parametrize("query", [{"km": "10.250"}, {"km": "10,25"}, {"station": "150"}])
def test_the_elevation_goes_to_a_station_or_a_kilometre(walls, viewer, query):
    assert page_of(viewer, walls[0], **query).context["jump"].station_m == pytest.approx(
        150, abs=0.5
    )


def test_a_kilometre_off_the_wall_is_answered_with_those_on_it(walls, viewer):
    assert "This wall stands at km\u00a010.100–10.500." in page_of(viewer, walls[0], km="12").text


def test_a_wall_without_kilometres_says_what_to_do(db, viewer):
    wall = site.barrier(road="A 5")
    assert "Import that road, or correct the name" in page_of(viewer, wall).text
    lay_road()
    assert "set them from two points" in page_of(viewer, wall).text


def test_the_page_has_advice_repairs_and_history_and_keeps_text_as_text(wall, viewer, api):
    wall.inspections.create(
        date="2024-05-01", recommendation="<b>Renew</b>", access_equipment="crane"
    )
    site.defect(wall, "130", reference="mended", repaired_on=dt.date(2024, 6, 1))
    services.save_barrier(wall, {"structure_number": "6916 501", "sections": [CONCRETE]})
    page = page_of(viewer, wall)
    for text in ("&lt;b&gt;Renew", "Crane", "mended", "Structure number: – → 6916 501"):
        assert text in page.text
    latest, _created = api("viewer").get(f"/api/v1/register/{wall.uuid}/history/").json()
    assert [each["field"] for each in latest["differences"]] == ["structure_number", "sections"]


@pytest.mark.parametrize(
    ("query", "stations_m"),
    [
        ("km_from=10.2&km_to=10.3", [100, 200]),
        ("km_from=10.3&km_to=10.2", [100, 200]),
        ("km_from=10.301", [390]),
        ("km_to=10.199", [10]),
        ("km_from=0&road=A5", [10, 100, 200, 390]),
    ],
)
def test_priorities_are_filtered_by_each_defects_kilometre(walls, api, query, stations_m):
    for station_m in (10, 100, 390):
        site.defect(walls[0], "130", station_m)
    rows = api("viewer").get(f"/api/v1/priorities/?{query}").json()["results"]
    assert sorted(row["station_m"] for row in rows) == stations_m


QUERIES = {
    "/barriers/": 15,
    "/barriers/?material=metal&condition=damaged&due=now&sort=due": 24,
    "/barriers/{uuid}/": 21,
    "/inspections/": 6,
    "/inspections/due/": 20,
    "/inspections/assignments/": 14,
    "/inspections/assignments/new/?all=true&filter=": 15,
    "/inspections/assignments/edit/?all=true": 9,
    "/api/v1/register/": 11,
    "/api/v1/inventory/": 3,
    "/api/v1/assignments/": 3,
    "/api/v1/inspections-due/": 9,
}


@pytest.mark.parametrize("count", [1, 3])
def test_pages_take_a_fixed_number_of_queries(logged_in, user, count):
    for number in range(count):
        wall = site.barrier(f"W{number}", sections=[CONCRETE])
        Assignment.objects.create(
            barrier=wall, kind="main", inspector=user("inspector"), due_on="2020-01-01"
        )
        for _each in range(count):
            site.defect(wall)
            site.defect(wall, repaired_on=dt.date(2020, 1, 1))
            wall.inspections.create(date="2019-01-01", inspector=user("inspector"))
    client, counts = logged_in("authority"), {}
    page_of(client, wall)  # Fills Django's cache of content types.
    for path in QUERIES:
        with CaptureQueriesContext(connection) as queries:
            assert client.get(path.format(uuid=wall.uuid)).status_code == 200
        counts[path] = len(queries)
    assert counts == QUERIES


def test_one_wooden_section_does_not_make_a_wooden_wall(db, logged_in):
    wall = site.barrier(material=None, sections=[{"start_m": 0, "end_m": 8, "material": "wood"}])
    inspection, client = wall.inspections.create(date="2024-05-04"), logged_in("authority")
    for address in ("/barriers/", wall.get_absolute_url(), inspection.get_absolute_url()):
        assert "Wood, the rest unknown" in client.get(address).text
