import io
import re
from uuid import uuid4

import pytest
from PIL import Image
from playwright.sync_api import expect

from tests import site
from tests.inspections.records import picture
from tests.system.accessibility import check_page

SIZE = ("station_m", "centre_height_m", "width_mm", "length_mm")


def sent(tablet, *names):
    tablet.expect_unsent(0)
    return [tuple(each[name] for name in names) for each in tablet.stored()]


def test_a_missing_panel_takes_three_taps_and_the_next_one_takes_one(app):
    tablet = app()
    page = tablet.page
    page.evaluate("() => { window.taps = 0; addEventListener('touchend', () => taps++) }")
    for name in ("2C", "A114", "Save"):
        tablet.tap(name)
    expect(page.locator("#said")).to_contain_text("2C · A114")
    assert page.evaluate("taps") == 3
    tablet.tap("Same again in the next field")
    expect(page.get_by_role("button", name="3C, A114")).to_have_class(
        "damaged component panel cell is-panel"
    )
    assert page.evaluate("taps") == 4
    assert sent(tablet, *SIZE, "size_assumed", "side") == [
        (6, 1.25, 500, 4000, True, "front"),
        (10, 1.25, 500, 4000, True, "front"),
    ]
    expect(page.locator(".rows .result")).to_contain_text(["Radius", "Radius"])
    expect(page.locator(".rows .badge:not(.p0)")).to_have_count(2)


def test_only_the_needed_fields_appear_and_the_impossible_is_caught_offline(app):
    tablet = app(wall={"field_length_m": 5, "panel_height_m": 1})
    page = tablet.page
    tablet.disconnect()
    tablet.enter("0-3", "270")
    expect(page.locator("#width_mm")).to_have_count(0)
    tablet.tap("Cancel")
    tablet.enter("0-3", "A115")
    expect(page.locator("#length_mm")).to_have_count(0)
    for entry, cause in [
        ("1.800", "can mean 1.8 or 1800"),
        ("x", "a number"),
        ("1800", "the wall is 4 m high"),
    ]:
        page.fill("#width_mm", entry)
        page.click("form .primary")
        expect(page.locator("form")).to_contain_text(cause)
    page.fill("#width_mm", "90,5")
    tablet.save()
    tablet.enter("1--1", "A102", "foundation")
    tablet.tap("Gap along the whole field")
    tablet.tap("20 mm")
    tablet.save()
    tablet.connect()
    assert sent(tablet, *SIZE, "size_assumed") == [
        (2.5, 3.5, 90.5, None, False),
        (7.5, 0, 20, 5000, False),
    ]


def test_gps_finds_the_nearest_wall_and_the_station(app):
    tablet = app(permissions=["geolocation"])
    page = tablet.page

    def stand_at(north_m):
        here = site.point(123.45, tablet.north_m + north_m)
        page.context.set_geolocation({"latitude": here.y, "longitude": here.x, "accuracy": 7})

    stand_at(-4)
    tablet.tap("Walls")
    tablet.tap("Nearest first")
    expect(page.locator(".rows a").first).to_have_text(re.compile(f"^{tablet.id}Copied .*4 m$"))
    tablet.tap("Map")
    page.click("#map")
    tablet.enter("0-0", "270")
    tablet.tap("Station by GPS")
    expect(page.locator("form")).to_contain_text("accurate to ±7 m")
    stand_at(-80)
    tablet.tap("Station by GPS")
    expect(page.locator("#problem")).to_contain_text("80 m from this wall")
    tablet.save()
    assert sent(tablet, "station_m") == [(123.4,)]


def test_photos_are_turned_upright_and_scaled_down(app):
    tablet = app()
    exif = Image.Exif()
    exif[0x0112] = 6
    tablet.enter("0-0")
    tablet.attach(b"no picture")
    expect(tablet.page.locator("#problem")).to_contain_text("cannot be read as a picture")
    tablet.attach(picture((4000, 3000), exif=exif), picture((200, 100), "PNG"))
    tablet.save()
    ((uuid,),) = sent(tablet, "uuid")
    photos = tablet.server.request(f"photos/?defect={uuid}")[1]["results"]
    urls = (f"{tablet.network.url}/photos/{each['uuid']}.jpg" for each in photos)
    images = [Image.open(io.BytesIO(tablet.page.request.get(url).body())) for url in urls]
    assert [each.size for each in images] == [(1200, 1600), (200, 100)]


def test_a_repeat_inspection_from_start_to_report(app):
    known = [
        (uuid4(), {"code": "A114", "station_m": at, **site.MISSING_PANEL}) for at in (2, 6, 10)
    ]
    tablet = app(known, wall={"height_assumed": True})
    page = tablet.page
    tablet.disconnect()
    for (uuid, _defect), answer in zip(known, ["Still the same", "Gone", "Measure"], strict=True):
        page.click(f"#row-{uuid}")
        tablet.tap(answer)
        if answer == "Gone":
            tablet.save()
    page.fill("#width_mm", "1500")
    tablet.save()
    tablet.log("3-0")
    tablet.tap("4A · A114")
    page.once("dialog", lambda dialog: dialog.accept())
    tablet.tap("Logged by mistake")

    tablet.tap("Mark a stretch")
    page.fill("#start_m", "300")
    tablet.save()
    tablet.tap("Correct the wall's data")
    page.fill("#height_m", "4,5")
    page.check("#road_side-left")
    tablet.save()
    expect(page.locator(".elevation .station").last).to_have_text("0")
    tablet.finish("Windy.")
    tablet.connect()
    tablet.tap("Report")

    expect(page.locator("main")).to_contain_text("Windy.")
    expect(page.locator("main")).to_contain_text("300–400 m")
    (inspection,) = tablet.stored("inspections")
    assert sorted(each["result"] for each in inspection["findings"]) == [
        "confirmed",
        "gone",
        "remeasured",
    ]
    states = [(each["width_mm"], bool(each["repaired_on"])) for each in tablet.stored()]
    assert states == [(1000, False), (1000, True), (1500, False)]
    wall = tablet.server.request(f"barriers/{tablet.wall['uuid']}/")[1]
    assert (wall["height_m"], wall["height_assumed"], wall["road_side"]) == (4.5, False, "left")


def test_a_defect_can_be_logged_by_keyboard_alone(app):
    tablet = app()
    page = tablet.page

    def tab_to(selector):
        expect(page.locator(selector)).to_be_visible()
        for _ in range(30):
            if page.locator(selector).evaluate("element => element === document.activeElement"):
                return
            page.keyboard.press("Tab")
        pytest.fail(f"{selector} cannot be reached")

    tab_to("#cell-0-0")
    for key in ("ArrowUp", "ArrowUp", "ArrowRight", "ArrowRight", "Enter"):
        page.keyboard.press(key)
    for selector in ("button.tile:has-text('A114')", "form .primary"):
        tab_to(selector)
        page.keyboard.press("Enter")
    expect(page.locator("#said")).to_contain_text("2C · A114")


@pytest.mark.parametrize(
    ("locale", "width", "height", "word"),
    [
        ("de-DE", 360, 640, "Ausgang"),
        ("de-DE", 768, 1024, "Ausgang"),
        ("en-GB", 1280, 800, "Outbox"),
    ],
)
def test_every_screen_fits_and_is_accessible(app, locale, width, height, word):
    uuid = uuid4()
    defects = [(uuid, {"code": "A114", "station_m": 6, **site.MISSING_PANEL})]
    tablet = app(defects, locale=locale, viewport={"width": width, "height": height})
    page, wall = tablet.page, f"#/walls/{tablet.wall['uuid']}"
    expect(page.locator("#outbox")).to_contain_text(word)
    check_page(page, least_target_px=48)
    tablet.enter("0-0", "A113")
    for path in (
        "entry",
        "damage",
        "damage/panel",
        f"defects/{uuid}",
        "stretches",
        "data",
        "sections/new",
        "jump",
        f"inspections/{tablet.stored('inspections')[0]['uuid']}/finish",
        "inspections/new",
    ):
        show(page, f"{wall}/{path}")
    for path in ("#/outbox", "#/"):
        show(page, path)


def show(page, path):
    page.goto(f"{page.url.split('#')[0]}{path}")
    page.reload()
    expect(page.locator("h1")).to_be_visible()
    assert page.locator("main").evaluate("main => main.scrollWidth <= main.clientWidth"), path
    check_page(page, least_target_px=48)


def test_the_browser_offers_to_install_the_app(app):
    page = app().page
    errors = page.context.new_cdp_session(page).send("Page.getInstallabilityErrors")
    assert {each["errorId"] for each in errors["installabilityErrors"]} <= {"in-incognito"}


def test_a_grave_rating_given_offline_is_a_hazard(app):
    tablet = app()
    page = tablet.page
    tablet.disconnect()
    tablet.enter("1-0")
    page.get_by_text("Rate its effect on the structure").tap()
    page.get_by_label("3: The wall is clearly weakened").check()
    page.get_by_label("0: No effect on durability").check()
    check_page(page)
    page.uncheck("#safety_hazard")
    page.click("form .primary")
    expect(page.locator("#problem")).to_contain_text("Lower the rating to end it")
    page.check("#safety_hazard")
    page.reload()
    tablet.save()
    tablet.connect()
    tablet.expect_unsent(0)
    (stored,) = tablet.stored()
    names = ("safety_hazard", "stability", "traffic_safety", "durability")
    assert [stored[name] for name in names] == [True, 3, None, 0]
