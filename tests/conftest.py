import io
import os
from pathlib import Path

import hypothesis
import pypdf
import pytest
from config.accounts.models import Token, User
from django.test import Client
from django.utils import translation
from rest_framework.test import APIClient

from exchange.options import Options
from exchange.records import Source
from tests import site
from tests.inspections.records import Tablet

hypothesis.settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=40
)
hypothesis.settings.load_profile("seeded")


@pytest.fixture(scope="session")
def needs():
    """Returns what a test needs from outside, or skips it. In CI a missing part is a failure."""

    def check(value, reason):
        if not value:
            (pytest.fail if os.environ.get("TEST_EVERYTHING") else pytest.skip)(reason)
        return value

    return check


@pytest.fixture(scope="session")
def shared():
    folder = Path(__file__).resolve().parents[2] / "shared"
    if not (folder / "cases").exists():
        pytest.skip("the reference cases and real sites are not beside this checkout")
    return folder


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
        result.force_login(user(role), backend="config.accounts.roles.Backend")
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
    return lambda name, content, **options: Source(file(name, content), Options(**options))
