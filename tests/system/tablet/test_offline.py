"""Each way in which field apps have lost their users' data."""

import base64
import hashlib
import io
import re
import time
from concurrent.futures import ThreadPoolExecutor
from uuid import uuid4

import pytest
from PIL import Image
from playwright.sync_api import expect

from tests import site
from tests.inspections.records import picture
from tests.system.conftest import log_in
from tests.system.installation import eventually

KNOWN = {"code": "A114", "station_m": 6, "shape": "rectangle", **site.MISSING_PANEL}
IN_STORAGE = """async (store) => {
    const { read, result } = await import("/static/js/tablet/data/database.js");
    const rows = await read((stores) => result(stores[store].getAll()));
    return rows.map((row) => row instanceof ArrayBuffer ? "ArrayBuffer" : row);
}"""


def until(page, probe):
    """Like `eventually`, but lets the browser's driver work meanwhile."""
    return eventually(lambda: page.wait_for_timeout(20) or probe())


def test_twenty_defects_with_photos_survive_a_reload_and_a_lossy_connection(app):
    tablet = app()
    page = tablet.page
    tablet.disconnect()
    page.reload()
    for number in range(20):
        tablet.enter(f"{number % 4}-{number // 4}")
        page.fill("#note", str(number))
        tablet.attach(picture((100 + number, 80)))
        tablet.save()
    page.reload()
    tablet.expect_unsent(40)
    assert page.evaluate(IN_STORAGE, "photos") == ["ArrayBuffer"] * 20
    assert not tablet.stored()

    tablet.connect("lossy")
    tablet.expect_unsent(0, timeout=240_000)
    assert tablet.network.swallowed >= 40
    defects = tablet.stored()
    assert sorted(int(each["note"]) for each in defects) == list(range(20))
    for defect in defects:
        (photo,) = tablet.server.request(f"photos/?defect={defect['uuid']}")[1]["results"]
        jpeg = page.request.get(f"{tablet.network.url}/photos/{photo['uuid']}.jpg").body()
        assert Image.open(io.BytesIO(jpeg)).width == 100 + int(defect["note"])
    expect(page.locator(".rows .badge:not(.p0)")).to_have_count(20)
    assert [row["status"] for row in tablet.stored("priorities")] == ["assessed"] * 20


def test_a_half_filled_form_survives_closing_the_tab(app):
    tablet = app()
    tablet.disconnect()
    tablet.enter("1-2", "A115")
    tablet.attach(picture())
    expect(tablet.page.locator(".photos img")).to_be_visible()
    tablet.page.fill("#width_mm", "12,")
    until(tablet.page, lambda: "12," in str(tablet.page.evaluate(IN_STORAGE, "state")))
    context = tablet.page.context
    tablet.page.close()

    tablet.page = context.new_page()
    tablet.page.goto(f"{tablet.network.url}/tablet/")
    expect(tablet.page.locator("#width_mm")).to_have_value("12,")
    expect(tablet.page.locator(".photos img")).to_be_visible()
    tablet.page.goto(f"{tablet.network.url}/tablet/#/walls/{tablet.wall['uuid']}")
    tablet.page.tap("#cell-0-0")
    expect(tablet.page.locator("#width_mm")).to_have_value("12,")


def test_a_full_storage_is_reported_and_the_entry_stays(app):
    tablet = app()
    page = tablet.page
    tablet.disconnect()
    tablet.enter("0-0")
    # Browsers report a full disk by aborting at the commit, after each request has succeeded.
    page.evaluate("""() => {
        const put = IDBObjectStore.prototype.put;
        window.makeRoom = () => { IDBObjectStore.prototype.put = put; };
        IDBObjectStore.prototype.put = function (...values) {
            const error = { value: new DOMException("full", "QuotaExceededError") };
            const request = put.apply(this, values);
            const { transaction } = this;
            request.onsuccess = () => Object.defineProperty(transaction, "error", error).abort();
            return request;
        };
    }""")
    page.click("form .primary")
    expect(page.locator("#problem")).to_contain_text("Not saved: the tablet's storage is full")
    expect(page.locator("#said")).to_be_empty()
    tablet.expect_unsent(0)
    page.evaluate("makeRoom()")
    tablet.save()
    expect(page.locator("#said")).to_contain_text("Saved on this tablet: 1A")
    tablet.expect_unsent(1)


def test_a_closed_storage_is_reopened_and_persistence_is_asked_for(app):
    tablet = app()
    tablet.page.add_init_script("navigator.storage.persist = async () => { window.asked = true }")
    tablet.page.reload()
    tablet.enter("0-0")
    tablet.page.evaluate("""async () => {
        const { read } = await import("/static/js/tablet/data/database.js");
        await read(({ outbox }) => outbox.transaction.db.close());
    }""")
    tablet.save()
    until(tablet.page, tablet.stored)
    assert tablet.page.evaluate("window.asked")


@pytest.mark.parametrize("trigger", ["start", "reconnect", "timer", "button"])
def test_the_outbox_is_sent_on_each_trigger_alone(app, trigger):
    tablet = app()
    page = tablet.page
    page.clock.install()
    page.reload()
    tablet.expect_unsent(0)
    page.clock.pause_at(time.time() + 60)
    tablet.network.fault = "down"
    tablet.log("0-0")
    page.click("#outbox")
    tablet.tap("Send now")
    expect(page.locator("#problem")).to_contain_text("cannot be reached")
    tablet.network.fault = None
    page.wait_for_timeout(1000)
    tablet.expect_unsent(1)
    {
        "start": page.reload,
        "reconnect": lambda: (tablet.disconnect(), tablet.connect()),
        "timer": lambda: page.clock.run_for(1000),
        "button": lambda: tablet.tap("Send now"),
    }[trigger]()
    tablet.expect_unsent(0)
    assert len(tablet.stored()) == 1


@pytest.mark.parametrize("answer", [b"<h1>Wi-Fi</h1>", b'{"receipt": "other", "code": "stored"}'])
def test_a_200_from_someone_else_is_no_receipt(app, answer):
    tablet = app()
    tablet.network.fault = answer
    tablet.log("0-0")
    until(tablet.page, lambda: tablet.network.swallowed >= 2)
    tablet.expect_unsent(1)
    tablet.network.fault = None
    tablet.expect_unsent(0)
    assert len(tablet.stored()) == 1


def test_replays_that_run_at_once_give_one_defect(app, server):
    tablet = app()
    tablet.disconnect()
    for field in range(3):
        tablet.log(f"{field}-0")
    own_token, server.token = server.token, server.run("token", "ina").strip()
    with ThreadPoolExecutor(8) as pool:
        for record in tablet.page.evaluate(IN_STORAGE, "outbox"):
            answers = pool.map(lambda each: server.request("records/", "POST", each), [record] * 8)
            assert sorted(status for status, _body in answers) == [200] * 7 + [201]
    server.token = own_token
    tablet.connect()
    tablet.expect_unsent(0)
    assert [each["version"] for each in tablet.stored()] == [1, 1, 1]


def test_an_edit_to_a_changed_defect_is_kept_for_an_engineer(app, visit):
    uuid = uuid4()
    tablet = app([(uuid, KNOWN)])
    tablet.disconnect()
    tablet.page.click(f"#row-{uuid}")
    tablet.tap("Measure again")
    tablet.page.fill("#width_mm", "700")
    tablet.save()
    tablet.put(uuid, KNOWN | {"width_mm": 900, "version": 1})
    tablet.connect()
    expect(tablet.page.locator("#notices")).to_contain_text("Both versions are kept")
    expect(tablet.page.locator(".rows")).to_contain_text("900 × 4000")

    engineer = visit(tablet.server.url, "eva")
    engineer.get_by_role("link", name="Decide").click()
    expect(engineer.locator("tbody td")).to_have_text(["900", "700"])
    engineer.get_by_role("button", name="Take the sent version").click()
    expect(engineer.get_by_text("Nothing awaits a decision")).to_be_visible()
    assert tablet.stored()[0]["width_mm"] == 700


def test_a_refused_record_blocks_no_other_and_can_be_corrected(app):
    tablet = app()
    page = tablet.page
    tablet.disconnect()
    tablet.enter("0-7")
    tablet.attach(picture())
    tablet.save()
    tablet.log("1-0")
    tablet.server.request(f"barriers/{tablet.wall['uuid']}/", "PATCH", {"height_m": 3})
    tablet.connect()
    tablet.expect_unsent(2)
    assert [each["station_m"] for each in tablet.stored()] == [6]

    page.click("#outbox")
    expect(page.locator("main")).to_contain_text("above the top of the 3 m wall")
    page.click("main .rows .primary")
    page.fill("#centre_height_m", "2,75")
    tablet.save()
    tablet.expect_unsent(0)
    mended = tablet.stored()[1]
    assert (mended["centre_height_m"], mended["version"]) == (2.75, 1)
    (photo,) = tablet.server.request(f"photos/?defect={mended['uuid']}")[1]["results"]
    assert not photo["missing"]


def test_an_expired_login_stops_no_recording_and_another_user_sends_nothing(app):
    tablet = app()
    page, login = tablet.page, f"{tablet.network.url}/accounts/login/"
    page.context.clear_cookies(name="sessionid")
    page.reload()
    expect(page.locator("#notices")).to_contain_text("Your login has expired")
    tablet.log("0-0")
    tablet.expect_unsent(1)

    page.goto(login)
    log_in(page, "ivo")
    tablet.disconnect()
    page.goto(f"{tablet.network.url}/tablet/#/outbox")
    expect(page.locator("#bar")).to_contain_text("ivo")
    tablet.connect()
    expect(page.locator("#bar")).to_contain_text("Online")
    tablet.tap("Send now")
    expect(page.locator("main")).to_contain_text("Records of other users on this tablet: 1")
    tablet.tap("Log out")
    expect(page.locator("[name=username]")).to_be_visible()
    assert not tablet.stored()

    log_in(page, "ina")
    until(page, tablet.stored)
    tablet.expect_unsent(0)


def test_an_update_with_a_full_outbox_loses_nothing(app):
    tablet = app()
    page, script = tablet.page, "/static/js/tablet/main.js"
    old = page.request.get(tablet.network.url + script).body()
    new = old + b"window.isUpdated = true;"
    hashes = [base64.b64encode(hashlib.sha256(each).digest()) for each in (old, new)]

    def release(path, body):
        if path == "/tablet/worker.js":
            return re.sub(rb'"noisewall-', b'"noisewall-2', body).replace(*hashes)
        return new if path == script else body

    tablet.disconnect()
    tablet.enter("0-0")
    tablet.attach(picture())
    tablet.save()
    tablet.enter("1-0", "A115")
    page.fill("#note", "half done")
    tablet.network.alter = release
    tablet.connect(b"no records get through")
    expect(page.get_by_text("A new version is ready")).to_be_visible()
    tablet.disconnect()
    with page.expect_navigation():
        tablet.tap("Restart")
    expect(page.locator("#note")).to_have_value("half done")
    assert page.evaluate("window.isUpdated")
    assert len(page.evaluate("caches.keys()")) == 1
    tablet.expect_unsent(2)
    tablet.connect()
    tablet.expect_unsent(0)
    assert len(tablet.stored()) == 1


def test_the_outbox_can_be_carried_over_as_a_file(app, tmp_path):
    tablet = app()
    tablet.disconnect()
    tablet.enter("0-0")
    tablet.attach(picture())
    tablet.save()
    tablet.page.click("#outbox")
    with tablet.page.expect_download() as download:
        tablet.tap("Save to a file")
    download.value.save_as(tmp_path / "outbox.json")
    assert "2 stored" in tablet.server.run("import", "outbox", tmp_path / "outbox.json")
    tablet.connect()
    tablet.expect_unsent(0)
    (defect,) = tablet.stored()
    photos = tablet.server.request(f"photos/?defect={defect['uuid']}")[1]["results"]
    assert [each["missing"] for each in photos] == [False]
