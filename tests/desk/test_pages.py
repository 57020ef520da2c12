import datetime as dt

import pytest
import shapely

from priorities import ranking, reasons
from tests import site

MARKUP = "<img src=x onerror=alert(1)>"


def test_an_empty_installation_says_what_to_do_next(logged_in):
    client = logged_in("inspector")
    assert "An administrator imports them" in client.get("/").text
    site.barrier()
    assert "has imported a zoning map" in client.get("/").text


def test_users_text_stays_text(db, logged_in):
    site.building(name=MARKUP)
    defect = site.defect(site.barrier(MARKUP, name=MARKUP), reference=MARKUP, note=MARKUP)
    site.assessed()
    for url in ("/", defect.get_absolute_url(), f"/defects/{defect.uuid}/edit/"):
        page = logged_in("inspector").get(url).text
        assert "&lt;img src=x" in page
        assert MARKUP not in page


def test_a_defects_page_marks_assumptions_and_calls_itself_a_worst_case(db, logged_in):
    site.zone()
    defect = site.defect(site.barrier(height_assumed=True))
    site.assessed()
    response = logged_in("viewer").get(defect.get_absolute_url())
    assumed = {str(each.label) for each in response.context["inputs"] if each.is_assumed}
    assert {"Wall height", "Wall thickness", "Lane distance"} <= assumed
    assert response.text.count('class="tag assumed"') == len(assumed)
    assert "worst case" in response.text


def test_a_repaired_defect_keeps_its_page(wall, logged_in):
    defect = site.defect(wall, repaired_on=dt.date(2025, 3, 1))
    assert "no longer on the list" in logged_in("viewer").get(defect.get_absolute_url()).text


def test_german_readers_get_german_words_and_numbers(wall, logged_in):
    site.building()
    site.defect(wall, tau=1)
    site.assessed()
    page = logged_in("viewer", headers={"Accept-Language": "de"}).get("/").text
    assert "Fehlendes Paneel" in page
    assert "um bis zu 1," in page


def test_an_open_page_is_sent_again_only_after_a_change(wall, logged_in):
    client, headers = logged_in("viewer"), {"X-Stamp": ranking.stamp()}
    assert client.get("/", headers=headers).status_code == 204
    site.defect(wall)
    assert client.get("/", headers=headers).status_code == 200


def test_the_map_draws_the_critical_area_out_to_the_radius(wall, logged_in):
    site.zone()
    site.building()
    radius_m = site.assessed(site.defect(wall)).radius_m
    bbox = ",".join(map(str, site.box(0, -50, 400, 200).bounds))
    layers = logged_in("viewer").get("/map/", {"view": bbox}).json()
    assert (layers.pop("partial"), layers.pop("clusters")) == (False, [])
    assert (layers.pop("roads"), layers.pop("labels"), layers.pop("terrain")) == ([], [], None)
    assert {len(features) for features in layers.values()} == {1}
    area = shapely.geometry.shape(layers["areas"][0]["geometry"])
    assert area.contains(site.point(200, 0.98 * radius_m))
    assert not area.intersects(site.point(200, 1.02 * radius_m) | site.point(200, -1))


@pytest.mark.parametrize(
    ("value", "shown"),
    [
        (0, "0"),
        (1e-7, "< 0.001"),
        (0.04449, "0.044"),
        (0.996, "1.0"),
        (9.96, "10"),
        (1234, "1,234"),
    ],
)
def test_figures_are_shown_to_two_digits(value, shown):
    assert reasons.figure(value) == shown
