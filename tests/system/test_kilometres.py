"""From a road on the map to a kilometre on a work order, on a real site."""

import io
import math

import pypdf
import pytest
from playwright.sync_api import expect

from tests.system.accessibility import check_page
from tests.system.tablet.network import Network

WALL = "way/1157439704"
ZOOM = 16
# Two points on the L 605 beside that wall, 400 m apart. Their kilometres are invented.
POSTS = {"7,000": (49.048250, 8.392350), "7,400": (49.051823, 8.391745)}


def click_on_map(page, centre, place):
    def pixels(lat, lon):
        north = math.asinh(math.tan(math.radians(lat))) / (2 * math.pi)
        return 256 * 2**ZOOM * complex(lon / 360, -north)

    frame = page.locator("#map").bounding_box()
    at = complex(frame["width"], frame["height"]) / 2 + pixels(*place) - pixels(*centre)
    page.mouse.click(frame["x"] + at.real, frame["y"] + at.imag)


def import_roads(page, path):
    page.get_by_role("link", name="Roads", exact=True).click()
    page.get_by_role("link", name="Import roads").click()
    page.set_input_files("[name=files]", path)
    page.get_by_role("button", name="Check the file").click()
    page.get_by_role("button", name="Import", exact=True).click()
    expect(page.get_by_role("link", name="Take it back")).to_be_visible()


def set_kilometres(page):
    page.get_by_role("link", name="Roads", exact=True).click()
    page.get_by_role("link", name="L 605").click()
    expect(page.locator(".road-name", has_text="L 605")).to_be_attached()
    check_page(page)
    centre = [sum(each) / 2 for each in zip(*POSTS.values(), strict=True)]
    form = page.get_by_role("link", name="Set kilometres on the map").get_attribute("href")
    page.goto(page.url.split("/roads/")[0] + f"{form}#view={ZOOM}/{centre[0]}/{centre[1]}")
    expect(page.locator(".road.marked").first).to_be_attached()
    for km, place in POSTS.items():
        click_on_map(page, centre, place)
        page.keyboard.type(km)
    check_page(page)
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_text("The kilometres have been set")).to_be_visible()


def assign(page):
    page.get_by_role("link", name=WALL).click()
    page.get_by_role("link", name="Assign an inspection").click()
    page.get_by_label("Inspector", exact=True).select_option(label="ina")
    page.get_by_label("Due on").fill("2099-05-01")
    page.get_by_role("button", name="Assign inspections").click()
    expect(page.locator(".notice.success")).to_be_visible()


def inspect_offline(page, network):
    def tap(name):
        page.get_by_role("button", name=name).or_(page.get_by_role("link", name=name)).first.tap()

    def save():
        page.click("form .primary")
        expect(page.locator(".elevation")).to_be_visible()

    tap("Take my walls offline")
    expect(page.locator("#packing")).to_contain_text("Ready for work offline")
    page.evaluate("navigator.serviceWorker.ready")
    network.fault = "down"
    page.context.set_offline(True)
    page.reload()
    expect(page.locator("#my-walls a")).to_contain_text("L 605, rising km")
    page.tap("#my-walls a")
    tap("Start an inspection")
    save()
    page.tap("#cell-2-1")
    page.tap("button.tile:has-text('A114')")
    page.tap("#ratings summary")
    page.get_by_label("3: It will spread within years").check()
    save()
    page.tap("#back")
    expect(page.locator("#back")).to_have_attribute("aria-pressed", "true")
    tap("Finish inspection")
    page.fill("#recommendation", "Renew the cassette.")
    page.get_by_label("Close one lane").check()
    page.click("form .primary")
    expect(page.locator("#outbox .count")).to_have_text("3")
    network.fault = None
    page.context.set_offline(False)
    expect(page.locator("#outbox .count")).to_have_text("0")


@pytest.fixture
def karlsruhe(shared, install):
    here = install(migrated=True)
    for kind, name in (("barriers", "walls"), ("zones", "landuse")):
        here.run("import", kind, shared / f"sites/karlsruhe/{name}.geojson")
    here.add_people()
    return here


def test_a_defect_found_offline_is_on_the_work_order_by_its_kilometre(shared, karlsruhe, visit):
    here = karlsruhe
    password = here.run("user", "add", "chief", "--role=admin").split()[-1]
    here.serve()
    import_roads(visit(here.url, "chief", password), shared / "sites/karlsruhe/roads.geojson")
    desk = visit(here.url, "eva", viewport={"width": 1440, "height": 900})
    set_kilometres(desk)
    assign(desk)

    network = Network(here.url)
    try:
        inspect_offline(visit(f"{network.url}/tablet/", "ina", has_touch=True), network)
    finally:
        network.shutdown()
        network.server_close()
    (row,) = here.settled_list(1)
    # The wall starts 25 m before the first point, and the third field's middle is 10 m along it.
    assert (row["road"], row["road_km"]) == ("L 605", pytest.approx(6.985, abs=0.004))
    assert here.listed("defects")[0]["durability"] == 3
    assert here.listed("assignments")[0]["state"] == "done"

    desk.get_by_role("link", name="Priorities").click()
    desk.get_by_role("link", name="Plan a budget").click()
    desk.get_by_label("Name").fill("2027")
    desk.get_by_label("Budget").fill("20.000")
    desk.get_by_role("button", name="Compute the plan").click()
    desk.get_by_role("button", name="Approve and freeze").click()
    expect(desk.get_by_role("button", name="Mark as repaired").first).to_be_visible()
    order = desk.locator("a[href*='.pdf?barrier=']").first.get_attribute("href")
    pdf = pypdf.PdfReader(io.BytesIO(desk.request.get(here.url + order).body()))
    text = " ".join(" ".join(each.extract_text() for each in pdf.pages).split())
    assert f"{row['id']} km {row['road_km']:.3f} 10 m (3B)" in text
    for advice in ("L 605, rising km", "Renew the cassette.", "Close one lane", "Durability 3"):
        assert advice in text
