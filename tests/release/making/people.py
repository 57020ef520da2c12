"""The invented users, their logins, and clients that act as them."""

from datetime import UTC, datetime
from functools import cache

from axes.models import AccessAttempt, AccessAttemptExpiration, AccessFailureLog, AccessLog
from django.contrib.admin.models import CHANGE, LogEntry
from django.contrib.auth.models import Group, Permission
from django.contrib.sessions.models import Session
from rest_framework.test import APIClient

from operations.accounts.models import Token, User
from plans.models import Plan, Rate

ROLES = {"ada": "admin", "eva": "authority", "ina": "inspector", "vic": "viewer"}
PAST = datetime(2025, 1, 1, tzinfo=UTC)
FAR_AHEAD = datetime(2125, 1, 1, tzinfo=UTC)


def password(name):
    return f"invented-password-of-{name}"


def create():
    users = {
        name: User.objects.create_user(name, f"{name}@example.org", password(name), role=role)
        for name, role in ROLES.items()
    }
    tokens = {
        "valid": Token.objects.issue(users["eva"], "Asset database", FAR_AHEAD),
        "expired": Token.objects.issue(users["vic"], "Old map", PAST),
        "revoked": Token.objects.issue(users["ina"], "Lost tablet"),
    }
    client("ada").post(f"/accounts/tokens/{users['ina'].tokens.get().pk}/revoke/")
    return {"passwords": {name: password(name) for name in ROLES}, "tokens": tokens}


@cache
def client(name):
    result = APIClient(HTTP_HOST="localhost")
    assert _log_in(result, name, password(name)).status_code == 302
    return result


def lasting_session():
    """Stretches every login, so that the tests do not depend on the day they run."""
    Session.objects.update(expire_date=FAR_AHEAD)
    return {"user": "eva", "cookie": f"sessionid={client('eva').cookies['sessionid'].value}"}


def fill_unused_tables():
    """Rows that no page writes, but that a program using Django's own models may have."""
    group = Group.objects.create(name="Budget office")
    group.permissions.add(Permission.objects.get(codename="change_rate"))
    viewer = User.objects.get(username="vic")
    viewer.groups.add(group)
    viewer.user_permissions.add(Permission.objects.get(codename="change_plan"))

    admin = User.objects.get(username="ada")
    for changed in (Rate.objects.filter(code="A114"), Plan.objects.filter(status="approved")):
        LogEntry.objects.log_actions(admin.pk, changed, CHANGE, "An invented change")

    _log_in(APIClient(HTTP_HOST="localhost"), "nobody", "wrong")
    attempt = AccessAttempt.objects.get()
    AccessAttemptExpiration.objects.create(access_attempt=attempt, expires_at=PAST)
    for model in (AccessFailureLog, AccessLog):
        model.objects.create(username="nobody", ip_address=attempt.ip_address)


def _log_in(browser, name, word):
    form = {"username": name, "password": word}
    return browser.post("/accounts/login/", form, format="multipart")
