import datetime as dt
from uuid import uuid4

import pytest
from django.contrib import admin
from django.urls import reverse
from django.utils import timezone

from config.accounts.models import Role, Token, User
from config.api.urls import router
from inspections.models import Inspection
from tests import site

LISTS = [f"/api/v1/{prefix}/" for prefix, _view, _name in router.registry]
RECORDERS = {"inspector", "authority", "admin"}
STAFF = {"authority", "admin"}


@pytest.fixture
def keys(wall):
    site.zone()
    site.building()
    inspection = Inspection.objects.create(barrier=wall, date=dt.date(2025, 1, 1))
    defect = site.defect(wall)
    site.assessed()
    return {"wall": wall.uuid, "defect": defect.uuid, "inspection": inspection.uuid, "new": uuid4()}


@pytest.mark.parametrize("url", [*LISTS, "/api/v1/", "/api/v1/schema/"])
def test_the_api_is_read_by_every_role_and_by_no_stranger(keys, api, client, url):
    assert client.get(url).status_code == 401
    assert {api(role).get(url).status_code for role in Role.values} == {200}


@pytest.mark.parametrize(
    ("method", "url", "allowed"),
    [
        ("post", "calc/leak/", set(Role.values)),
        ("put", "defects/{new}/", RECORDERS),
        ("delete", "defects/{defect}/", {"admin"}),
        ("post", "inspections/", RECORDERS),
        ("post", "records/", RECORDERS),
        ("patch", "inspections/{inspection}/", RECORDERS),
        ("post", "barriers/", STAFF),
        ("patch", "barriers/{wall}/", STAFF),
    ],
)
def test_writing_depends_on_the_role(keys, api, client, method, url, allowed):
    url = f"/api/v1/{url.format(**keys)}"
    assert getattr(client, method)(url).status_code == 401
    statuses = {role: getattr(api(role), method)(url, {}).status_code for role in Role.values}
    assert {role for role, status in statuses.items() if status in (200, 204, 400)} == allowed
    assert {statuses[role] for role in statuses.keys() - allowed} <= {403}


@pytest.mark.parametrize(
    ("url", "allowed"),
    [
        ("/", set(Role.values)),
        ("/map/?bbox=8,49,10,51", set(Role.values)),
        ("/defects/{defect}/", set(Role.values)),
        ("/accounts/password/", set(Role.values)),
        ("/api/v1/schema/", set(Role.values)),
        ("/inspections/", set(Role.values)),
        ("/inspections/{inspection}/", set(Role.values)),
        ("/inspections/{inspection}.pdf", set(Role.values)),
        ("/tablet/", RECORDERS),
        ("/outbox/", RECORDERS),
        ("/conflicts/", STAFF),
        ("/defects/new/", RECORDERS),
        ("/defects/new/260/", RECORDERS),
        ("/defects/{defect}/edit/", RECORDERS),
        ("/defects/{defect}/code/", RECORDERS),
        ("/admin/inspections/barrier/add/", STAFF),
        ("/admin/accounts/user/", {"admin"}),
    ],
)
def test_pages_depend_on_the_role(keys, logged_in, client, url, allowed):
    def visit(visitor):
        return visitor.get(url.format(**keys), headers={"Accept": "text/html"}, follow=True)

    assert visit(client).request["PATH_INFO"] == "/accounts/login/"
    statuses = {role: visit(logged_in(role)).status_code for role in Role.values}
    assert statuses == {role: 200 if role in allowed else 403 for role in Role.values}


def test_every_admin_page_opens(keys, logged_in):
    client = logged_in("admin")
    Token.objects.issue(User.objects.get())
    for model in admin.site._registry:
        name = f"admin:{model._meta.app_label}_{model._meta.model_name}"
        assert client.get(reverse(f"{name}_changelist")).status_code == 200
        for row in model.objects.all()[:1]:
            for page in ("change", "history"):
                url = reverse(f"{name}_{page}", args=[admin.utils.quote(row.pk)])
                assert client.get(url).status_code == 200


@pytest.mark.parametrize(
    "end",
    [
        lambda: Token.objects.update(revoked_at=timezone.now()),
        lambda: Token.objects.update(expires_at=timezone.now()),
        lambda: User.objects.update(is_active=False),
    ],
    ids=["revoked", "expired", "user deactivated"],
)
def test_a_token_stops_working(api, end):
    client = api("viewer")
    assert client.get(LISTS[0]).status_code == 200
    end()
    assert client.get(LISTS[0]).status_code == 401
