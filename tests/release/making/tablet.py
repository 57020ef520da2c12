"""Two inspections with the tablet app. The first is sent, and the second stays on the tablet."""

import json

from playwright.sync_api import expect

from tests.release import browser
from tests.release.making import people, site
from tests.system.installation import eventually

expect.set_options(timeout=30_000)


def record(installation):
    """Returns the files that the tablet's state makes, by name."""
    with browser.tablet_page(browser.find_chromium()) as page:
        page.on("dialog", lambda dialog: dialog.accept())
        tablet = _Tablet(page, installation)
        tablet.open_wall("W2")
        _first_inspection(tablet)
        _second_inspection(tablet)

        page.click("#outbox")
        with page.expect_download() as download:
            tablet.tap("Save to a file")
        outbox_file = download.value.path().read_bytes()
        _unfinished_entry(tablet)
        state = {
            "cookies": {each["name"]: each["value"] for each in page.context.cookies()},
            "database": json.loads(page.evaluate(browser.DUMP_DATABASE, "noisewall")),
        }
    return {"outbox.json": outbox_file, "tablet.json": json.dumps(state, indent=1).encode()}


def _first_inspection(tablet):
    """It leaves receipts and a conflict on the server, and a refused record on the tablet."""
    tablet.start_inspection("2025-05-05")
    tablet.answer("T01", "Still the same")
    tablet.enter("12-1", "A114", "Sent with a photo", "green")
    tablet.save()
    tablet.mark_stretch(100, 110)
    tablet.expect_unsent(0)

    tablet.page.context.set_offline(True)
    tablet.answer("T04", "Measure again")
    tablet.page.fill("#width_mm", "700")
    tablet.save()
    tablet.enter("15-7", "A114", "Refused, since the wall is lower")
    tablet.save()
    tablet.finish_inspection("Invented. Windy.")
    defect = tablet.defects["T04"]
    widened = {name: defect[name] for name in ("barrier", "code", "station_m", "length_mm")}
    widened |= {"width_mm": 900, "centre_height_m": 1.25, "version": defect["version"]}
    server = tablet.installation
    assert server.request(f"defects/{defect['uuid']}/", "PUT", widened)[0] == 200
    lowered = {"height_m": 3, "height_assumed": True}
    assert server.request(f"barriers/{tablet.wall['uuid']}/", "PATCH", lowered)[0] == 200
    tablet.page.context.set_offline(False)
    tablet.expect_unsent(1)
    eventually(lambda: not any(row["stale"] for row in server.listed("priorities")))
    tablet.page.reload()
    expect(tablet.page.locator(".rows")).to_contain_text("900 × 4000")


def _second_inspection(tablet):
    page = tablet.page
    page.context.set_offline(True)
    tablet.start_inspection("2025-10-06")
    tablet.answer("T01", "Still the same")
    tablet.answer("T02", "Gone")
    tablet.save()
    tablet.answer("T03", "Measure again")
    page.fill("#width_mm", "1000")
    tablet.attach("blue")
    tablet.save()
    tablet.enter("18-2", "A115", "Unsent, with two photos: Größe", "yellow", "purple")
    page.fill("#width_mm", "90,5")
    page.check("#safety_hazard")
    tablet.save()
    tablet.enter("21-0", "A114", "Logged by mistake")
    tablet.save()
    tablet.tap("22A · A114")
    tablet.tap("Logged by mistake")
    tablet.mark_stretch(104, 116)
    tablet.tap("Correct the wall's data")
    page.fill("#height_m", "3,25")
    tablet.save()


def _unfinished_entry(tablet):
    page = tablet.page
    page.goto(f"{tablet.installation.url}/tablet/#/walls/{tablet.wall['uuid']}")
    tablet.enter("24-2", "270", "A draft, half wri", "orange")
    eventually(lambda: "half wri" in page.evaluate(browser.DUMP_DATABASE, "noisewall"))


class _Tablet:
    def __init__(self, page, installation):
        self.page, self.installation = page, installation
        self.defects = {each["id"]: each for each in installation.listed("defects")}
        self.wall = None

    def open_wall(self, reference):
        page = self.page
        (self.wall,) = (
            each for each in self.installation.listed("barriers") if each["id"] == reference
        )
        page.goto(f"{self.installation.url}/tablet/")
        page.fill("[name=username]", "ina")
        page.fill("[name=password]", people.password("ina"))
        page.click("main button")
        page.click(f".rows a:has-text('{reference}')")
        page.evaluate("navigator.serviceWorker.ready")

    def tap(self, name):
        page = self.page
        page.get_by_role("button", name=name).or_(page.get_by_role("link", name=name)).first.tap()

    def save(self):
        self.page.click("form .primary")
        expect(self.page.locator(".elevation")).to_be_visible()

    def start_inspection(self, date):
        self.page.click(".heading .primary")
        self.page.fill("#date", date)
        self.save()

    def finish_inspection(self, summary):
        self.tap("Finish inspection")
        self.page.fill("#summary", summary)
        self.page.click("form .primary")
        expect(self.page.get_by_role("link", name="Start an inspection")).to_be_visible()

    def answer(self, reference, answer):
        self.page.click(f"#row-{self.defects[reference]['uuid']}")
        self.tap(answer)

    def enter(self, cell, code, note, *colours):
        self.page.fill("#along", cell.partition("-")[0])
        self.page.tap(f"#cell-{cell}")
        self.page.tap("a.tile.panel")
        self.page.tap(f"button.tile:has-text('{code}')")
        self.page.fill("#note", note)
        self.attach(*colours)

    def attach(self, *colours):
        for count, colour in enumerate(colours, 1):
            file = {"name": "a.jpg", "mimeType": "image/jpeg", "buffer": site.picture(colour)}
            self.page.set_input_files("input[multiple]", file)
            expect(self.page.locator(".photos img")).to_have_count(count)

    def mark_stretch(self, start_m, end_m):
        self.tap("Mark a stretch")
        self.page.fill("#start_m", str(start_m))
        self.page.fill("#end_m", str(end_m))
        self.save()

    def expect_unsent(self, count):
        expect(self.page.locator("#outbox .count")).to_have_text(str(count))
