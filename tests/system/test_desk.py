"""The engineer's work and other programs' view of it, on the demo."""

import re
import shlex
import shutil
import subprocess
from pathlib import Path

import pyogrio
import pytest
from playwright.sync_api import expect
from shapely.geometry import mapping

from tests import site
from tests.system.accessibility import check_page

DOCS = Path(__file__).parents[2] / "docs"


@pytest.fixture(scope="module")
def demo(install_once, fixed_database):
    here = install_once(postgres=False)
    here.password = re.search(r"admin +(\w+)", here.serve("demo"))[1]
    here.token = here.run("token", "admin").strip()
    return here


def test_gdal_reads_all_collections_over_several_pages(demo, monkeypatch):
    monkeypatch.setenv("GDAL_HTTP_BEARER", demo.token)
    monkeypatch.setenv("GDAL_HTTP_AUTH", "BEARER")
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    rows = demo.listed("priorities")
    with_area = [each["id"] for each in demo.listed("assessments") if each["critical_area"]]
    for layer, expected in [
        ("barriers", [each["id"] for each in demo.listed("barriers")]),
        ("critical-areas", with_area),
        ("defects", [each["id"] for each in rows]),
    ]:
        meta, _fids, shapes, columns = pyogrio.raw.read(
            f"OAPIF:{demo.url}/ogc/", layer=layer, PAGE_SIZE=4
        )
        fields = dict(zip(meta["fields"], columns, strict=True))
        assert sorted(fields["reference"]) == sorted(expected)
        assert len(shapes) > 4
        assert all(shapes)
    assert max(fields["impact"][fields["priority"] == 1]) == max(
        each["impact"] or 0 for each in rows
    )


def test_list_and_map_are_linked_and_keep_their_state_in_the_address(demo, visit):
    page = visit(demo.url, "admin", demo.password)
    page.get_by_text("Filter and group").click()
    page.get_by_label("Text").fill("missing panel")
    page.get_by_label("Barrier's id").fill("N1")
    page.get_by_role("button", name="Show").click()
    expect(page.locator("#map .defect")).to_have_count(page.locator("[data-defect]").count())
    page.locator("#map [title^=D02]").click()
    expect(page.locator("[data-defect=D02] .title")).to_be_focused()
    page.get_by_role("checkbox", name="Building").uncheck()

    other = page.context.new_page()
    other.goto(page.url)
    expect(other.locator("#map .wall").first).to_be_attached()
    expect(other.locator("#map .building").first).to_be_hidden()
    expect(other.get_by_label("Text")).to_have_value("missing panel")


def test_a_click_on_a_building_opens_its_sheet(demo, visit):
    page = visit(demo.url, "admin", demo.password)
    page.locator("#map .building").first.dispatch_event("click")
    expect(page).to_have_url(re.compile(r"/buildings/[1-9]\d*/"))


def test_a_walls_elevation_goes_to_a_defect_and_follows_the_strip(demo, visit):
    damaged = [each for each in demo.listed("register") if each["condition"]["open_defects"]]
    wall = max(damaged, key=lambda each: each["size"]["length_m"])
    page = visit(f"{demo.url}/barriers/{wall['uuid']}/", "admin", demo.password)
    last = page.locator("[data-defect]").last
    mark = page.locator(f".mark[href='{last.locator('.title').get_attribute('href')}']").first
    last.locator("[data-station]").click()
    expect(mark).to_be_in_viewport()
    page.locator(".whole-wall").click(position={"x": 1, "y": 30})
    expect(page.locator(".in-view")).to_have_attribute("x", "0")
    expect(mark).not_to_be_in_viewport()


@pytest.mark.parametrize(("locale", "width"), [("de-DE", 768), ("en-GB", 1440)])
def test_the_pages_are_accessible(demo, visit, locale, width):
    page = visit(
        demo.url, "admin", demo.password, locale=locale, viewport={"width": width, "height": 1000}
    )
    defect = f"/defects/{demo.listed('priorities')[3]['uuid']}"
    plan = demo.request("plans/", "POST", {"name": "A", "budget": "20000"})[1]["uuid"]
    page.goto(f"{demo.url}/plans/{plan}/")
    expect(page.locator("[value=approve]")).to_be_visible()
    check_page(page)
    report = f"/inspections/{demo.listed('inspections')[0]['uuid']}/"
    wall = f"/barriers/{demo.listed('barriers')[0]['uuid']}/"
    paths = f"""/ /?group=barrier /overview/ {defect}/ {defect}/decide/ {defect}/edit/ /defects/new/
        /plans/ /plans/new/ /rates/ /inspections/ {report}
        /barriers/ /conflicts/ /outbox/ /accounts/tokens/ /accounts/password/
        /acoustics/radii/ /acoustics/what-if/ /acoustics/absorber/ {defect}/measurement/
        /lapses/ /duplicates/ /buildings/1/room/ {wall} /accounts/district/ /inspections/due/
        /inspections/assignments/ /inspections/assignments/new/?all=true /inspections/new/"""
    paths += f" {wall}measurement/ {wall}measurement/recordings/"
    for path in paths.split():
        assert page.goto(demo.url + path, wait_until="networkidle").ok
        check_page(page)


def test_the_curl_examples_in_the_manual_work(demo, needs):
    commands = re.findall(
        r"^    (curl .*(?:\\\n.*)*)", (DOCS / "api.md").read_text().replace("\\\n", ""), re.M
    )
    assert len(commands) > 5
    values = {
        "$TOKEN": demo.token,
        "$API": f"{demo.url}/api/v1",
        "$DEFECT": demo.listed("defects")[0]["uuid"],
    }
    for command in commands:
        for name, value in values.items():
            command = command.replace(name, value)
        program, *arguments = shlex.split(command)
        program = needs(shutil.which(program), "curl is not installed")
        result = subprocess.run(
            [program, "--fail-with-body", "--noproxy", "*", *arguments],
            cwd=demo.folder,
            capture_output=True,
        )
        assert result.returncode == 0, (command, result.stdout)


def test_schemathesis_finds_no_server_error_and_no_breach_of_the_schema(demo):
    checks = "not_a_server_error,status_code_conformance,content_type_conformance"
    checks += ",response_schema_conformance"
    result = subprocess.run(
        [
            demo.scripts / "schemathesis",
            "run",
            DOCS / "openapi.yaml",
            f"--url={demo.url}",
            f"--header=Authorization: Bearer {demo.token}",
            f"--checks={checks}",
            "--seed=1",
            "--max-examples=8",
            "--phases=examples,fuzzing",
            "--generation-database=none",
            "--suppress-health-check=all",
        ],
        cwd=demo.folder,
        capture_output=True,
        text=True,
        env=demo.env | {"no_proxy": "127.0.0.1"},
    )
    assert result.returncode == 0, result.stdout[-12_000:]


def test_sections_are_added_and_removed_in_a_walls_form(demo, visit):
    sections = [{"start_m": start_m, "end_m": start_m + 40, "height_m": 3} for start_m in (10, 90)]
    body = {"id": "Sectioned", "geometry": mapping(site.line()), "sections": sections}
    wall = demo.request("barriers/", "POST", body)[1]
    page = visit(f"{demo.url}/barriers/{wall['uuid']}/edit/", "admin", demo.password)
    page.get_by_role("button", name="Add a section").click()
    page.get_by_role("button", name="Remove").first.click()
    new = page.get_by_role("group", name="Section 2")
    for label, text in {"From (m)": "0", "To (m)": "2,5", "Absorption": "8"}.items():
        new.get_by_label(label).fill(text)
    with page.expect_navigation():
        page.get_by_role("button", name="Save").click()

    saved = demo.request(f"barriers/{wall['uuid']}/")[1]["sections"]
    assert saved == [{"start_m": 0, "end_m": 2.5, "dl_alpha_db": 8}, sections[1]]
