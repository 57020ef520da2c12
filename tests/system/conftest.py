import os
import shutil
import tempfile
from contextlib import ExitStack
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

from acoustics.site import compile_kernels
from tests import site
from tests.system import templates
from tests.system.installation import PASSWORD, Installation
from tests.system.services import locked, new_database

# Chromium heeds only the last --disable-features, so Playwright's own have to be repeated.
_OFF_IN_PLAYWRIGHT = """AvoidUnnecessaryBeforeUnloadCheckSync DestroyProfileOnBrowserClose
    HttpsUpgrades HttpsFirstBalancedModeAutoEnable LensOverlay MediaRouter PaintHolding
    SuppressFullscreenFromUnfocusedView ThirdPartyStoragePartitioning
    AvoidCorsURLLoaderRestartOnRedirect OptimizationHints NetworkTimeServiceQuerying AimEnabled
    PreconnectToSearch"""
# These render the toolbar and a spare tab for each new window, at over a second of CPU time.
_UNSEEN_WINDOW_PARTS = """WebUIOmniboxPopup WebUIOmniboxAimPopup WebUIOmniboxFullPopup
    PreloadTopChromeWebUI InitialWebUI WebUIReloadButton SpareRendererForSitePerProcess"""
_CHROMIUM_OPTIONS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-features=" + ",".join(_OFF_IN_PLAYWRIGHT.split() + _UNSEEN_WINDOW_PARTS.split()),
    "--disable-gpu",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
]

ON_POSTGRES = os.environ.get("TEST_DATABASE") == "postgres"

expect.set_options(timeout=30_000)


@pytest.fixture(scope="session", autouse=True)
def _compiled_kernels():
    """Once for all workers, so that no server compiles while a test waits for it."""
    with locked(Path(tempfile.gettempdir(), f"noisewall-tests-kernels-{os.getuid()}.lock")):
        compile_kernels()


@pytest.fixture
def install(request, tmp_path, needs):
    """Makes an empty installation, by default on the database that the suite runs on.

    With `migrated=True` it starts with its tables, which saves seconds.
    """
    yield from installer(tmp_path, needs, "fixed_database" in request.fixturenames)


@pytest.fixture(scope="module")
def install_once(request, tmp_path_factory, needs):
    """Like `install`, for a module's fixture. Its tests all go to one worker, in their order."""
    folder = tmp_path_factory.mktemp("installation")
    yield from installer(folder, needs, "fixed_database" in request.fixturenames)


def installer(tmp_path, needs, database_is_fixed=False):
    made = []
    with ExitStack() as stack:

        def make(postgres=None, folder=tmp_path, migrated=False, **options):
            if postgres is None:
                assert not database_is_fixed, "with fixed_database, pass postgres=True or False"
                postgres = ON_POSTGRES
            if postgres:
                url = needs(os.environ.get("TEST_POSTGRES_URL"), "TEST_POSTGRES_URL is not set")
                options["DATABASE_URL"] = stack.enter_context(new_database(url))
            installation = Installation(folder, **options)
            made.append(installation)
            stack.callback(installation.stop)
            if migrated:
                templates.copy(templates.migrated, installation)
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


def write_site_files(folder):
    wall = {"id": "W1", "name": "Elm Street", "material": "metal", **site.WALL}
    files = {"barriers": folder / "walls.geojson", "zones": folder / "zones.geojson"}
    files["barriers"].write_text(site.geojson((site.line(), wall)))
    files["zones"].write_text(site.geojson((site.box(0, 0, 400, 200), {"landuse": "residential"})))
    return files


def load_site(installation):
    """Adds the invented wall, its zoning, and people, by running the commands."""
    for kind, path in write_site_files(installation.folder).items():
        installation.run("import", kind, path)
    installation.add_people()
    return installation


@pytest.fixture
def site_files(tmp_path):
    return write_site_files(tmp_path)


@pytest.fixture
def prepare():
    """Gives an empty installation a copy of what `load_site` makes."""
    return lambda installation: templates.copy(load_site, installation)


@pytest.fixture
def redis_url(needs):
    """TEST_REDIS_URL, for one test at a time: Celery workers would take each other's tasks."""
    url = needs(os.environ.get("TEST_REDIS_URL"), "TEST_REDIS_URL is not set")
    with locked(Path(tempfile.gettempdir(), f"noisewall-tests-redis-{os.getuid()}.lock")):
        yield url


@pytest.fixture(scope="package")
def browser(needs):
    """It must close before the in-process tests: Django refuses queries inside its event loop."""
    names = (os.environ.get("TEST_CHROMIUM", "chromium"), "chromium-browser", "google-chrome")
    path = needs(next(filter(None, map(shutil.which, names)), None), "Chromium is not installed")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=_CHROMIUM_OPTIONS)


@pytest.fixture
def visit(browser):
    """Opens a logged-in page. A script error or a breach of the content policy fails the test."""
    faults = []
    with ExitStack() as stack:

        def open_page(url, name, password=PASSWORD, **options):
            options.setdefault("locale", "en-GB")
            context = stack.enter_context(browser.new_context(**options))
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
