"""Barriers and defects that come after their road."""

from uuid import uuid4

import pytest
from django.http import QueryDict
from django.urls import reverse

from exchange.records import Source
from inspections import services
from inspections.importing import import_barriers
from inspections.models import Barrier, Defect
from publishing.exporting import files
from publishing.exporting.choosing import filter_for
from roads import services as roads
from roads.models import Road
from tests import site
from tests.forms import fields_of


@pytest.fixture(autouse=True)
def road(db):
    line = site.line((-100, -12), (500, -12))
    roads.save(stored := Road(), {"road": "A 5", "geometry": line, "km_from": 10.0, "km_to": 10.6})
    return stored


def test_a_saved_barrier_finds_its_place_on_the_road(wall):
    assert (wall.road_name, wall.along.span_km) == ("A 5", (10.1, 10.5))
    services.save_barrier(wall, {"geometry": site.line((0, 900), (400, 900))})
    assert Barrier.objects.values_list("road_name", "lowest_km").get() == ("", None)


def test_an_import_derives_the_road_side_and_only_counts_the_walls_without_one(source):
    far = site.line((0, 900), (400, 900))
    walls = site.geojson((site.line(), {"id": "W1"}), (far, {"id": "W2"}))

    import_barriers(read := source("walls.geojson", walls))

    found = Barrier.objects.values_list("road_side", "lane_distance_m")
    assert list(found) == [("right", 12), ("", None)]
    assert [each.cause for each in read.notes if "road side" in each.cause] == [
        "the road side is unknown, so leaks stay unranked (--roads); barriers: 1"
    ]
    assert import_barriers(source("walls.geojson", walls)).unchanged == 2


def test_an_export_comes_back_unchanged_and_without_a_note_on_its_kilometres(wall, tmp_path):
    files.write("barriers", path := tmp_path / "walls.csv", filter_for("barriers", QueryDict()).qs)

    assert import_barriers(read := Source(path)).unchanged == 1
    assert not read.notes


def test_the_api_takes_a_kilometre_in_place_of_a_station(wall, api):
    def put(**place):
        body = {"barrier": "W1", "code": "110", **place}
        return api("authority").put(f"/api/v1/defects/{uuid4()}/", body, format="json").json()

    found = put(road_km=10.25)
    assert [found[name] for name in ("station_m", "road", "road_km")] == [150, "A 5", 10.25]
    assert put(road_km=10.25, station_m=20)["road_km"] == 10.12
    assert "does not have km 11.000" in str(put(road_km=11))


def test_the_form_moves_a_defect_to_a_typed_kilometre(wall, logged_in):
    client = logged_in("authority")
    page = reverse("inspections:edit_defect", args=[site.defect(wall).uuid])
    form = fields_of(client.get(page))

    assert "does not have km 11.000" in client.post(page, form | {"road_km": "11"}).text
    assert client.post(page, form | {"road_km": "10,250"}).status_code == 302
    assert Defect.objects.get().station_m == 150


def test_a_buildings_sheet_says_that_the_traffic_is_the_roads(wall, road, logged_in, pdf_text):
    roads.save(road, {"dtv": 60_000.0})
    house = site.building(zone_class_id="residential")
    site.assessed(site.defect(Barrier.objects.get()))

    sheet = pdf_text(logged_in("viewer").get(f"/buildings/{house.pk}.pdf"))

    assert "Traffic taken from The stored road A 5" in sheet
