"""The demo, installed with pip outside the checkout."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from playwright.sync_api import expect

ROOT = Path(__file__).parents[2]

pytestmark = pytest.mark.xdist_group("packaging")


def wheel(folder):
    """`build` makes the wheel from the source archive, so a file missing in either shows."""
    subprocess.run([sys.executable, "-m", "build", "--outdir", folder, ROOT], check=True)
    return next(folder.glob("*.whl"))


def git_url(folder):
    return f"git+{ROOT.as_uri()}"


@pytest.fixture(scope="module")
def scripts(needs, tmp_path_factory):
    """A new virtual environment. It only ever holds the product and what that depends on."""
    needs(os.environ.get("TEST_PACKAGING"), "it downloads packages; set TEST_PACKAGING=1")
    folder = tmp_path_factory.mktemp("environment")
    subprocess.run([sys.executable, "-m", "venv", folder], check=True)
    return folder / "bin"


@pytest.mark.parametrize("source", [wheel, git_url])
@pytest.mark.usefixtures("fixed_database")
def test_an_installed_demo_is_complete(source, scripts, install, visit, tmp_path):
    subprocess.run([scripts / "pip", "uninstall", "--quiet", "--yes", "noisewall"], check=True)
    pip = [scripts / "pip", "install", "--quiet", "--no-compile", "-c", ROOT / "constraints.txt"]
    subprocess.run([*pip, source(tmp_path)], check=True)

    here = install(postgres=False, scripts=scripts)
    password = re.search(r"admin +(\w+)", here.serve("demo"))[1]
    page = visit(here.url, "admin", password, locale="de-DE")
    refused = []
    page.on("response", lambda response: response.status >= 400 and refused.append(response.url))
    page.reload()
    expect(page.get_by_text("Autobahn, Ort und Schäden sind erfunden")).to_be_visible()
    expect(page.locator(".masthead")).to_have_css("background-color", "rgb(20, 52, 77)")
    expect(page.locator("#map .badge")).to_have_count(40)
    assert set(page.locator("#map .badge").all_text_contents()) == {"1", "2", "3", "4", "?"}
    page.get_by_role("link", name="Verwaltung").click()
    page.goto(f"{here.url}/api/v1/schema/")
    # The page draws only the routes that are in view.
    expect(page.get_by_text("/api/v1/assessments/", exact=True)).to_be_visible()
    assert not refused
