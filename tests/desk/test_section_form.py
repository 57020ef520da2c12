"""A wall's sections in its form."""

import html

import pytest
from django.urls import reverse

from inspections import services
from inspections.models import Barrier
from tests import site
from tests.forms import fields_of

LOW = {"start_m": 100, "end_m": 140, "height_m": 2.5}
GLASS = {"start_m": 300, "end_m": 400, "material": "transparent"}
BACKWARDS = site.line((400, 0), (0, 0))


@pytest.fixture
def wall(db):
    return site.barrier(sections=[LOW, GLASS], district="Süd", year_built=1998)


@pytest.fixture
def page(wall):
    return reverse("inspections:edit_barrier", args=[wall.uuid])


@pytest.fixture
def client(logged_in):
    return logged_in("authority")


def row(index, **values):
    return {f"sections-{index}-{name}": value for name, value in values.items()}


def sections():
    return Barrier.objects.get().sections


def confirm(client, page, asked):
    assert client.post(page, fields_of(asked, tick=["confirmed"])).status_code == 302


def test_rows_are_shown_added_and_removed_with_local_numbers(logged_in, page, wall):
    client = logged_in("authority", headers={"Accept-Language": "de"})
    form = fields_of(client.get(page))
    assert form["sections-0-height_m"] == "2,5"

    kept = {name: value for name, value in form.items() if not name.startswith("sections-1")}
    saved = client.post(page, kept | row(2, start_m="0", end_m="12,5", foot_m="0,75"))

    assert saved.url == wall.get_absolute_url()
    assert sections() == [{"start_m": 0, "end_m": 12.5, "foot_m": 0.75}, LOW]


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ({"height_m": "<b>high"}, "Section 2: Height (m): Enter a number."),
        ({"start_m": "120"}, "overlap"),
        ({"end_m": "410"}, "past the end of barrier W1"),
    ],
)
def test_a_bad_row_is_named_and_what_was_typed_stays(client, page, typed, cause):
    refused = client.post(page, fields_of(client.get(page)) | row(1, **typed))

    assert cause in refused.text
    assert "<b>high" not in refused.text
    assert row(1, **typed).items() <= fields_of(refused).items()
    assert sections() == [LOW, GLASS]


def test_an_unusual_value_in_a_section_is_queried(client, page):
    asked = client.post(page, fields_of(client.get(page)) | row(0, height_m="25"))
    assert "100–140\u00a0m: Height (m): 25 is unusual" in asked.text
    confirm(client, page, asked)
    assert sections()[0]["height_m"] == 25


def test_a_colleagues_sections_survive_an_older_form(client, page, wall):
    form = fields_of(client.get(page))
    services.save_barrier(wall, {"sections": [GLASS]})

    assert client.post(page, form | {"name": "North"}).status_code == 302
    refused = client.post(page, form | row(0, height_m="3"))

    assert 'changed this to "300–400\u00a0m: Transparent"' in html.unescape(refused.text)
    assert sections() == [GLASS]
    client.post(page, fields_of(refused))
    assert sections() == [LOW | {"height_m": 3}, GLASS]


def test_stations_are_not_applied_to_a_line_that_the_user_has_not_seen(client, page, wall):
    services.save_barrier(wall, {"sections": []})
    form = fields_of(client.get(page))
    services.save_barrier(wall, {"geometry": BACKWARDS})

    refused = client.post(page, form | row(0, start_m="0", end_m="40", height_m="2"))

    assert (refused.context["form"].errors.keys(), sections()) == ({"geometry"}, [])


def test_with_a_new_line_untouched_stations_move_and_typed_ones_count_on_it(client, page):
    form = fields_of(client.get(page)) | {"geometry": BACKWARDS.wkt} | row(0, height_m="3")
    asked = client.post(page, form | row(1, start_m="350"))

    assert "they will be: 260–300\u00a0m: 3 m high; 350–400\u00a0m: Transparent" in asked.text
    confirm(client, page, asked)
    assert [each["start_m"] for each in sections()] == [260, 350]


def test_a_program_that_posts_the_released_form_clears_nothing(client, page, wall):
    released = {"reference": "W1", "name": "North", "height_m": "4", "geometry": wall.geometry.wkt}

    assert client.post(page, released).status_code == 302

    found = Barrier.objects.values_list("name", "district", "year_built", "sections").get()
    assert found == ("North", "Süd", 1998, [LOW, GLASS])


def test_a_reversed_line_leaves_the_road_where_it_is_and_is_called_reversed(client, page, wall):
    asked = client.post(page, fields_of(client.get(page)) | {"geometry": BACKWARDS.wkt})
    assert "The line is reversed" in asked.text
    assert "other side of the wall" not in asked.text
    assert (wall.road_side, fields_of(asked)["road_side"]) == ("right", "left")

    confirm(client, page, asked)
    assert Barrier.objects.get().road_side == "left"
    assert "a line of 400 m, reversed<" in client.get(wall.get_absolute_url()).text
