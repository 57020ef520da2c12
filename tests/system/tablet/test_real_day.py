"""From the assignment to the finished inspection."""

import base64
import datetime as dt
import time
from uuid import uuid4

import pytest
from django.utils import timezone
from playwright.sync_api import expect

from tests import site
from tests.inspections.records import camera_data, picture
from tests.system.accessibility import check_page
from tests.system.tablet.conftest import run_with_site
from tests.system.tablet.test_offline import IN_STORAGE, KNOWN

# Three walls along a road, each with a photo. Two are assigned to ivo.
LOAD = """
import base64, datetime, uuid
from inspections import photos
from inspections.models import Assignment
from operations.accounts.models import User
from roads import services
from roads.models import Road
line = site.line((-100, -9010), (1900, -9010))
services.save(Road(), dict(road="B 27", geometry=line, km_from=4.9, km_to=6.9))
walls = [
    site.barrier(f"Day{{n}}", geometry=site.line((500 * n, -9000), (500 * n + 400, -9000)))
    for n in range(3)
]
for wall in walls:
    photos.store(uuid.uuid4(), base64.b64decode("{jpeg}"), site.defect(wall))
ivo = User.objects.get(username="ivo")
for wall, kind, year in [(walls[0], "main", 2020), (walls[1], "routine", 2090)]:
    due_on = datetime.date(year, 3, 1)
    Assignment.objects.create(barrier=wall, inspector=ivo, kind=kind, due_on=due_on, note="<b>Key")
"""
# The storage has room for a write only while it holds fewer earlier photos than this.
LIMIT_STORAGE = """(most) => {
    const put = IDBObjectStore.prototype.put;
    window.makeRoom = () => { IDBObjectStore.prototype.put = put; };
    IDBObjectStore.prototype.put = function (value, key) {
        const { transaction } = this;
        const request = put.call(this, value, key);
        if (this.name !== "outbox" && key?.[0] !== "earlier") return request;
        const earlier = IDBKeyRange.bound(["earlier"], ["earlier", []]);
        transaction.objectStore("state").count(earlier).onsuccess = ({ target }) => {
            const error = { value: new DOMException("full", "QuotaExceededError") };
            if (target.result + (this.name === "outbox") <= most) return;
            Object.defineProperty(transaction, "error", error).abort();
        };
        return request;
    };
}"""


@pytest.fixture(scope="module")
def road(server):
    run_with_site(server, LOAD.format(jpeg=base64.b64encode(picture((1200, 900))).decode()))


def expect_photo(page):
    expect(page.locator(".photos img")).to_have_js_property("naturalWidth", 400)


def stand_at(tablet, east_m, accuracy):
    here = site.point(east_m, tablet.north_m - 3)
    position = {"latitude": here.y, "longitude": here.x, "accuracy": accuracy}
    tablet.page.context.set_geolocation(position)


def test_my_walls_go_offline_in_one_tap_and_are_finished_there(app, road):
    tablet = app(user="ivo")
    page, mine = tablet.page, tablet.page.locator("#my-walls li")
    tablet.tap("Walls")
    expect(mine).to_have_count(2)
    for text in ("B 27, falling km, km 5.000–5.400", "due on 1 Mar 2020 Overdue", "<b>Key"):
        expect(mine.first).to_contain_text(text)
    expect(mine.last).not_to_contain_text("Overdue")
    tablet.tap("Take my walls offline")
    expect(page.locator("#packing")).to_contain_text(
        "Ready for work offline. Walls: 2 of 2. Earlier photos: 2 of 2."
    )
    check_page(page, least_target_px=48)

    tablet.disconnect()
    page.reload()
    mine.first.tap()
    tablet.tap("Map")
    expect(page.locator(".road-label")).to_have_text("B 27")
    expect(page.locator(".road-line")).to_have_count(1)
    tablet.tap("Go back")
    tablet.tap("Start an inspection")
    expect(page.locator("#kind-main")).to_be_checked()
    expect(page.locator("#side-both")).to_be_checked()
    tablet.save()
    tablet.tap("Next to check")
    expect_photo(page)
    tablet.tap("Still the same")
    expect(page.get_by_text("Nothing left to check")).to_be_visible()
    tablet.turn_to_back()
    tablet.tap("Finish inspection")
    page.fill("#recommendation", "Replace the panel.")
    page.get_by_label("Close one lane").check()
    page.get_by_label("Lifting platform").check()
    page.click("form .primary")
    expect(page.locator("section.success")).to_contain_text("Finished: Main inspection")
    tablet.tap("Walls")
    expect(mine.first).to_contain_text("Finished")

    page.clock.set_fixed_time(time.time() + 9.5 * 86_400)
    page.reload()
    expect(mine.last.locator(".tag.assumed")).to_have_text("Copied 9 days ago")
    tablet.connect()
    expect(mine).to_have_count(1)
    tablet.tap("Day0")
    tablet.tap("Report")
    for text in ("Replace the panel.", "Close one lane", "Lifting platform", "B 27"):
        expect(page.locator("main")).to_contain_text(text)


def test_a_road_that_fails_midway_says_so_and_costs_no_record(app, road):
    tablet = app()
    page, notice = tablet.page, tablet.page.locator("#packing")
    tablet.network.fault = b"no records get through"
    tablet.enter("0-0")
    tablet.attach(picture())
    tablet.save()
    tablet.tap("Walls")
    tablet.network.alter = lambda path, body: (
        b"<h1>Wi-Fi</h1>" if b'"id":"Day1"' in body[:80] or path.endswith("?small") else body
    )
    tablet.tap("Take B 27 offline (walls: 3)")
    expect(notice).to_contain_text(
        "the connection was lost, or your login has expired. Walls: 1 of 3."
    )
    tablet.network.alter = lambda path, body: b"<h1>Wi-Fi</h1>" if path.endswith("?small") else body
    tablet.tap("Try again")
    expect(notice).to_contain_text("expired. Walls: 3 of 3. Earlier photos: 0 of 3.")

    tablet.network.alter = lambda path, body: body
    page.evaluate(LIMIT_STORAGE, 2)
    tablet.tap("Try again")
    expect(notice).to_contain_text("storage is too full")
    expect(notice).to_contain_text("Earlier photos: 2 of 3. Your own records are safe.")
    expect(page.locator("li:has-text('Day2')")).to_contain_text("Photos not copied: 1")

    tablet.tap(tablet.id)
    tablet.log("1-0")  # There is room for this only once the earlier photos have gone.
    tablet.expect_unsent(3)
    assert "ArrayBuffer" not in page.evaluate(IN_STORAGE, "state")
    page.evaluate("makeRoom()")
    tablet.tap("Try again")
    expect(notice).to_contain_text("Ready for work offline")
    tablet.tap("Walls")
    page.once("dialog", lambda dialog: dialog.accept())
    tablet.tap("Take idle walls off this tablet")
    expect(page.get_by_text("Copied")).to_have_count(1)
    assert "ArrayBuffer" not in page.evaluate(IN_STORAGE, "state")
    tablet.connect()
    page.click("#outbox")
    tablet.tap("Send now")
    tablet.expect_unsent(0)
    photos = tablet.server.request(f"photos/?defect={tablet.stored()[0]['uuid']}")[1]["results"]
    assert [each["missing"] for each in photos] == [False]


def test_an_inspection_counts_as_finished_only_between_finishing_and_reopening(app):
    tablet = app()

    def is_finished():
        tablet.expect_unsent(0)
        (inspection,) = tablet.stored("inspections")
        report = tablet.page.request.get(f"{tablet.network.url}/inspections/{inspection['uuid']}/")
        return "is not finished" not in report.text()

    assert not is_finished()
    tablet.finish()
    assert is_finished()
    tablet.tap("Reopen")
    expect(tablet.page.locator(".elevation")).to_be_visible()
    assert not is_finished()


@pytest.mark.parametrize("side", ["front", "both"])
def test_finishing_asks_about_a_face_that_was_never_opened(app, side):
    tablet = app()
    page = tablet.page
    tablet.tap("Finish inspection")
    page.click("form .primary")
    expect(page.get_by_text("You have not opened “Back")).to_be_in_viewport()
    page.check(f"#side-{side}")
    page.click("form .primary")
    expect(page.get_by_role("link", name="Start an inspection")).to_be_visible()
    tablet.expect_unsent(0)
    assert [(each["side"], each["is_finished"]) for each in tablet.stored("inspections")] == [
        (side, True)
    ]


def test_a_mistyped_year_is_caught_on_the_tablet(app):
    page = app().page
    page.click("#inspection")
    for day, answer in (("0226-05-04", "year 0226 cannot"), ("2006-05-04", "more than a year ago")):
        page.fill("#date", day)
        page.click("form .primary")
        expect(page.locator("#date-notes")).to_contain_text(answer)


def test_gone_takes_photos_with_their_time_and_place(app):
    uuid = uuid4()
    tablet = app([(uuid, KNOWN)], permissions=["geolocation"])
    page = tablet.page
    stand_at(tablet, 6, accuracy=25)
    tablet.disconnect()
    page.click(f"#row-{uuid}")
    tablet.tap("Gone")
    page.clock.install()  # The wait for GPS must not end on a slow machine.
    page.clock.pause_at(time.time() + 60)
    page.set_input_files(
        "input[capture]", {"name": "a.jpg", "mimeType": "image/jpeg", "buffer": picture()}
    )
    expect(page.locator(".photos .assumed")).to_have_text("GPS ±25 m")
    page.clock.resume()
    tablet.attach(picture(exif=camera_data()), picture(colour="blue"))
    expect(page.locator(".photos .tag")).to_have_text(["GPS ±25 m", "GPS ±5 m", "Without a place"])
    page.reload()
    tablet.save()
    tablet.connect()
    tablet.expect_unsent(0)

    assert tablet.stored()[0]["repaired_on"]
    taken, chosen, bare = tablet.server.request(f"photos/?defect={uuid}")[1]["results"]
    assert abs(dt.datetime.fromisoformat(taken["taken_at"]) - timezone.now()) < dt.timedelta(
        hours=1
    )
    assert taken["lat"] == pytest.approx(site.point(6, tablet.north_m - 3).y)
    names = ("taken_at", "lat", "lon", "accuracy_m")
    assert [chosen[name] for name in names] == ["2025-05-05T10:30:00+02:00", 50.5, -9.25, 4.5]
    assert [bare[name] for name in names] == [None] * 4


def test_a_poor_gps_fix_looks_poor(app):
    tablet = app(permissions=["geolocation"])
    page, warning = tablet.page, tablet.page.locator("main .notice.warning")
    stand_at(tablet, 200.6, accuracy=35)
    tablet.tap("GPS")
    expect(warning).to_contain_text("Poor GPS fix, ±35 m: you may be anywhere from 165 to 235 m")
    expect(page.locator(".track .is-poor")).to_be_visible()
    expect(page.locator("#said")).not_to_contain_text("GPS")
    tablet.enter("50-0", "270")
    tablet.tap("Station by GPS")
    expect(warning).to_contain_text("Poor GPS fix")
    page.fill("#station_m", "204")
    expect(warning).to_have_count(0)
    stand_at(tablet, 100, accuracy=900)
    tablet.tap("Station by GPS")
    expect(page.locator("#problem")).to_contain_text("too poor to give a station")
    expect(page.locator("#station_m")).to_have_value("204")
