"""What users stored with each release opens, whole. See tests/release/README.md."""

import json
import sqlite3
import zipfile
from contextlib import closing

import pytest
from playwright.sync_api import expect

from tests.release.browser import DUMP_DATABASE, LOAD_DATABASE
from tests.system.backup_files import assert_rows_are_whole, cut_to, materials_of
from tests.system.installation import eventually

# A corrected method may change these answers.
COMPUTED = ("priorities/", "changes/", "catalogue/types/")


def read(release, name):
    return json.loads((release / name).read_text(encoding="utf-8"))


def assert_it_serves_the_same(here, release):
    logins = read(release, "logins.json")
    here.serve()
    for name, status in (("expired", 401), ("revoked", 401), ("valid", 200)):
        here.token = logins["tokens"][name]
        assert here.request("barriers/")[0] == status
    for path, answer in read(release, "answers.json").items():
        if path.startswith(COMPUTED):
            continue
        if path.startswith("plans/?"):
            answer["results"] = [row for row in answer["results"] if row["status"] != "computing"]
        now = json.loads(json.dumps(here.request(path)[1]).replace(here.url, "http://localhost"))
        if path.startswith("catalogue/materials/"):
            now["results"] = materials_of(answer["results"], now["results"])
        assert cut_to(now, answer) == answer, path


@pytest.fixture
def upgraded(install, fixed_database, release):
    here = install(postgres=False)
    with zipfile.ZipFile(release / "data.zip") as archive:
        archive.extractall(here.folder / "data")
    here.token = read(release, "logins.json")["tokens"]["valid"]
    return here


def test_a_backup_restores_whole(install, release):
    here = install(migrated=True)
    here.run("restore", release / "backup.zip")
    assert_rows_are_whole(here, release / "backup.zip")
    assert_it_serves_the_same(here, release)


def test_a_data_folder_opens_whole_and_its_work_goes_on(upgraded, release, browser):
    here = upgraded
    here.run("manage", "migrate")
    assert_rows_are_whole(here, release / "backup.zip")
    with closing(sqlite3.connect(here.folder / "data/noisewall.sqlite3")) as database:
        granted = database.execute(
            """SELECT DISTINCT app_label, codename FROM auth_group_permissions
            JOIN auth_permission p ON p.id = permission_id
            JOIN django_content_type c ON c.id = content_type_id"""
        )
        assert granted.fetchall() == [("plans", "change_rate")]

    assert_it_serves_the_same(here, release)
    eventually(lambda: "WAITING1" in {each["id"] for each in here.listed("defects")})
    eventually(lambda: "computing" not in {each["status"] for each in here.listed("plans")})
    here.settled_list(15)

    name, _, value = read(release, "logins.json")["session"]["cookie"].partition("=")
    with browser.new_context(locale="en-GB") as context:
        context.add_cookies([{"name": name, "value": value, "url": here.url}])
        pages = ["", "conflicts/"]
        pages += [f"defects/{each['uuid']}/" for each in here.listed("defects")]
        pages += [f"plans/{each['uuid']}/" for each in here.listed("plans")]
        pages += [f"api/v1/photos/{each['uuid']}/content/" for each in here.listed("photos")]
        for path in pages:
            assert context.request.get(f"{here.url}/{path}", max_redirects=0).status == 200, path


def assert_the_records_arrived(here):
    defects = {each["id"]: each for each in here.listed("defects")}
    assert defects["T02"]["repaired_on"] == "2025-10-06"
    assert defects["T03"]["width_mm"] == 1000
    (new,) = (each for each in defects.values() if each["note"].endswith("Größe"))
    assert (new["width_mm"], new["safety_hazard"]) == (90.5, True)
    assert "Logged by mistake" not in {each["note"] for each in defects.values()}
    assert len(here.listed("photos")) == 5
    assert 3.25 in {each["height_m"] for each in here.listed("barriers")}


def test_an_outbox_file_imports(upgraded, release):
    result = upgraded.attempt("import", "outbox", release / "outbox.json")
    # The release had refused this record too, since it lies above the wall.
    assert "record 1:" in result.stderr
    assert result.stderr.count("record ") == 1
    upgraded.serve()
    assert_the_records_arrived(upgraded)


def test_a_tablet_sends_what_it_held_and_keeps_its_draft(upgraded, release, browser):
    upgraded.serve()
    state = read(release, "tablet.json")
    with browser.new_context(locale="en-GB") as context:
        errors = []
        context.on("weberror", lambda error: errors.append(error.error))
        cookies = state["cookies"].items()
        context.add_cookies([{"name": n, "value": v, "url": upgraded.url} for n, v in cookies])
        page = context.new_page()
        page.goto(f"{upgraded.url}/healthz")
        page.evaluate(LOAD_DATABASE, json.dumps(state["database"]))
        page.goto(f"{upgraded.url}/tablet/")
        expect(page.locator("#note")).to_have_value("A draft, half wri")
        expect(page.locator(".photos img")).to_have_count(1)
        expect(page.locator("#outbox .count")).to_have_text("1")
        assert "since the wall is lower" in page.evaluate(DUMP_DATABASE, "noisewall")
    assert not errors
    assert_the_records_arrived(upgraded)


def test_decisions_that_had_lost_their_facts_lapse_after_the_upgrade(upgraded):
    """The release's rows are changed as its own code would have changed them."""
    with closing(sqlite3.connect(upgraded.folder / "data/noisewall.sqlite3")) as database, database:
        for reference, change in (("D06", "safety_hazard = 1"), ("D02", "width_mm = 900")):
            database.execute(
                f"UPDATE inspections_defect SET {change} WHERE reference = ?", [reference]
            )
        database.execute(
            """UPDATE priorities_historicalrepair SET history_date = '2025-01-01'
            WHERE state = 'dismissed'"""
        )
        database.execute(
            """INSERT INTO inspections_finding (result, "values", defect_id, inspection_id)
            SELECT 'confirmed', '{}', id, 1 FROM inspections_defect WHERE reference = 'D05'"""
        )
    upgraded.serve()

    def lapses():
        found = {
            (row["id"], each["kind"])
            for row in upgraded.listed("repairs")
            for each in row["lapses"]
        }
        return len(found) >= 4 and found

    assert eventually(lapses) == {
        ("D06", "priority"),
        ("D06", "order"),
        ("D02", "measurement"),
        ("D05", "dismissal"),
    }
    rows = {row["id"]: row for row in upgraded.settled_list(16)}
    assert (rows["D06"]["priority"], rows["D05"]["status"]) == (1, "assessed")
    assert rows["D02"]["tau"] > 0.5
