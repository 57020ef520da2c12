"""From logging a defect to seeing it ranked, in a browser and with real servers."""

from concurrent.futures import ThreadPoolExecutor
from uuid import uuid4

import pytest
from playwright.sync_api import expect

from tests import site
from tests.system.conftest import load_site
from tests.system.installation import eventually

PANEL = {"barrier": "W1", "code": "A114", "station_m": 56, **site.MISSING_PANEL}


def log_a_missing_panel(page):
    page.get_by_role("navigation").get_by_role("link", name="Log a defect").click()
    page.get_by_role("link", name="A114").click()
    expect(page.locator("#map .wall")).to_have_count(1)
    page.click("#map")
    page.get_by_label("Centre height").fill("1,5")
    page.get_by_label("Height, gap").fill("1000")
    page.get_by_label("Width along").fill("4000")
    page.get_by_role("button", name="Save").click()


def expect_it_ranked_on_the_map(page):
    expect(page.locator("#map .badge")).to_have_text("2")
    expect(page.locator("#map .area.p2")).to_be_visible()


def test_a_logged_defect_shows_up_ranked_with_no_manual_step(install, prepare, visit):
    here = prepare(install())
    here.serve()
    engineer, inspector = visit(here.url, "eva"), visit(here.url, "ina")
    log_a_missing_panel(inspector)
    expect(inspector.locator(".verdict")).to_contain_text("Repair soon · rank 1")
    expect(inspector.locator("#map .own-area")).to_be_visible()
    expect(engineer.locator(".ranking tbody tr")).to_contain_text(["in a residential area"])
    expect_it_ranked_on_the_map(engineer)
    assert here.listed("defects")[0]["station_m"] == pytest.approx(200, abs=2)


@pytest.mark.usefixtures("fixed_database")
def test_the_same_happens_through_a_celery_worker(redis_url, install, visit):
    here = load_site(install(postgres=True, migrated=True, REDIS_URL=redis_url))
    here.start_service("web")
    page = visit(here.url, "ina")
    log_a_missing_panel(page)
    expect(page.locator(".verdict")).to_contain_text("Being computed")
    assert [here.is_healthy(name) for name in ("web", "worker", "beat")] == [True, False, False]

    here.start_service("worker")
    here.start_service("beat")
    expect_it_ranked_on_the_map(page)
    here.request(f"defects/{uuid4()}/", "PUT", PANEL)
    assert [row["status"] for row in here.settled_list(2)] == ["assessed"] * 2
    eventually(lambda: all(map(here.is_healthy, ("web", "worker", "beat"))))


def test_saving_works_while_the_broker_is_down(install, tmp_path):
    here = load_site(install(migrated=True, REDIS_URL=f"redis+socket://{tmp_path}/no.sock"))
    here.serve()
    assert here.request(f"defects/{uuid4()}/", "PUT", PANEL)[0] == 201
    here.run("assess")
    assert here.settled_list(1)[0]["priority"] == 2


def test_replays_that_run_at_once_give_one_defect(install, prepare):
    here = prepare(install())
    here.serve()
    with ThreadPoolExecutor(8) as pool:
        for _ in range(5):
            paths = [f"defects/{uuid4()}/"] * 8
            statuses = pool.map(lambda path: here.request(path, "PUT", PANEL)[0], paths)
            assert sorted(statuses) == [200] * 7 + [201]
    first, *others = here.settled_list(5)
    assert first["impact"] > 0
    assert [(row["impact"], row["duplicate_of"]) for row in others] == [(0, first["id"])] * 4
