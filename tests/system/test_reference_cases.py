"""Cases and real sites that are kept outside this repository."""

import json
import subprocess
import sys

import pytest
from playwright.sync_api import expect

from tests.system.installation import Installation

KARLSRUHE = {
    "barriers": "walls.geojson",
    "zones": "landuse.geojson",
    "buildings": "buildings.geojson",
    "defects": "defects.csv",
}


def test_the_reference_cases_pass(shared, tmp_path):
    here = Installation(tmp_path)
    cases = [shared / "cases/leak.json", *shared.glob("cases/rank-*.json")]
    result = subprocess.run(
        [sys.executable, shared / "check.py", "--command", here.scripts / "noisewall", *cases],
        env=here.env,
        capture_output=True,
        text=True,
    )
    assert result.returncode == 0, result.stdout + result.stderr


def test_karlsruhe_has_one_list_everywhere_and_a_repaired_plan_changes_it(shared, install, visit):
    here = install()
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
    page.get_by_role("link", name="Priorities").click()
    expect(page.locator("[data-defect]")).to_have_count(16 - len(planned))
    after = {row["id"]: row for row in here.settled_list(16 - len(planned))}
    assert after.keys() == {row["id"] for row in ranked} - planned
    # K02 was heard only together with the missing cassettes beside it.
    assert after["K02"]["impact"] < 0.001 < next(r["impact"] for r in ranked if r["id"] == "K02")
