import itertools
from pathlib import Path

import pytest
from playwright.sync_api import expect
from shapely.geometry import mapping

from tests import site
from tests.system import templates
from tests.system.tablet.network import Network

PORTRAIT = {"width": 800, "height": 1280}

_numbers = itertools.count()


def load_zones_and_people(here):
    zones = here.folder / "zones.geojson"
    zones.write_text(site.geojson((site.box(0, 0, 400, 50_000), {"zone_class": "residential"})))
    here.run("import", "zones", zones)
    here.add_people()


def run_with_site(server, code):
    """Runs code on the server that can use `site`, for what would take many requests."""
    root = str(Path(site.__file__).parents[1])
    server.python(f"import sys; sys.path.append({root!r})\nfrom tests import site\n{code}")


@pytest.fixture(scope="module")
def server(install_once):
    here = templates.copy(load_zones_and_people, install_once())
    here.serve()
    return here


@pytest.fixture
def app(server, visit):
    """Opens the tablet app on a wall of its own, with an inspection started and sent."""
    network = Network(server.url)

    def open_app(defects=(), wall=None, user="ina", **options):
        tablet = App(server, network, wall or {})
        for uuid, defect in defects:
            assert tablet.put(uuid, defect)[0] == 201
        options = {"viewport": PORTRAIT, "has_touch": True, **options}
        tablet.page = visit(f"{network.url}/tablet/", user, **options)
        tablet.begin()
        return tablet

    yield open_app
    network.shutdown()
    network.server_close()


class App:
    def __init__(self, server, network, values):
        self.server, self.network, self.page = server, network, None
        self.north_m = 1000 * next(_numbers)
        self.id = f"W{self.north_m}x"
        line = mapping(site.line((0, self.north_m), (400, self.north_m)))
        wall = {"id": self.id, "geometry": line, "material": "metal", **site.WALL, **values}
        self.wall = server.request("barriers/", "POST", wall)[1]

    def begin(self):
        self.page.fill("#search", self.id)
        self.page.click(f".rows a:has-text('{self.id}')")
        self.page.click(".heading .primary")
        self.save()
        self.expect_unsent(0)
        self.page.evaluate("navigator.serviceWorker.ready")

    def tap(self, name):
        page = self.page
        page.get_by_role("button", name=name).or_(page.get_by_role("link", name=name)).first.tap()

    def enter(self, cell, code="A114", component="panel"):
        self.page.tap(f"#cell-{cell}")
        self.page.tap(f"a.tile.{component}")
        expect(self.page.locator(f"a.tile.{component}[aria-current]")).to_be_visible()
        self.page.tap(f"button.tile:has-text('{code}')")
        expect(self.page.locator("#note")).to_be_visible()

    def save(self):
        self.page.click("form .primary")
        expect(self.page.locator(".elevation")).to_be_visible()

    def turn_to_back(self):
        self.page.tap("#back")
        expect(self.page.locator("#back")).to_have_attribute("aria-pressed", "true")

    def finish(self, summary=""):
        self.turn_to_back()
        self.tap("Finish inspection")
        self.page.fill("#summary", summary)
        self.page.click("form .primary")
        expect(self.page.get_by_role("link", name="Start an inspection")).to_be_visible()

    def log(self, cell):
        self.enter(cell)
        self.save()

    def attach(self, *pictures):
        files = [{"name": "a.jpg", "mimeType": "image/jpeg", "buffer": each} for each in pictures]
        self.page.set_input_files("input[multiple]", files)

    def disconnect(self):
        self.network.fault = "down"
        self.page.context.set_offline(True)

    def connect(self, fault=None):
        self.network.fault = fault
        self.page.context.set_offline(False)

    def expect_unsent(self, count, **options):
        expect(self.page.locator("#outbox .count")).to_have_text(str(count), **options)

    def put(self, uuid, defect):
        return self.server.request(f"defects/{uuid}/", "PUT", {**defect, "barrier": self.id})

    def stored(self, path="defects"):
        return self.server.request(f"{path}/?barrier={self.id}")[1]["results"]
