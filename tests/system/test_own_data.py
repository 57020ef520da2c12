import re

import pytest
from playwright.sync_api import expect

from tests import site
from tests.operations import town
from tests.system.accessibility import check_page
from tests.system.installation import PASSWORD


def test_an_empty_installation_gets_to_a_ranked_list_by_its_pages_alone(install, browser, file):
    here = install()
    link = re.search(r"administrator at (\S+)", here.serve())[1]
    with browser.new_context(locale="en-GB") as context:
        page = context.new_page()
        page.goto(link)
        page.fill("[name=username]", "chief")
        for name in ("password1", "password2"):
            page.fill(f"[name={name}]", PASSWORD)
        page.click("main button")
        page.get_by_role("link", name="Import a file").click()
        check_page(page)

        def upload(kind, path, roads=None):
            page.get_by_label("The file holds").select_option(kind)
            page.set_input_files("[name=files]", path)
            page.set_input_files("[name=roads]", roads or [])
            page.get_by_role("button", name="Check the file").click()

        def commit():
            page.get_by_role("button", name="Check again").click()
            expect(page.locator("#map .drawn").first).to_be_attached()
            check_page(page)
            page.get_by_role("button", name="Import", exact=True).click()
            page.get_by_role("link", name="Import another file").click()

        roads = site.geojson((site.line((0, -8), (400, -8)), {"highway": "motorway"}))
        upload(
            "barriers",
            file("walls.geojson", site.geojson((site.line(), {"Kennung": "W1"}))),
            file("roads.geojson", roads),
        )
        page.get_by_label("Height of walls that have none").fill("4,0")
        commit()
        zones = site.geojson(
            (site.box(0, 0, 400, 200), {"art": "SO"}), (site.box(0, 200, 400, 300), {"art": "GI"})
        )
        upload("zones", file("plan.geojson", zones))
        page.get_by_label("art=SO").select_option("residential")
        commit()
        rows = (
            "Wand;Code;Station [m];Breite [cm];Länge "
            "[m];Höhe\nW1;a114;200;100;4;1,5\nW1;260;900;;;\n"
        )
        upload("defects", file("Schäden.csv", rows.encode("cp1252")))
        expect(
            page.get_by_role("row", name="row 3 Station [m] This is past the end")
        ).to_be_visible()
        page.get_by_label("Skip the rows").check()
        commit()

        page.get_by_role("link", name="Priorities").click()
        expect(page.locator("[data-defect]")).to_contain_text(["in a residential area"])
        expect(page.locator("[data-defect]")).to_contain_text(["Wall height assumed"])


def test_one_openstreetmap_file_puts_walls_zones_and_buildings_on_the_map(
    install, visit, file, tmp_path
):
    here = install()
    here.serve()
    here.python(
        "from operations.accounts.models import User\n"
        f"User.objects.create_user('chief', password='{PASSWORD}', role='admin')"
    )
    page = visit(f"{here.url}/import/", "chief", viewport={"width": 1400, "height": 900})
    page.get_by_label("The file holds").select_option("osm")
    page.set_input_files("[name=files]", file("town.osm.pbf", town.pbf(tmp_path)))
    page.get_by_role("button", name="Check the file").click()
    expect(page.locator("#map .drawn")).to_have_count(6)
    for line in ("Barriers: 1", "Roads or kilometre posts: 1", "Zones: 2", "Buildings: 2"):
        expect(page.get_by_role("cell", name=line)).to_be_visible()
    check_page(page)
    page.get_by_role("button", name="Import", exact=True).click()
    page.get_by_role("link", name="See the list").click()
    for kind, count in {"wall": 1, "zone": 2, "building": 2}.items():
        expect(page.locator(f"#map path.{kind}")).to_have_count(count)


def test_a_wall_is_drawn_flipped_and_moved_on_the_map(install, prepare, visit):
    here = prepare(install())
    here.serve()
    page = visit(f"{here.url}/barriers/new/", "eva", viewport={"width": 1400, "height": 900})
    page.fill("[name=reference]", "W2")
    for x in (150, 450):
        page.click("#map", position={"x": x, "y": 200})
    page.get_by_title("Flip the road side").click()
    expect(page.get_by_label("Road side", exact=True)).to_have_value("right")
    page.get_by_title("Flip the road side").click()
    check_page(page)
    page.get_by_role("button", name="Save").click()
    page.get_by_text("Construction and sections").click()
    expect(page.locator("dt:text-is('Road side') + dd")).to_have_text("Left")
    check_page(page)

    defect = {"barrier": "W1", "code": "270", "station_m": 300}
    before = here.request("defects/0b9f3a52-6c1e-4d0a-9d55-3f6f1c2b7e10/", "PUT", defect)[1]
    page.get_by_role("link", name="Barriers").click()
    page.get_by_role("link", name="W1").click()
    page.click("#edit")
    line = page.locator("[name=geometry]")
    stored = line.input_value()
    page.click("#map", position={"x": 100, "y": 100})
    expect(line).to_have_value(stored)
    page.get_by_role("button", name="Edit the line").click()
    page.locator(".handle:not(.faint)").first.drag_to(page.locator(".handle.faint"), force=True)
    page.get_by_role("button", name="Save").click()
    page.get_by_label("Yes, this is right").check()
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_text("has been saved")).to_be_visible()
    (after,) = here.listed("defects")
    assert after["station_m"] == pytest.approx(100, abs=3)
    assert (after["lon"], after["lat"]) == pytest.approx((before["lon"], before["lat"]), abs=1e-5)
