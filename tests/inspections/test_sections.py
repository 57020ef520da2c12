import json

import pytest
from django.core.exceptions import ValidationError

from inspections import conflicts, services
from inspections.models import Barrier, Conflict
from roads import services as roads
from roads.models import Road
from tests import site

ROAD = site.line((-100, -12), (500, -12))
LOW = {"start_m": 100, "end_m": 140, "height_m": 2}
GLASS = {"start_m": 300, "end_m": 400, "material": "transparent"}


def spans(wall):
    return [(each["start_m"], each["end_m"]) for each in Barrier.objects.get(pk=wall.pk).sections]


def test_sections_are_stored_in_order_and_without_empty_members(db):
    wall = site.barrier(sections=[GLASS | {"height_m": None}, LOW | {"material": ""}])

    assert Barrier.objects.get(pk=wall.pk).sections == [LOW, GLASS]


@pytest.mark.parametrize(
    ("sections", "cause"),
    [
        ("100-140", "as a list"),
        ({}, "as a list"),
        ([[100, 140]], "as a list"),
        ([GLASS, LOW | {"hight_m": 3}], 'Section 2: "hight_m" is unknown'),
        ([{"end_m": 10}], "From (m): This is missing"),
        ([LOW | {"end_m": 100}], "after its start"),
        ([LOW | {"start_m": -1}], "From (m): Enter a value from 0"),
        ([LOW | {"height_m": 31}], "Height (m): Enter a value from 0.3 to 30"),
        ([LOW | {"height_m": float("nan")}], "Enter a value from"),
        ([LOW | {"height_m": 10**400}], "Enter a value from"),
        ([LOW | {"height_m": True}], "Enter a number"),
        ([LOW | {"material": "cheese"}], '"cheese" is not one of metal'),
        ([LOW | {"material": ["metal"]}], "is not one of metal"),
        ([LOW, GLASS | {"start_m": 139}], "100–140\u00a0m and 139–400\u00a0m overlap"),
        ([GLASS | {"end_m": 401}], "past the end of barrier W1, which is 400 m long"),
        ([LOW] * 501, "at most 500"),
    ],
)
def test_sections_that_cannot_be_are_refused_with_the_cause(db, sections, cause):
    with pytest.raises(ValidationError) as refusal:
        site.barrier(sections=sections)

    assert cause in " ".join(refusal.value.message_dict["sections"])


def test_a_defects_height_is_checked_against_its_own_section(db):
    wall = site.barrier(sections=[LOW, GLASS | {"height_m": 6}])

    site.defect(wall, station_m=350, centre_height_m=5.0)
    with pytest.raises(ValidationError, match="above the top of the 2 m wall"):
        site.defect(wall, station_m=120, centre_height_m=3.0)
    with pytest.raises(ValidationError, match="above the top of the 4 m wall"):
        site.defect(wall, station_m=200, centre_height_m=5.0)


def test_the_post_at_a_step_is_as_high_as_the_higher_side(db):
    wall = site.barrier(sections=[LOW])

    assert site.defect(wall, "110", station_m=100, centre_height_m=3.5).pk
    with pytest.raises(ValidationError, match="above the top"):
        site.defect(wall, "110", station_m=104, centre_height_m=3.5)


def test_a_section_cannot_be_lowered_under_a_defect(wall):
    site.defect(wall, station_m=120, centre_height_m=3.0, reference="D1")

    with pytest.raises(ValidationError) as refusal:
        services.save_barrier(wall, {"sections": [LOW]})

    assert "D1 would reach above" in refusal.value.message_dict["sections"][0]


@pytest.mark.parametrize(
    ("points", "expected"),
    [
        ([(400, 0), (0, 0)], [(0, 100), (260, 300)]),
        ([(-50, 0), (450, 0)], [(150, 190), (350, 450)]),
        ([(120, 0), (350, 0)], [(0, 20), (180, 230)]),
        ([(0, 0), (250, 0)], [(100, 140)]),
        ([(0, 2), (200, 2), (400, 2)], [(100, 140), (300, 400)]),
        ([(5000, 900), (5000, 1250)], [(100, 140), (300, 350)]),
    ],
    ids=["reversed", "lengthened", "cut into", "cut off", "surveyed anew", "misplaced"],
)
def test_sections_keep_their_place_on_the_ground_under_a_new_line(db, points, expected):
    wall = site.barrier(sections=[LOW, GLASS])

    services.save_barrier(wall, {"geometry": site.line(*points)})

    assert spans(wall) == expected


def test_a_defect_stays_in_its_section_when_the_line_turns_round(db):
    wall = site.barrier(sections=[GLASS | {"height_m": 6}])
    defect = site.defect(wall, station_m=350, centre_height_m=5.0)

    services.save_barrier(wall, {"geometry": wall.geometry.reverse()})

    defect.refresh_from_db()
    assert (defect.station_m, defect.wall.height_m) == (50, 6)


def test_sections_that_await_a_decision_keep_their_place_too(wall, user):
    conflict = conflicts.keep(wall, {"sections": [LOW]}, user("inspector"))

    services.save_barrier(wall, {"geometry": wall.geometry.reverse()})
    conflicts.decide(conflict.pk, Conflict.Decision.TAKEN, user("authority"))

    assert spans(wall) == [(260, 300)]


def test_the_last_section_of_a_ring_stays_the_last(db):
    ring = [(0, 0), (100, 0), (100, 100), (0, 100), (0, 0)]
    wall = site.barrier(geometry=site.line(*ring), sections=[GLASS])

    services.save_barrier(wall, {"geometry": site.line((0, 0), (50, 0), *ring[1:])})

    assert spans(wall) == [(300, 400)]


def test_the_api_takes_sections_and_names_what_is_wrong_with_them(wall, api):
    url = f"/api/v1/barriers/{wall.uuid}/"

    assert api("viewer").patch(url, {"sections": [LOW]}, format="json").status_code == 403
    refused = api("authority").patch(url, {"sections": [LOW, LOW]}, format="json")
    saved = api("authority").patch(url, {"sections": [GLASS, LOW]}, format="json")

    assert (refused.status_code, "overlap" in refused.text) == (400, True)
    assert saved.json()["sections"] == [LOW, GLASS]
    assert api("viewer").get(url)["ETag"] == saved["ETag"]


def test_a_client_that_sends_back_what_it_read_with_a_new_line_moves_no_section(db, api):
    wall, client = site.barrier(sections=[LOW]), api("authority")
    url = f"/api/v1/barriers/{wall.uuid}/"
    body = client.get(url).json()
    body["geometry"]["coordinates"].reverse()

    assert client.put(url, body, format="json").status_code == 200
    assert spans(wall) == [(260, 300)]


@pytest.mark.parametrize(
    "query",
    ["district=Süd", "structure_number=501", "year_built=1998", "built_to=2000", "road=B3"],
)
def test_the_api_filters_barriers_as_structures(db, api, query):
    site.barrier(district="Süd", structure_number="501", year_built=1998, road="B 3")
    site.barrier("W2", district="Nord", structure_number="502", year_built=2010)

    found = api("viewer").get(f"/api/v1/barriers/?{query}").json()["results"]

    assert [each["id"] for each in found] == ["W1"]


def test_programs_read_sections_and_the_place_on_the_road_alike_in_any_language(db, api):
    wall = site.barrier(sections=[LOW])
    roads.save(Road(), {"road": "A 5", "geometry": ROAD, "km_from": 12.8, "km_to": 12.2})
    expected = {"road_name": "A 5", "direction": "rising", "km_from": 12.7, "km_to": 12.3}

    def read(url):
        return api("viewer").get(url, headers={"Accept-Language": "de"}).json()

    feature = read(f"/ogc/collections/barriers/items/{wall.uuid}")
    flat = feature["properties"] | {"sections": json.loads(feature["properties"]["sections"])}
    for found in (read(f"/api/v1/barriers/{wall.uuid}/"), flat):
        assert (expected | {"sections": [LOW]}).items() <= found.items()
