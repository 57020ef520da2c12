"""Forms ask about what is doubtful, and overwrite nothing that their user has not seen."""

from decimal import Decimal

import pytest

from inspections import services
from inspections.models import Barrier, Defect
from plans.models import Rate
from tests import site
from tests.forms import fields_of

REVERSED = site.line((400, 0), (0, 0))


@pytest.fixture(params=["desk", "admin"])
def page(request, wall):
    paths = {
        "desk": f"/barriers/{wall.uuid}/edit/",
        "admin": f"/admin/inspections/barrier/{wall.pk}/change/",
    }
    return paths[request.param]


def stored(*names):
    return Barrier.objects.values_list(*names).get()


def test_a_colleagues_change_survives_an_older_form(page, logged_in):
    client = logged_in("admin")
    form = fields_of(client.get(page))
    theirs = {"height_m": 5.0, "name": "Theirs", "geometry": REVERSED, "material_id": "wood"}
    services.save_barrier(Barrier.objects.get(), theirs)
    assert client.post(page, form | {"road": "A 9"}).status_code == 302
    assert stored("road", *theirs, "road_side") == ("A 9", *theirs.values(), "left")

    refused = client.post(page, form | {"road": "A 9", "name": "Mine"})
    assert "changed this to &quot;Theirs&quot;" in refused.text
    assert client.post(page, fields_of(refused)).status_code == 302
    assert stored("name", "height_m") == ("Mine", 5)


def test_the_admin_keeps_the_road_where_it_is(wall, logged_in):
    defect, client = site.defect(wall, station_m=20), logged_in("admin")
    page = f"/admin/inspections/barrier/{wall.pk}/change/"
    form = fields_of(client.get(page))
    assert "above the top" in client.post(page, form | {"height_m": "1"}).text
    assert client.post(page, form | {"geometry": REVERSED.wkt}).status_code == 302
    assert stored("road_side") == ("left",)
    assert Defect.objects.get(pk=defect.pk).station_m == pytest.approx(380)


def test_a_new_line_says_what_will_move(wall, logged_in):
    site.defect(wall)
    client, page = logged_in("authority"), f"/barriers/{wall.uuid}/edit/"
    longer = site.line((-150, 0), (400, 0))
    asked = client.post(page, fields_of(client.get(page)) | {"geometry": longer.wkt})
    assert "was 400 m long, and will be 550 m" in asked.text
    assert "another station: 1, by up to 150 m" in asked.text
    assert (Barrier.objects.get().length_m, Defect.objects.get().version) == (pytest.approx(400), 1)

    confirmed = fields_of(asked, tick=["confirmed"])
    assert "other side of the wall" in client.post(page, confirmed | {"road_side": "left"}).text
    assert client.post(page, confirmed).status_code == 302
    assert Barrier.objects.get().length_m == pytest.approx(550)


@pytest.mark.parametrize("written", ["62.000", "62,000", "62 000"])
def test_traffic_with_a_thousands_separator_is_understood(page, logged_in, written):
    client = logged_in("admin")
    client.post(page, fields_of(client.get(page)) | {"dtv": written})
    assert stored("dtv") == (62_000,)


def test_an_implausible_value_is_queried_and_then_taken(wall, logged_in, api):
    client, page = logged_in("authority"), f"/barriers/{wall.uuid}/edit/"
    asked = client.post(page, fields_of(client.get(page)) | {"dtv": "62.0000"})
    assert ("Vehicles a day: 62 is unusual" in asked.text, stored("dtv")) == (True, (None,))
    client.post(page, fields_of(asked, tick=["confirmed"]))
    assert stored("dtv") == (62,)
    assert (
        "62 is unusual" in api("viewer").get(f"/api/v1/barriers/{wall.uuid}/").json()["warnings"][0]
    )
    assert client.post(page, fields_of(client.get(page)) | {"name": "New"}).status_code == 302


def test_what_is_left_is_asked_in_plain_words(wall, logged_in):
    defect = site.defect(wall, "A109", width_mm=300.0, centre_height_m=1.5)
    client, page = logged_in("inspector"), f"/defects/{defect.uuid}/edit/"
    assert "assumed is: Absorber and back sheet" in client.get(page).text
    for answer, inside in (("nothing", (0, 0, 0)), ("foil", (0, 0, 0.5)), ("", (None,) * 3)):
        assert (
            client.post(page, fields_of(client.get(page)) | {"remains": answer}).status_code == 302
        )
        assert Defect.objects.get().recorded_inside == inside
        assert ("back_cover_kg_m2" in site.assessed(defect).assumed) == (answer != "nothing")
    assert (
        "Width (mm): 4 is unusual"
        in client.post(page, fields_of(client.get(page)) | {"length_mm": "4"}).text
    )


def test_two_engineers_edit_rates_at_once(db, logged_in):
    client = logged_in("authority")
    form = fields_of(client.get("/rates/"))
    client.post("/rates/", form | {"A114-amount": "500"})
    client.post("/rates/", form | {"A115-amount": "70"})
    rates = Rate.objects.in_bulk()
    assert (rates["A114"].amount, rates["A115"].amount) == (Decimal(500), Decimal(70))
    assert Rate.objects.filter(is_placeholder=False).count() == 2
    assert "Someone has changed" in client.post("/rates/", form | {"A114-amount": "600"}).text
