"""Cases and real sites that are kept outside this repository."""

import json
import subprocess
import sys

import pytest
from playwright.sync_api import expect

from tests.system.accessibility import check_page
from tests.system.installation import Installation

KARLSRUHE = {
    "barriers": "walls.geojson",
    "zones": "landuse.geojson",
    "buildings": "buildings.geojson",
    "defects": "defects.csv",
}


def check(shared, tmp_path, *files):
    here = Installation(tmp_path)
    result = subprocess.run(
        [sys.executable, shared / "check.py", "--command", here.scripts / "noisewall", *files],
        env=here.env,
        capture_output=True,
        text=True,
    )
    assert result.returncode == 0, result.stdout + result.stderr


def test_the_reference_cases_pass(shared, tmp_path):
    check(shared, tmp_path)


def test_leak_defaults_duplicates_and_ratings_follow_the_reference_rules(shared, tmp_path):
    check(shared, tmp_path, shared / "cases/ahead/rank-rules.json")


def test_impulse_responses_give_the_reference_indices(shared, tmp_path):
    check(shared, tmp_path, shared / "cases/ahead/adrienne.json")


def test_levels_and_gains_on_the_real_site_follow_the_reference(shared, tmp_path):
    names = ("road", "site-test20", "site-scenes", "site-town", "rank-site")
    check(shared, tmp_path, *(shared / f"cases/ahead/{name}.json" for name in names))


def test_karlsruhe_has_one_list_everywhere_and_a_repaired_plan_changes_it(shared, install, visit):
    here = install(migrated=True)
    files = {kind: shared / "sites/karlsruhe" / name for kind, name in KARLSRUHE.items()}
    ranked = json.loads(
        here.run("rank", "--format=json", *(f"--{k}={v}" for k, v in files.items()))
    )
    assert [row["id"] for row in ranked[:2]] == ["K06", "K01"]
    gaps = [row for row in ranked if "K07" <= row["id"] <= "K12"]
    assert {(row["priority"], row["reason"][:8]) for row in gaps} == {(2, "Together")}

    for kind, path in files.items():
        here.run("import", kind, path)
    here.add_people()
    here.serve()
    served = here.settled_list(16)
    for ours, theirs in zip(served, ranked, strict=True):
        assert ours | {"uuid": 0} == theirs | {"uuid": 0, "impact": pytest.approx(theirs["impact"])}

    shown = visit(here.url, "eva").locator(".ranking tbody tr").all_inner_texts()
    for text, row in zip(shown, ranked, strict=True):
        assert row["id"] in text
        assert row["reason"] in text

    page = visit(here.url, "eva")
    page.get_by_role("link", name="Plan a budget").click()
    page.get_by_label("Name").fill("2027")
    page.get_by_label("Budget").fill("9.000")
    page.get_by_role("button", name="Compute the plan").click()
    page.get_by_role("button", name="Approve and freeze").click()
    planned = {text.split(" · ")[0] for text in page.locator(".ranking .title").all_inner_texts()}
    assert {"K06", "K01"} <= planned
    page.get_by_role("button", name="Mark as repaired").first.click()
    expect(page.get_by_label("Repaired on")).to_be_visible()
    check_page(page)
    page.get_by_role("button", name="Mark as repaired").click()
    page.get_by_role("link", name="Priorities").click()
    expect(page.locator("[data-defect]")).to_have_count(16 - len(planned))
    after = {row["id"]: row for row in here.settled_list(16 - len(planned))}
    assert after.keys() == {row["id"] for row in ranked} - planned
    # K02 was heard only together with the missing cassettes beside it.
    assert after["K02"]["impact"] < 0.001 < next(r["impact"] for r in ranked if r["id"] == "K02")


def test_a_measurement_changes_a_rank_and_a_buildings_sheet_in_karlsruhe(shared, install, visit):
    here = install(migrated=True)
    for kind, name in KARLSRUHE.items():
        here.run("import", kind, shared / "sites/karlsruhe" / name)
    here.add_people()
    here.serve()
    first = here.settled_list(16)[1]
    page = visit(f"{here.url}/defects/{first['uuid']}/", "eva")
    sheet = page.context.new_page()
    sheet.goto(here.url + page.locator("[href^='/buildings/']").first.get_attribute("href"))
    sheet.get_by_role("link", name="Enter traffic data").click()
    sheet.get_by_text("Layout, absorption and traffic").click()
    sheet.fill("[name=dtv]", "40000")
    sheet.select_option("[name=road_class]", "federal")
    sheet.get_by_role("button", name="Save").click()
    expect(sheet.get_by_text("has been saved")).to_be_visible()
    here.settled_list(16)
    address = here.url + page.locator("[href^='/buildings/']").first.get_attribute("href")

    def gain_db():
        sheet.goto(address)
        expect(sheet.locator(".lead")).to_contain_text(f"Repairing {first['id']} makes")
        return float(sheet.locator(".lead-figure").inner_text().split()[-2])

    assert gain_db() > 0.1
    expect(sheet.get_by_role("columnheader", name="Night, damaged")).to_be_visible()
    check_page(sheet)

    page.get_by_role("link", name="Enter a measurement").click()
    page.get_by_label("At the damage").fill("25,0 " * 18)
    page.get_by_label("On the intact wall").fill("30\n" * 18)
    page.get_by_label("Microphone").select_option("centre")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_text("τ, measured")).to_be_visible()
    after = next(row for row in here.settled_list(16) if row["id"] == first["id"])
    assert after["rank"] > first["rank"]
    assert gain_db() <= 0.01
