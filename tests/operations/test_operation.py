import logging

import pytest
from django.core.cache import cache
from django.db import OperationalError

from config import logs
from operations.accounts import first_admin
from operations.accounts.models import Token
from priorities import ranking


def test_api_calls_are_throttled_for_each_user(api, settings):
    cache.clear()
    settings.API_CALLS_PER_MINUTE = 3
    *allowed, refused = (api("viewer").get("/api/v1/barriers/") for _ in range(4))
    assert [each.status_code for each in (*allowed, refused)] == [200, 200, 200, 429]
    assert (refused.json()["code"], int(refused["Retry-After"]) > 0) == ("throttled", True)
    assert api("inspector").get("/api/v1/barriers/").status_code == 200


def test_the_log_holds_no_secret(user):
    token, link = Token.objects.issue(user("viewer")), first_admin.link()
    error = ValueError(f"postgres://walls:hunter2@db/walls redis://:hunter2@redis Bearer {token}")
    record = logging.LogRecord("x", 40, "", 0, "Gone: %s", (link,), (ValueError, error, None))
    text = logs.Formatter().format(record)
    assert "Gone: /accounts/first/***/" in text
    assert f"postgres://walls:***@db/walls redis://:***@redis Bearer {token[:9]}***" in text


@pytest.mark.parametrize("path", ["/", "/api/v1/priorities/"])
def test_a_busy_database_asks_to_try_again(logged_in, monkeypatch, path):
    def locked(*arguments):
        raise OperationalError("database is locked")

    monkeypatch.setattr(ranking, "rows", locked)
    client = logged_in("viewer")
    client.raise_request_exception = False
    response = client.get(path)
    assert (response.status_code, response["Retry-After"]) == (503, "30")
    assert "Nothing was saved" in response.text


def test_no_page_may_run_an_inline_script(logged_in):
    policy = logged_in("viewer").get("/")["Content-Security-Policy"]
    assert "default-src 'self'" in policy
    assert "unsafe" not in policy


def test_people_change_their_password_and_an_administrator_resets_it(logged_in, user):
    ina, admin = user("inspector"), logged_in("admin")
    admin.post(
        f"/admin/accounts/user/{ina.pk}/password/",
        {"password1": "birch-lorry-1", "password2": "birch-lorry-1", "usable_password": "true"},
    )
    change = {
        "old_password": "birch-lorry-1",
        "new_password1": "elm-lorry-22",
        "new_password2": "elm-lorry-22",
    }
    logged_in("inspector").post("/accounts/password/", change)
    assert user("inspector").check_password("elm-lorry-22")


def test_only_an_administrator_sees_the_status(logged_in):
    assert logged_in("authority").get("/status/").status_code == 403
    assert "Nothing has failed" in logged_in("admin").get("/status/").text
