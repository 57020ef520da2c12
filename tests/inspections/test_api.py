from uuid import uuid4

import pytest
from shapely.geometry import mapping

from inspections.models import Defect
from tests import site

PANEL = {"barrier": "W1", "code": "A114", "station_m": 56, **site.MISSING_PANEL}


@pytest.fixture
def put(wall, api):
    client, url = api("inspector"), f"/api/v1/defects/{uuid4()}/"
    return lambda body: client.put(url, body)


def test_put_creates_once_and_changes_only_the_current_version(put):
    wider = PANEL | {"width_mm": 1500}
    bodies = [PANEL, PANEL, wider, wider | {"version": 1}, wider | {"version": 1}]
    assert [put(body).status_code for body in bodies] == [201, 200, 409, 200, 200]
    late = put(PANEL | {"version": 1})
    assert (late.status_code, late.json()["code"]) == (409, "conflict")
    assert Defect.objects.values_list("width_mm", "version").get() == (1500, 2)


def test_a_late_edit_disputes_only_what_its_author_changed(put):
    put(PANEL)
    put(PANEL | {"width_mm": 1500, "version": 1})
    assert put(PANEL | {"note": "Rattles", "version": 1}).status_code == 409
    assert Defect.objects.get().conflicts.get().values == {"note": "Rattles"}


def test_what_was_read_can_be_put_back(put):
    stored = put(PANEL).json()
    assert put(stored).json() == stored


def test_history_records_who_made_a_change(put):
    put(PANEL)
    assert Defect.history.get().history_user.username == "inspector"


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"barrier": "W9"}, "barrier"),
        ({"barrier": {"a": 1}}, "barrier"),
        ({"code": "999"}, "code"),
        ({"station_m": None}, "station_m"),
        ({"centre_height_m": 7}, "centre_height_m"),
        ({"hazard": True}, "hazard"),
        ({"note": "a\0b"}, "note"),
        ({"inspection": "x"}, "inspection"),
        ({"id": "taken"}, "id"),
    ],
)
def test_bad_input_is_refused_by_field(wall, put, change, field):
    site.defect(wall, reference="taken")
    response = put(PANEL | change)
    assert (response.status_code, list(response.json()["errors"])) == (400, [field])


def test_a_barrier_is_created_and_its_assumed_height_corrected(api):
    client = api("authority")
    body = {"id": "W2", "geometry": mapping(site.line()), "height_m": 3, "height_assumed": True}
    created = client.post("/api/v1/barriers/", body).json()
    assert created["length_m"] == pytest.approx(400)
    changed = client.patch(f"/api/v1/barriers/{created['uuid']}/", {"height_m": 4.5}).json()
    assert (changed["height_m"], changed["height_assumed"]) == (4.5, False)


def test_bbox_narrows_the_defects(wall, api):
    for station_m in (50, 350):
        site.defect(wall, "270", station_m, reference=f"at {station_m}")
    bbox = ",".join(map(str, site.box(300, -10, 400, 10).bounds))
    rows = api("viewer").get("/api/v1/defects/", {"bbox": bbox}).json()["results"]
    assert [row["id"] for row in rows] == ["at 350"]
    assert api("viewer").get("/api/v1/defects/", {"bbox": "1,2,nan,4"}).status_code == 400


def test_etags_spare_a_download_and_guard_a_change(wall, api):
    client, url = api("authority"), f"/api/v1/barriers/{wall.uuid}/"
    etag = client.get(url)["ETag"]
    assert client.get(url, headers={"If-None-Match": etag}).status_code == 304
    changed = client.patch(url, {"name": "first"}, headers={"If-Match": f"W/{etag}"})
    assert changed["ETag"] == client.get(url)["ETag"] != etag
    late = client.patch(url, {"name": "second"}, headers={"If-Match": etag})
    assert (late.status_code, late.json()["code"]) == (412, "precondition_failed")
    assert client.get(url).json()["name"] == "first"


def test_if_match_stands_in_for_a_defects_version(wall, api):
    client, url = api("inspector"), f"/api/v1/defects/{uuid4()}/"
    assert client.put(url, PANEL, headers={"If-Match": "*"}).status_code == 412
    headers = {"If-Match": client.put(url, PANEL)["ETag"]}
    answers = [client.put(url, PANEL | {"note": note}, headers=headers) for note in "ab"]
    assert [each.status_code for each in answers] == [200, 412]


def test_an_unknown_address_answers_in_json(api):
    assert api("viewer").get("/api/v1/nothing/").json()["code"] == "not_found"
