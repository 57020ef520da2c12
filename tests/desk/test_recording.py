from uuid import uuid4

import pytest

from inspections import services
from inspections.models import Conflict, Defect
from tests import site

NEW = "/defects/new/A115/"


@pytest.fixture
def entry(wall):
    return {"key": uuid4(), "barrier": "W1", "station_m": "12,5", "width_mm": "90.5"}


def test_every_code_and_type_can_be_chosen(wall, logged_in):
    assert logged_in("inspector").get("/defects/new/").text.count('href="/defects/new/') == 1 + 62


def test_the_form_is_in_the_readers_language(wall, logged_in):
    page = logged_in("inspector", headers={"Accept-Language": "de"}).get(NEW).text
    assert "Breite entlang der Wand" in page


def test_sending_the_form_twice_gives_one_defect(logged_in, entry):
    client = logged_in("inspector")
    assert {client.post(NEW, entry).url for _ in range(2)} == {f"/defects/{entry['key']}/"}
    assert Defect.objects.values_list("station_m", "width_mm").get() == (12.5, 90.5)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"centre_height_m": "5"}, "above the top of the 4 m wall"),
        ({"width_mm": "1.800"}, "can mean 1.8 or 1800"),
        ({"station_m": ""}, "Give the station"),
    ],
)
def test_a_refusal_says_why_and_keeps_the_entries(logged_in, entry, change, message):
    page = logged_in("inspector").post(NEW, entry | change | {"note": "kept"}).text
    assert message in page
    assert "kept</textarea>" in page
    assert not Defect.objects.exists()


def test_an_edit_does_not_overwrite_someone_elses(wall, logged_in, entry):
    defect = site.defect(wall, "A115")
    services.save_defect(defect, {"note": "theirs"})
    mine = entry | {"key": defect.uuid, "base_version": 1, "note": "mine"}
    response = logged_in("inspector").post(f"/defects/{defect.uuid}/edit/", mine)
    assert "Someone has changed this defect" in response.text
    assert Defect.objects.get().note == "theirs"
    assert Conflict.objects.get().values["note"] == "mine"
