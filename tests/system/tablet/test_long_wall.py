"""An invented wall of 3 km with 150 defects."""

import re

import pytest
from playwright.sync_api import expect
from shapely.geometry import mapping

from tests import site
from tests.system.accessibility import check_page
from tests.system.tablet.conftest import run_with_site

PHONE = {"width": 360, "height": 640}
LOAD = """
from inspections.models import Barrier
wall = Barrier.objects.get(reference="{id}")
for number in range(150):
    site.defect(wall, "270", 30 + 19.5 * number, centre_height_m=1.2)
chainage = dict(road="A 5", towards="Basel", km=[[0, 15.0], [3000, 12.0]])
Barrier.objects.filter(pk=wall.pk).update(chainage=chainage, road_name="A 5")
"""
# The buttons whose visible part a message overlaps.
COVERED = """() => {
    const boxOf = (element) => element.getBoundingClientRect();
    const overlap = (...boxes) => [["left", "right"], ["top", "bottom"]].every(([low, high]) =>
        Math.min(...boxes.map((box) => box[high])) > Math.max(...boxes.map((box) => box[low])) + 1);
    const messages = [...document.querySelectorAll("#said, .notice")];
    return [...document.querySelectorAll("a, button")].filter((button) => {
        const area = boxOf(button.closest("header, main"));
        const others = messages.filter((each) => !each.contains(button));
        return others.some((each) => overlap(boxOf(each), boxOf(button), area));
    }).map((button) => button.outerHTML);
}"""


@pytest.fixture
def long_wall(app, server):
    def open_wall(**options):
        line = mapping(site.line((0, -5000), (3000, -5000)))
        tablet = app(wall={"geometry": line}, **options)
        run_with_site(server, LOAD.format(id=tablet.id))
        tablet.page.reload()
        expect(tablet.page.locator("#next")).to_contain_text("150 left")
        tablet.disconnect()
        return tablet

    return open_wall


def go_to(tablet, field, entry):
    tablet.tap("Go to")
    tablet.page.fill(field, entry)
    tablet.page.keyboard.press("Enter")


def test_the_drawing_and_the_list_stay_at_the_inspectors_place(long_wall):
    tablet = long_wall()
    page, drawn = tablet.page, tablet.page.locator(".rows .is-drawn")
    expect(page.locator(".place")).to_contain_text("A 5, towards Basel, km 12.000–15.000")
    expect(page.locator(".track .to-check")).to_have_count(150)

    go_to(tablet, "#km", "11,5")
    expect(page.locator("form")).to_contain_text("not on the wall")
    page.fill("#km", "13.020")
    page.keyboard.press("Enter")
    expect(drawn).to_contain_text("1980 m · km 13.020")
    expect(page.locator("#cell-495-2")).to_contain_text("270")
    expect(drawn).to_be_in_viewport()
    for station in ("1980", "1999.5"):
        tablet.tap("Next to check")
        expect(page.locator(".facts")).to_contain_text(f"{station} m")
        tablet.tap("Still the same")
        expect(page.locator(".is-chosen.is-drawn")).to_contain_text(
            re.compile(f"{station} m.*Confirmed")
        )
    page.reload()
    expect(drawn).to_contain_text("1999.5 m")
    expect(page.locator(".track .to-check")).to_have_count(148)

    tablet.tap("Next to check: 2019 m")
    expect(page.locator(".place")).to_have_text("A 5, towards Basel, km 12.981")
    tablet.tap("Go back")
    expect(page.locator("#next")).to_have_text("Next to check: 2039 m (148 left)")

    width = page.locator(".track").bounding_box()["width"]
    page.tap(".track", position={"x": width - 1, "y": 20})
    expect(page.locator("#cell-749-0")).to_be_visible()
    tablet.tap("Next to check: 2936 m")
    tablet.tap("Still the same")
    expect(page.locator("#next")).to_contain_text("2916 m")
    tablet.tap("List all 150")
    expect(page.locator(".rows li")).to_have_count(150)


def test_a_phone_keeps_its_scroll_and_no_message_covers_a_button(long_wall):
    tablet = long_wall(viewport=PHONE)
    page, main = tablet.page, tablet.page.locator("main")
    go_to(tablet, "#station_m", "1200")
    row = page.locator(".rows .is-drawn a")
    row.evaluate("row => row.scrollIntoView({ block: 'end' })")
    top = main.evaluate("main => main.scrollTop")
    row.tap()
    tablet.tap("Still the same")
    expect(row).to_contain_text("Confirmed")
    assert main.evaluate("main => main.scrollTop") == top > 0
    assert not page.evaluate(COVERED)
    page.reload()
    expect(row).to_be_in_viewport()

    tablet.tap("GPS")
    expect(page.locator("#problem")).to_contain_text("location")
    assert not page.evaluate(COVERED)
    check_page(page, least_target_px=48)
