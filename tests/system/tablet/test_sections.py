from uuid import uuid4

from playwright.sync_api import expect
from shapely.geometry import mapping

from tests import site

GLASS = {"start_m": 8, "end_m": 14, "material": "transparent", "height_m": 2, "field_length_m": 3}


def stored_sections(tablet):
    tablet.expect_unsent(0)
    return tablet.server.request(f"barriers/{tablet.wall['uuid']}/")[1]["sections"]


def fill(tablet, **entries):
    for name, entry in entries.items():
        tablet.page.fill(f"#{name}", str(entry))
    tablet.page.click("form .primary")


def test_a_section_is_drawn_and_gives_its_sizes_checks_and_damage_types(app):
    tablet = app(wall={"sections": [GLASS]})
    page = tablet.page
    tablet.disconnect()
    expect(page.locator(".field-column").nth(1).locator(".is-panel")).to_have_count(8)
    expect(page.locator(".field-column").nth(2).locator(".is-panel")).to_have_text(["3B", "3A"])
    tablet.log("1-0")
    tablet.tap("Same again in the next field")
    expect(page.locator("#problem")).to_contain_text("built differently")

    page.tap("#cell-2-1")
    unusual = page.locator("h2:has-text('Unusual for this material: Transparent') + .tiles")
    expect(unusual).to_contain_text("A113")
    tablet.tap("A114")
    expect(page.locator("h1")).to_contain_text("3B · A114")
    fill(tablet, centre_height_m=3)
    expect(page.locator("form")).to_contain_text("the wall is 2 m high")
    page.fill("#centre_height_m", "0,5")
    expect(page.locator("h1")).to_contain_text("3A · A114")
    tablet.save()
    tablet.connect()
    tablet.expect_unsent(0)
    sizes = [(each["station_m"], each["width_mm"], each["length_mm"]) for each in tablet.stored()]
    assert sizes == [(6, 500, 4000), (9.5, 1000, 3000)]


def test_sections_are_edited_offline_while_a_colleague_adds_one_and_reverses_the_line(app):
    wood = {"start_m": 100, "end_m": 120, "material": "wood"}
    high = (uuid4(), {"code": "A114", "station_m": 50, **site.MISSING_PANEL})
    tablet = app([high], wall={"sections": [GLASS, wood], "height_assumed": True})
    page = tablet.page
    tablet.disconnect()
    tablet.tap("Sections (2)")
    tablet.tap("Add a section")
    for entries, cause in [
        ({"start_m": 12, "end_m": 60}, "overlaps the section 8–14 m"),
        ({"start_m": 40}, "at least one value"),
        ({"height_m": 1.5}, "would reach above the top"),
    ]:
        fill(tablet, **entries)
        expect(page.locator("form")).to_contain_text(cause)
    fill(tablet, height_m="5,5")
    page.once("dialog", lambda dialog: dialog.accept())
    page.locator("li:has-text('100–120 m')").get_by_role("button", name="Remove").tap()
    expect(page.locator(".rows strong")).to_have_text(["8–14 m", "40–60 m"])
    tablet.tap("Change")
    fill(tablet, thickness_mm=15)
    tablet.expect_unsent(3)

    path, gabion = f"barriers/{tablet.wall['uuid']}/", {"material": "gabion"}
    line = mapping(site.line((400, tablet.north_m), (0, tablet.north_m)))
    colleagues = [GLASS, wood, {"start_m": 300, "end_m": 320, **gabion}]
    tablet.server.request(path, "PATCH", {"sections": colleagues})
    tablet.server.request(path, "PATCH", {"geometry": line})
    tablet.connect()
    assert stored_sections(tablet) == [
        {"start_m": 80, "end_m": 100, **gabion},
        {"start_m": 340, "end_m": 360, "height_m": 5.5},
        GLASS | {"start_m": 386, "end_m": 392, "thickness_mm": 15},
    ]


def test_a_section_that_changes_a_surveyed_height_waits_for_an_engineer(app):
    tablet = app()
    tablet.tap("Sections (0)")
    tablet.tap("Add a section")
    expect(tablet.page.locator("#height_m-notes")).to_contain_text("An engineer has to agree")
    fill(tablet, height_m=5)
    expect(tablet.page.locator("#notices")).to_contain_text("an engineer decides")
    assert stored_sections(tablet) == []
