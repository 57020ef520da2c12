import base64

import pytest

from operations.accounts import first_admin
from operations.accounts.models import Token, User

pytestmark = pytest.mark.django_db

ACCOUNT = {"username": "chief", "password1": "birch-lorry-42", "password2": "birch-lorry-42"}


def test_only_the_printed_link_creates_the_first_administrator_and_only_once(client):
    link = first_admin.link()
    assert client.post("/accounts/first/guess/", ACCOUNT).status_code == 410
    assert client.post(link, ACCOUNT).url == "/"
    assert client.post(link, ACCOUNT | {"username": "second"}).status_code == 410
    assert User.objects.get().is_superuser


def test_guessing_passwords_is_throttled(client):
    User.objects.create_user("anna", password="right")
    for _ in range(10):
        client.post("/accounts/login/", {"username": "anna", "password": "wrong"})
    response = client.post("/accounts/login/", {"username": "anna", "password": "right"})
    assert (response.status_code, "Too many attempts" in response.text) == (429, True)


def test_a_tokens_secret_is_not_stored(user):
    secret = Token.objects.issue(user("viewer"))
    assert secret not in str(list(Token.objects.values()))


def test_the_health_check_needs_no_login(client):
    assert client.get("/healthz").json()["database"] == "ok"


def test_an_expired_login_reloads_a_live_page_instead_of_nesting_the_form_in_it(client):
    assert client.get("/", headers={"HX-Request": "true"}).headers["HX-Refresh"] == "true"


def test_a_token_is_shown_once_and_revoked_on_the_page(logged_in, client):
    page = logged_in("viewer")
    form = {"label": "QGIS", "user": User.objects.get().pk, "days": 30}
    secret = page.post("/accounts/tokens/", form).context["secret"]
    assert secret not in page.get("/accounts/tokens/").text
    as_password = {"Authorization": "Basic " + base64.b64encode(f"any:{secret}".encode()).decode()}
    assert client.get("/ogc/", headers=as_password).status_code == 200
    page.post(f"/accounts/tokens/{Token.objects.get().pk}/revoke/")
    assert client.get("/ogc/", headers=as_password).json()["code"] == "authentication_failed"


def test_only_an_administrator_handles_other_peoples_tokens(logged_in, user):
    form = {"label": "mine now", "user": user("admin").pk}
    assert logged_in("authority").post("/accounts/tokens/", form).context["secret"] is None
    assert (
        logged_in("admin")
        .post("/accounts/tokens/", form | {"user": user("viewer").pk})
        .context["secret"]
    )
    url = f"/accounts/tokens/{Token.objects.get().pk}/revoke/"
    assert [logged_in(role).post(url).status_code for role in ("authority", "admin")] == [404, 302]
