"""Real processes fail. Every acknowledged defect must end up ranked as in a clean run."""

import json
import os
import re
import shutil
import tempfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from types import SimpleNamespace
from uuid import uuid4

import pytest
from playwright.sync_api import expect

from tests.inspections.records import PANEL, Tablet
from tests.system.accessibility import check_page
from tests.system.installation import HOOKS, eventually
from tests.system.services import OwnRedis, shut_out

# A killed worker's batch or import comes back when its lease has ended and a sweep has found it.
FAULTY = {"PYTHONPATH": str(HOOKS), "NOISEWALL_LEASE_S": "3", "NOISEWALL_SWEEP_S": "1"}
COLUMNS = ["id", "barrier", "code", "station_m", "width_mm", "length_mm", "centre_height_m"]


class Site:
    """An installation, and what it has acknowledged."""

    def __init__(self, here, files):
        self.here, self.files, self.defects = here, files, {}
        self.data = here.folder / "data"

    def expect(self, name, station_m, width_mm=1000):
        values = (name, "W1", "A114", station_m, width_mm, 4000, 1.5)
        self.defects[name] = dict(zip(COLUMNS, values, strict=True))
        return self.defects[name]

    def log(self, name, station_m, width_mm=1000):
        known = next((each for each in self.here.listed("defects") if each["id"] == name), {})
        body = self.expect(name, station_m, width_mm) | {"version": known.get("version")}
        status, answer = self.here.request(f"defects/{known.get('uuid', uuid4())}/", "PUT", body)
        assert status in (200, 201), answer

    def table(self):
        rows = [COLUMNS, *(each.values() for each in self.defects.values())]
        path = self.here.folder / "defects.csv"
        path.write_text("\n".join(",".join(map(str, row)) for row in rows))
        return path

    @contextmanager
    def holding(self, step):
        """Gives a function that waits until a process has come to that step."""
        (self.data / f"held-{step}").unlink(missing_ok=True)
        (self.data / f"hold-{step}").touch()
        try:
            yield lambda: eventually((self.data / f"held-{step}").exists)
        finally:
            (self.data / f"hold-{step}").unlink()

    def check(self):
        files = self.files | {"defects": self.table()}
        clean = json.loads(
            self.here.run("rank", "--format=json", *(f"--{k}={v}" for k, v in files.items()))
        )
        served = self.here.settled_list(len(clean))
        for ours, theirs in zip(served, clean, strict=True):
            assert ours | {"uuid": 0} == theirs | {
                "uuid": 0,
                "impact": pytest.approx(theirs["impact"]),
            }


@pytest.fixture
def broker(needs):
    program = needs(shutil.which("redis-server"), "redis-server is not installed")
    with tempfile.TemporaryDirectory() as folder:  # A socket's path must be short.
        server = OwnRedis(program, Path(folder))
        server.start()
        yield server
        server.kill()


@pytest.fixture
def scaled(broker, install, prepare, site_files, fixed_database):
    here = prepare(install(postgres=True, REDIS_URL=broker.url, **FAULTY))
    here.expects_tracebacks = True
    here.start_service("web")
    here.start_service("beat")
    return Site(here, site_files)


def test_a_killed_worker_a_repeated_task_and_an_edit_during_its_own_assessment(scaled):
    here = scaled.here
    worker = here.start_service("worker")
    with scaled.holding("assessment") as reached:
        scaled.log("A", 100)
        reached()
        here.kill(worker)
    scaled.log("B", 110)
    here.start_service("worker")
    scaled.check()

    with scaled.holding("assessment") as reached:
        scaled.log("C", 120)
        reached()
        scaled.log("C", 125, width_mm=300)
    scaled.check()

    with scaled.holding("assessment") as reached:
        scaled.log("D", 130)
        here.python("from priorities import tasks\nfor _ in range(10): tasks.assess_stale.delay()")
        reached()
    scaled.check()


def test_the_database_goes_away_and_comes_back(scaled, visit):
    here = scaled.here
    here.start_service("worker")
    page = visit(here.url, "eva")
    scaled.log("A", 100)
    with shut_out(os.environ["TEST_POSTGRES_URL"], here.env["DATABASE_URL"]):
        assert page.request.get(f"{here.url}/healthz").status == 503
        assert page.goto(f"{here.url}/overview/").status == 503
        expect(page.locator("main")).to_contain_text("Nothing was saved")
        status, answer = here.request("defects/")
        assert (status, answer["code"]) == (503, "unavailable")
    scaled.log("B", 110)
    scaled.check()


def test_redis_is_emptied_and_then_down_during_a_save(scaled, broker, visit):
    here = scaled.here
    password = here.run("user", "add", "chief", "--role=admin").split()[-1]
    scaled.log("A", 100)
    page = visit(f"{here.url}/status/", "chief", password)
    expect(page.get_by_role("alert")).to_contain_text("No worker answers")
    assert broker.client.llen("celery")
    broker.client.flushall()
    here.start_service("worker")
    scaled.check()
    page.reload()
    expect(page.get_by_text("celery@")).to_be_visible()

    # The worker holds a message that is due later without acknowledging it.
    here.python("from priorities import tasks\ntasks.assess_stale.apply_async(countdown=3600)")
    scaled.log("C", 120)
    scaled.check()
    broker.kill()
    scaled.log("B", 110)
    page.reload()
    expect(page.get_by_role("alert")).to_contain_text("Redis cannot be reached")
    check_page(page)
    broker.start()
    scaled.check()


def test_the_embedded_server_is_killed_during_an_import_and_an_assessment(
    install, prepare, site_files, visit
):
    place = Site(here := prepare(install(**FAULTY)), site_files)
    password = here.run("user", "add", "chief", "--role=admin").split()[-1]
    here.serve()
    place.log("A", 100)
    for number in range(20):
        place.expect(f"I{number}", 120 + 9 * number, 100 + 10 * number)
    page = visit(f"{here.url}/import/", "chief", password)
    page.get_by_label("The file holds").select_option("defects")
    page.set_input_files("[name=files]", place.table())
    page.get_by_role("button", name="Check the file").click()
    expect(page.get_by_role("button", name="Import", exact=True)).to_be_visible()
    with place.holding("import") as reached:
        page.get_by_role("button", name="Import", exact=True).click(no_wait_after=True)
        reached()
        page.close()
        here.kill()
    assert (
        here.python("from inspections.models import Defect; print(Defect.objects.count())") == "1"
    )

    here.serve()
    place.check()
    with place.holding("assessment") as reached:
        place.log("B", 104)
        reached()
        here.kill()
    here.serve()
    place.check()


def test_a_defect_that_raises_is_shown_as_failed_and_can_be_tried_again(
    install, prepare, site_files, visit
):
    place = Site(here := prepare(install(**FAULTY)), site_files)
    here.expects_tracebacks = True
    password = here.run("user", "add", "chief", "--role=admin").split()[-1]
    (place.data / "poison").write_text("B")
    for number, name in enumerate("ABC"):
        place.expect(name, 100 + 8 * number, 500 + 100 * number)
    here.run("import", "defects", place.table())
    here.serve()
    assert {row["id"]: row["status"] for row in here.settled_list(3)} == {
        "A": "assessed",
        "B": "failed",
        "C": "assessed",
    }
    assert re.search(
        r"Defect \S+ could not be assessed.*poisoned",
        (here.folder / "process-0.log").read_text(),
        re.S,
    )

    # An area that still waits would have B computed again without anyone asking.
    ask = "from priorities.queue import staleness; print(staleness.is_current())"
    eventually(lambda: here.python(ask) == "True")
    (place.data / "poison").unlink()
    page = visit(f"{here.url}/status/", "chief", password)
    expect(page.get_by_role("link", name="B", exact=True)).to_be_visible()
    page.get_by_role("button", name="Try the defects again").click()
    expect(page.get_by_text("They are being computed again")).to_be_visible()
    place.check()


def test_twenty_tablets_sync_at_once(install, prepare, site_files):
    place = Site(here := prepare(install()), site_files)
    here.serve()
    eva = SimpleNamespace(
        pk=int(
            here.python(
                "from operations.accounts.models import User; "
                "print(User.objects.get(username='eva').pk)"
            )
        )
    )
    wall = SimpleNamespace(uuid=here.listed("barriers")[0]["uuid"])

    def sync(number):
        tablet, sent = Tablet(None, eva, wall), {}
        records = [tablet.record("inspection", tablet.inspection, values={"date": "2025-05-05"})]
        for field in range(3):
            size = {"station_m": 10 + 18 * number + 5 * field, "width_mm": 20 + 3 * number + field}
            records.append(tablet.record("defect", values=PANEL | size))
            sent[records[-1]["subject"]] = size
        for record in [*records, records[-1]]:  # The last answer was lost.
            status, answer = here.request("records/", "POST", record)
            assert (status // 100, answer.get("receipt")) == (2, record["id"]), answer
        return sent

    with ThreadPoolExecutor(20) as pool:
        sent = {uuid: size for each in pool.map(sync, range(20)) for uuid, size in each.items()}
    names = {each["uuid"]: each["id"] for each in here.listed("defects")}
    assert names.keys() == sent.keys()
    for uuid, size in sent.items():
        place.expect(names[uuid], **size)
    place.check()


@pytest.mark.usefixtures("fixed_database")
def test_the_scaled_mode_passes_the_deployment_check(install):
    here = install(
        postgres=True, REDIS_URL="redis+socket:///unused", NOISEWALL_URL="https://walls.example.org"
    )
    assert "no issues" in here.run("manage", "check", "--deploy", "--fail-level=WARNING")
