import os
import shutil
from contextlib import ExitStack

import pytest
from playwright.sync_api import expect, sync_playwright

from tests import site
from tests.system.installation import PASSWORD, Installation
from tests.system.services import new_database

_QUIET = """--disable-background-networking --disable-component-update --disable-sync
    --disable-quic --no-first-run"""

ON_POSTGRES = os.environ.get("TEST_DATABASE") == "postgres"

expect.set_options(timeout=30_000)


@pytest.fixture
def install(tmp_path, needs):
    """Makes an empty installation, by default on the database that the suite runs on."""
    yield from installer(tmp_path, needs)


@pytest.fixture(scope="module")
def install_once(tmp_path_factory, needs):
    yield from installer(tmp_path_factory.mktemp("installation"), needs)


def installer(tmp_path, needs):
    made = []
    with ExitStack() as stack:

        def make(postgres=ON_POSTGRES, folder=tmp_path, **options):
            if postgres:
                url = needs(os.environ.get("TEST_POSTGRES_URL"), "TEST_POSTGRES_URL is not set")
                options["DATABASE_URL"] = stack.enter_context(new_database(url))
            installation = Installation(folder, **options)
            made.append(installation)
            stack.callback(installation.stop)
            return installation

        yield make
    logs = (
        log
        for each in made
        if not each.expects_tracebacks
        for log in each.folder.glob("process-*.log")
    )
    for log in logs:
        assert "Traceback" not in log.read_text(), log.read_text()


@pytest.fixture
def site_files(file):
    wall = {"id": "W1", "name": "Elm Street", "material": "metal", **site.WALL}
    return {
        "barriers": file("walls.geojson", site.geojson((site.line(), wall))),
        "zones": file(
            "zones.geojson", site.geojson((site.box(0, 0, 400, 200), {"landuse": "residential"}))
        ),
    }


@pytest.fixture
def prepare(site_files):
    """Gives an installation the invented wall, its zoning, and people."""

    def load(installation):
        for kind, path in site_files.items():
            installation.run("import", kind, path)
        installation.add_people()
        return installation

    return load


@pytest.fixture(scope="package")
def browser(needs):
    names = (os.environ.get("TEST_CHROMIUM", "chromium"), "chromium-browser", "google-chrome")
    path = needs(next(filter(None, map(shutil.which, names)), None), "Chromium is not installed")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=_QUIET.split())


@pytest.fixture
def visit(browser):
    """Opens a logged-in page. A script error or a breach of the content policy fails the test."""
    faults = []
    with ExitStack() as stack:

        def open_page(url, name, password=PASSWORD, **options):
            context = stack.enter_context(browser.new_context(**{"locale": "en-GB", **options}))
            context.on("weberror", lambda error: faults.append(error.error))
            context.on("console", lambda line: "Policy" in line.text and faults.append(line.text))
            page = context.new_page()
            page.goto(url)
            log_in(page, name, password)
            return page

        yield open_page
    assert not faults


def log_in(page, name, password=PASSWORD):
    page.fill("[name=username]", name)
    page.fill("[name=password]", password)
    with page.expect_navigation():
        page.click("main button")
