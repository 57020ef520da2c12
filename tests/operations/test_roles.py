import datetime as dt
import re
from uuid import uuid4

import pytest
from django.contrib import admin
from django.urls import get_resolver, reverse
from django.utils import timezone

from inspections.models import Inspection
from operations.accounts.models import Role, Token, User
from tests import site

ALL = set(Role.values)
RECORDERS = {"inspector", "authority", "admin"}
STAFF = {"authority", "admin"}
ADMIN = {"admin"}

# Who may use a route, by the start of its pattern and the method. The first match counts.
RULES = [
    (r"(healthz|favicon|language|accounts/(login|first)|tablet/(worker|app))", ".*", None),
    (r"status/|roads/layers/", ".*", ADMIN),
    (r"roads/(lines|posts|named/[^/]*/\w)", ".*", STAFF),
    (r"import/|lapses/<|plans/.*/(repaired|withdraw|take-out)/", ".*", STAFF),
    (r"api/v1/(calc|me/)|accounts/", ".*", ALL),
    (r"api/v1/defects", "delete", ADMIN),
    (r"api/v1/defects/.*/noise-map", "put", STAFF),
    (r"api/v1/(defects|inspections/|records|photos)", "put|post|patch", RECORDERS),
    (r"api/v1/(measurements|readings)", "put|delete", RECORDERS),
    (r"barriers/.*/measurement|measurements/.*/correct", ".*", RECORDERS),
    (r"api/|ogc/", "get", ALL),
    (r"api/", ".*", STAFF),
    (r"defects/.*(new|edit|code|photos|measurement)|defects/new|outbox|tablet/$", ".*", RECORDERS),
    (r"tablet/data", "get|post", RECORDERS),
    (r"conflicts|rates|.*/(decide|new|edit|act|room)/", ".*", STAFF),
    (r"", ".*", ALL),
]


def routes(patterns, prefix=""):
    """Every route with its methods. Django's admin is tested apart."""
    for each in patterns:
        pattern = prefix + str(each.pattern).lstrip("^").rstrip("$")
        if pattern.startswith("admin/"):
            continue
        if hasattr(each, "url_patterns"):
            yield from routes(each.url_patterns, pattern)
            continue
        view = getattr(each.callback, "cls", None)
        names = getattr(each.callback, "actions", None) or dir(view)
        methods = sorted({"get", "post", "put", "patch", "delete"}.intersection(names))
        yield from ((pattern, method) for method in methods or ["get", "post"])


def address(pattern):
    """With keys that match nothing: who may pass is settled before anything is looked up."""
    known = {"int:key": "1", "slug:table": "priorities", "slug:kind": "csv", "slug:name": "defects"}
    known |= {"int:id": "1", "int:zoom": "15", "int:x": "1", "int:y": "1"}
    return "/" + re.sub(r"\(\?P<.*?\)|<(.*?)>", lambda m: known.get(m[1], str(uuid4())), pattern)


@pytest.fixture
def keys(wall):
    site.zone()
    site.building()
    Inspection.objects.create(barrier=wall, date=dt.date(2025, 1, 1))
    site.assessed(site.defect(wall))


@pytest.mark.parametrize(("pattern", "method"), list(routes(get_resolver().url_patterns)))
def test_every_route_for_every_role(logged_in, client, pattern, method):
    allowed = next(
        who for start, how, who in RULES if re.match(start, pattern) and re.match(how, method)
    )

    def status(visitor):
        response = getattr(visitor, method)(address(pattern))
        assert response.status_code < 500
        is_sent_to_login = "/login/?next=" in response.get("Location", "")
        return 401 if is_sent_to_login else response.status_code

    assert (status(client) == 401) == (allowed is not None)
    statuses = {role: status(logged_in(role)) for role in ALL}
    if set(statuses.values()) != {405}:
        assert {role for role in ALL if statuses[role] not in (401, 403)} == (allowed or ALL)


@pytest.mark.parametrize(
    ("url", "allowed"), [("inspections/barrier/add/", STAFF), ("accounts/user/", ADMIN)]
)
def test_the_admin_depends_on_the_role(logged_in, url, allowed):
    statuses = {role: logged_in(role).get(f"/admin/{url}", follow=True).status_code for role in ALL}
    assert statuses == {role: 200 if role in allowed else 403 for role in ALL}


def test_every_admin_page_opens(keys, logged_in):
    client = logged_in("admin")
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
    assert client.get("/api/v1/priorities/").status_code == 200
    end()
    assert client.get("/api/v1/priorities/").status_code == 401
