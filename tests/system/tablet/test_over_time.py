"""The tablet app while the register, the clock and other tabs change under it."""

import datetime as dt
import time
from uuid import uuid4

import pytest
from django.utils import timezone
from playwright.sync_api import expect
from shapely.geometry import mapping

from tests import site
from tests.inspections.records import picture
from tests.system.accessibility import check_page
from tests.system.conftest import log_in
from tests.system.tablet.test_offline import IN_STORAGE, KNOWN, until

YEAR_S = 365 * 86_400


def test_offline_records_keep_their_place_on_a_line_that_was_reversed(app):
    tablet = app()
    tablet.disconnect()
    tablet.log("1-0")
    tablet.enter("2-0")
    line = mapping(site.line((400, tablet.north_m), (-150, tablet.north_m)))
    tablet.server.request(f"barriers/{tablet.wall['uuid']}/", "PATCH", {"geometry": line})
    tablet.connect()
    tablet.expect_unsent(0)
    until(tablet.page, lambda: tablet.page.evaluate(IN_STORAGE, "walls")[0]["length_m"] > 549)
    tablet.page.reload()
    tablet.save()
    until(tablet.page, lambda: len(tablet.stored()) == 2)
    assert [each["station_m"] for each in tablet.stored()] == pytest.approx([394, 390], abs=0.02)


def test_a_known_leak_is_pointed_out_and_what_is_left_is_asked(app):
    tablet = app(
        [(uuid4(), KNOWN | {"id": str(uuid4())[:8], "width_mm": 500, "centre_height_m": 0.25})]
    )
    page = tablet.page
    tablet.enter("1-0")
    page.get_by_label("Back sheet", exact=True).check()
    page.click("form .primary")
    expect(page.get_by_text("which is already logged")).to_be_visible()
    check_page(page)
    tablet.save()
    expect(page.locator(".rows")).to_contain_text("Probably the same as")
    assert tablet.stored()[1]["back_cover_kg_m2"] == 1.96

    tablet.enter("3-0", "A104")
    page.fill("#width_mm", "5")
    page.fill("#length_mm", "4")
    page.click("form .primary")
    expect(page.locator("#length_mm-notes")).to_contain_text("4 is unusual")
    page.fill("#length_mm", "4.000")
    tablet.save()
    expect(page.locator(".rows")).to_contain_text("5 × 4000")


def test_records_that_a_restore_has_lost_are_sent_again_for_60_days(app, server):
    tablet = app()
    page = tablet.page
    server.run("backup", "before.zip")
    tablet.enter("0-0")
    page.check("#safety_hazard")
    tablet.attach(picture())
    tablet.save()
    tablet.expect_unsent(0)

    server.run("restore", "before.zip")
    page.reload()
    page.locator("#notices").get_by_role("link", name="Log in").click()
    log_in(page, "ina")
    expect(page.locator("#notices")).to_contain_text("sent again: 2")
    tablet.expect_unsent(0)
    (defect,) = tablet.stored()
    (photo,) = server.request(f"photos/?defect={defect['uuid']}")[1]["results"]
    assert (defect["safety_hazard"], photo["missing"]) == (True, False)

    today, later = (str(timezone.localdate() + dt.timedelta(days)).encode() for days in (0, 62))
    tablet.network.alter = lambda path, body: body.replace(b'"now":"' + today, b'"now":"' + later)
    page.reload()
    until(page, lambda: not page.evaluate(IN_STORAGE, "photos"))


def test_a_stale_tab_saves_nothing_and_harms_no_draft(app):
    tablet = app()
    stale = tablet.page
    tablet.enter("0-0")
    tablet.attach(picture())
    expect(stale.locator(".photos img")).to_be_visible()
    tablet.page = stale.context.new_page()
    tablet.page.goto(stale.url)
    tablet.save()
    tablet.expect_unsent(0)
    tablet.enter("2-0")
    tablet.page.fill("#note", "the next one")
    until(stale, lambda: "the next one" in str(stale.evaluate(IN_STORAGE, "state")))

    stale.click("form .primary")
    expect(stale.locator("#problem")).to_contain_text("continued in another tab")
    expect(stale.locator("#note")).to_have_value("the next one")
    tablet.expect_unsent(0)
    assert len(tablet.stored()) == 1


def test_a_screen_that_is_built_twice_keeps_its_draft(app):
    tablet = app()
    tablet.enter("0-0")
    tablet.page.evaluate(
        """async ([user, uuid]) => {
        const { takeDraft } = await import("/static/js/tablet/data/drafts.js");
        await takeDraft({ user, uuid });
    }""",
        [tablet.page.evaluate(IN_STORAGE, "walls")[0]["user"], tablet.wall["uuid"]],
    )
    tablet.save()
    until(tablet.page, lambda: len(tablet.stored()) == 1)


def test_a_photo_without_bytes_blocks_no_other_and_any_record_can_be_set_aside(app):
    tablet = app()
    page = tablet.page
    tablet.disconnect()
    tablet.enter("0-0")
    tablet.attach(picture(), picture(colour="blue"))
    tablet.save()
    tablet.log("2-0")
    _defect, first, _second, other = page.evaluate(IN_STORAGE, "outbox")
    page.evaluate(
        """async (uuid) => {
        const { write } = await import("/static/js/tablet/data/database.js");
        await write(({ photos }) => void photos.delete(uuid));
    }""",
        first["subject"],
    )
    page.click("#outbox")
    row = page.locator(f"[data-record='{other['id']}']")
    row.get_by_role("button", name="Set aside").click()
    expect(row.get_by_role("button", name="Try again")).to_be_visible()
    tablet.connect()
    expect(page.locator("main")).to_contain_text("photo is no longer on the tablet")
    tablet.expect_unsent(2)
    expect(page.locator("#bar")).to_contain_text("Online")
    assert len(tablet.stored()) == 1
    row.get_by_role("button", name="Try again").click()
    tablet.expect_unsent(1)


def test_a_wrong_clock_is_noticed_and_its_dates_can_be_corrected(app):
    uuid, today = uuid4(), timezone.localdate()
    tablet = app([(uuid, KNOWN | {"found_on": str(today)})])
    page = tablet.page
    tablet.finish()
    tablet.expect_unsent(0)
    tablet.disconnect()
    page.clock.install(time=time.time() - YEAR_S)
    page.reload()
    expect(page.locator("#notices")).to_contain_text("clock is wrong")
    page.click(".heading .primary")
    expect(page.locator("#date")).to_have_value(str(today))
    page.fill("#date", str(today - dt.timedelta(365)))
    tablet.save()
    tablet.log("3-0")
    page.click(f"#row-{uuid}")
    tablet.tap("Gone")
    tablet.save()
    tablet.connect()
    expect(page.locator("#notices")).to_contain_text("from a wrong clock")
    tablet.expect_unsent(1)

    page.click("#outbox")
    page.click("main .rows .primary")
    expect(page.locator("#repaired_on")).to_have_value(str(today))
    tablet.save()
    page.locator("#notices").get_by_role("link", name="Correct").click()
    page.fill("#date", str(today))
    tablet.save()
    tablet.expect_unsent(0)
    assert [(each["found_on"], each["repaired_on"]) for each in tablet.stored()] == [
        (str(today), str(today)),
        (str(today), None),
    ]
    results = {each["result"] for one in tablet.stored("inspections") for each in one["findings"]}
    assert results == {"new", "gone"}


def test_a_copy_that_the_first_release_made_can_be_inspected_and_finished(app):
    uuid = uuid4()
    tablet = app([(uuid, KNOWN)])
    page = tablet.page
    tablet.finish()  # On the server, all of that release's inspections are finished.
    tablet.expect_unsent(0)
    tablet.disconnect()
    page.reload()  # No download is under way any more.
    page.evaluate(
        """async () => {
        const { result, write } = await import("/static/js/tablet/data/database.js");
        await write(async ({ walls, state }) => {
            const [{ chainage, copied, photos, roads, ...wall }] = await result(walls.getAll());
            const [{ uuid, values: { date, kind, side, summary } }] = wall.inspections;
            wall.inspections[0].values = { date, kind, side, summary };
            delete wall.values.sections;
            walls.put(wall, [wall.user, wall.uuid]);
            state.put({ inspection: uuid, side: "front" }, ["walk", wall.user, wall.uuid]);
        });
    }"""
    )
    page.reload()
    expect(page.locator(".place")).to_contain_text("Copy of unknown age")
    tablet.tap("Next to check")
    tablet.tap("Still the same")
    tablet.finish("Begun before the update.")
    tablet.connect()
    tablet.expect_unsent(0)
    (inspection,) = tablet.stored("inspections")
    assert (inspection["summary"], len(inspection["findings"])) == ("Begun before the update.", 1)
