"""Every browser on an iPad is WebKit, whose storage and service workers differ from Chromium's."""

import shutil

import pytest

from tests.inspections.records import picture
from tests.system.installation import PASSWORD, eventually
from tests.system.tablet.relay import Relay
from tests.system.tablet.webkit import started

IS_REACHABLE = 'return fetch("/healthz", { cache: "no-store" }).then(() => true, () => false)'


@pytest.fixture
def webkit(needs, tmp_path):
    needs(shutil.which("WebKitWebDriver"), "webkit2gtk-driver is not installed")
    needs(shutil.which("Xvfb"), "xvfb is not installed")
    with started(tmp_path) as browser:
        yield browser


@pytest.fixture
def here(install, prepare, fixed_database):
    installation = prepare(install(postgres=False))
    installation.serve()
    return installation


@pytest.fixture
def relay(here):
    with Relay(here.url) as running:
        yield running


def start_inspection(browser, here, url):
    browser.open(f"{url}/tablet/")
    browser.type("[name=username]", "ina")
    browser.type("[name=password]", PASSWORD)
    browser.submit("main button")
    browser.tap(".rows a", "W1")
    browser.tap("a", "Start an inspection")
    browser.tap("form .primary")
    browser.wait_for(".elevation")
    eventually(lambda: here.listed("inspections"))
    browser.wait_for("#outbox .count", "0")
    browser.run("return navigator.serviceWorker.ready.then(() => true)")


def test_a_defect_with_a_photo_is_recorded_offline_and_synced(webkit, here, relay, tmp_path):
    (photo := tmp_path / "panel.jpg").write_bytes(picture((320, 240)))
    start_inspection(webkit, here, relay.url)

    relay.is_cut = True
    webkit.reload()
    assert not webkit.run(IS_REACHABLE)
    assert webkit.run("return Boolean(navigator.serviceWorker.controller)")
    webkit.tap("#cell-1-2")
    webkit.tap("button.tile", "A114")
    webkit.type("#note", "Panel lies in the ditch")
    webkit.type("input[multiple]", photo)
    webkit.wait_for(".photos img")
    webkit.tap("form .primary")
    webkit.wait_for("#outbox .count", "2")
    webkit.reload()
    webkit.wait_for("#outbox .count", "2")
    assert not here.listed("defects")

    relay.is_cut = False
    webkit.wait_for("#outbox .count", "0")
    (defect,) = here.listed("defects")
    recorded = [defect[name] for name in ("code", "station_m", "centre_height_m", "note")]
    assert recorded == ["A114", 6, 1.25, "Panel lies in the ditch"]
    (stored,) = here.listed("photos")
    size = """const image = new Image();
        image.src = arguments[0];
        return image.decode().then(() => [image.naturalWidth, image.naturalHeight])"""
    assert webkit.run(size, f"/photos/{stored['uuid']}.jpg") == [320, 240]
