"""Cases and real sites that are kept outside this repository."""

import json
import subprocess
import sys

import pytest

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


def test_karlsruhe_gives_one_list_in_the_browser_over_rest_and_from_rank(shared, install, visit):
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
