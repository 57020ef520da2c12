import io
import os
from contextlib import ExitStack
from pathlib import Path

import hypothesis
import pypdf
import pytest
from django.conf import settings
from django.test import Client, TransactionTestCase
from django.utils import translation
from rest_framework.test import APIClient

from exchange.options import Options
from exchange.records import Source
from operations.accounts.models import Token, User
from tests import site
from tests.inspections.records import Tablet
from tests.release import RELEASES
from tests.system import templates

hypothesis.settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=40
)
hypothesis.settings.load_profile("seeded")

_INSTALLERS = {"install", "install_once"}


def pytest_configure(config):
    if not hasattr(config, "workerinput"):
        stack = ExitStack()
        stack.enter_context(templates.kept_for_this_run())
        config.add_cleanup(stack.close)


def pytest_xdist_auto_num_workers():
    """One more than there are cores, since the system tests spend part of their time waiting."""
    chosen = os.environ.get("PYTEST_XDIST_AUTO_NUM_WORKERS")
    return int(chosen) if chosen else min((os.cpu_count() or 1) + 1, 8)


@pytest.hookimpl(wrapper=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if _uses_the_suites_database(item):
            item.add_marker("database")
        if "install_once" in item.fixturenames:
            item.add_marker(pytest.mark.xdist_group(item.module.__name__))
    result = yield  # Here pytest applies -m, and pytest-django sorts.
    items.sort(key=_turn)
    return result


def _uses_the_suites_database(item):
    fixtures = set(item.fixturenames)
    if fixtures & _INSTALLERS and "fixed_database" not in fixtures:
        return True
    # pytest-django blocks every query of a test that has none of these.
    return bool(
        "django_db_setup" in fixtures
        or item.get_closest_marker("django_db")
        or (item.cls and issubclass(item.cls, TransactionTestCase))
    )


def _turn(item):
    """Long work goes first, so that the workers finish together."""
    if item.get_closest_marker("xdist_group"):
        return 0
    return 1 if {*_INSTALLERS, "shared"} & set(item.fixturenames) else 2


@pytest.fixture(scope="session")
def fixed_database():
    """Declares that a test names each installation's database, so that one run of it is enough."""


@pytest.fixture(scope="session")
def needs():
    """Returns what a test needs from outside, or skips it. In CI a missing part is a failure."""

    def check(value, reason):
        if not value:
            (pytest.fail if os.environ.get("TEST_EVERYTHING") else pytest.skip)(reason)
        return value

    return check


@pytest.fixture(scope="session")
def shared(needs):
    folder = Path(__file__).resolve().parents[2] / "shared"
    needs((folder / "cases").exists(), "the reference cases and real sites are not in ../shared")
    return folder


@pytest.fixture(scope="session", params=RELEASES, ids=lambda folder: folder.name)
def release(request):
    """The folder of one release, under tests/release/."""
    return request.param


@pytest.fixture(autouse=True)
def _english():
    """A request leaves its language active."""
    with translation.override("en"):
        yield


@pytest.fixture
def wall(db):
    return site.barrier()


@pytest.fixture
def user(db):
    return lambda role: User.objects.get_or_create(username=role, role=role)[0]


@pytest.fixture
def api(user):
    def client(role):
        return APIClient(headers={"Authorization": f"Bearer {Token.objects.issue(user(role))}"})

    return client


@pytest.fixture
def logged_in(user):
    def client(role, **options):
        result = Client(**options)
        result.force_login(user(role), backend=settings.LOGIN_BACKEND)
        return result

    return client


@pytest.fixture
def file(tmp_path):
    def write(name, content):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write


@pytest.fixture
def tablet(wall, api, user):
    """An inspector's tablet, with an inspection under way."""
    return Tablet(api("inspector"), user("inspector"), wall).start()


@pytest.fixture
def pdf_text():
    def extract(response):
        pages = pypdf.PdfReader(io.BytesIO(response.content)).pages
        return " ".join(" ".join(page.extract_text() for page in pages).split())

    return extract


@pytest.fixture
def source(file):
    return lambda name, content, /, **options: Source(file(name, content), Options(**options))
