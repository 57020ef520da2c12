import datetime as dt

import pytest
from django.utils import timezone

from inspections.models import Assignment
from operations.accounts.models import User
from tests import site
from tests.forms import fields_of

ASSIGN, CHANGE = "/inspections/assignments/new/", "/inspections/assignments/edit/"
API = "/api/v1/assignments/"


def day(days):
    return timezone.localdate() + dt.timedelta(days=days)


@pytest.fixture
def engineer(logged_in):
    return logged_in("authority")


@pytest.fixture
def colleague(db):
    return User.objects.create(username="ben", role="inspector")


@pytest.fixture
def assign(user):
    def create(wall, **values):
        usual = {"kind": "main", "inspector": user("inspector"), "due_on": day(30)}
        return Assignment.objects.create(barrier=wall, **usual | values)

    return create


def assigned():
    rows = Assignment.objects.order_by("barrier__reference", "pk")
    return list(rows.values_list("barrier__reference", "kind", "inspector__username"))


def test_a_road_is_assigned_once_and_as_it_was_listed(engineer, user):
    for name, road in [("W1", "A 5"), ("W2", "A5"), ("W3", "B 36")]:
        wall = site.barrier(name, road=road)
        if name == "W2":
            wall.inspections.create(date=day(-1200), kind="main")
    choice = fields_of(engineer.get("/inspections/due/?road=A+5"))["filter"]
    page = engineer.get(ASSIGN, {"filter": choice, "all": "true"})
    site.barrier("W4", road="A 5")
    form = fields_of(page) | {"inspector": user("inspector").pk, "due_on": day(30)}
    for _click in range(2):
        answer = engineer.post(page.wsgi_request.get_full_path(), form, follow=True)
        assert "Inspections assigned: 2." in answer.text
    assert assigned() == [("W1", "main", "inspector"), ("W2", "routine", "inspector")]


def test_what_a_colleague_assigned_meanwhile_is_left_and_named(wall, engineer, assign, colleague):
    page = engineer.get(ASSIGN, {"barrier": [wall.pk, site.barrier("W2").pk]})
    assign(wall, kind="routine")
    form = fields_of(page) | {"inspector": colleague.pk, "due_on": day(3)}
    answer = engineer.post(ASSIGN, form, follow=True)
    assert "Left alone: W1. It is assigned to inspector already." in answer.text
    engineer.post(ASSIGN, form | {"listed": wall.pk, "kind": "special"})
    assert assigned() == [
        ("W1", "routine", "inspector"),
        ("W1", "special", "ben"),
        ("W2", "main", "ben"),
    ]


def test_a_past_date_is_refused_and_the_choice_is_kept(wall, engineer, colleague):
    form = {"listed": str(wall.pk), "inspector": colleague.pk, "due_on": day(-1)}
    page = engineer.post(ASSIGN, form)
    assert "in the past" in page.text
    assert (fields_of(page)["listed"], assigned()) == (str(wall.pk), [])


@pytest.mark.parametrize("address", [ASSIGN, CHANGE])
@pytest.mark.parametrize("key", ["", "x", "9" * 30, "404"])
def test_with_nothing_ticked_the_page_says_so(wall, engineer, address, key):
    assert (
        "Tick at least"
        in engineer.get(address, {"barrier": key, "assignment": key}, follow=True).text
    )


def test_handing_over_changes_only_the_inspector_and_nothing_unseen(
    wall, engineer, assign, colleague
):
    late = assign(wall, due_on=day(-5), note="Key at the depot")
    moved = assign(site.barrier("W2"))
    page = engineer.get(CHANGE, {"filter": "inspector=inspector", "all": "true"})
    Assignment.objects.filter(pk=moved.pk).update(due_on=day(60))
    answer = engineer.post(CHANGE, fields_of(page) | {"inspector": colleague.pk}, follow=True)
    assert "Left alone: W2. Someone has changed it meanwhile." in answer.text
    assert assigned() == [("W1", "main", "ben"), ("W2", "main", "inspector")]
    late.refresh_from_db()
    assert (late.due_on, late.note) == (day(-5), "Key at the depot")


def test_withdrawing_spares_one_that_was_done_meanwhile(wall, engineer, assign):
    keys = [assign(each).pk for each in (wall, site.barrier("W2"))]
    form = fields_of(engineer.get(CHANGE, {"assignment": keys})) | {"withdraw": "true"}
    wall.inspections.create(date=day(0), kind="main")
    assert "It is done already." in engineer.post(CHANGE, form, follow=True).text
    assert assigned() == [("W1", "main", "inspector")]


def test_it_is_overdue_until_both_faces_have_had_that_kind(wall, assign, api, engineer):
    assign(wall, due_on=day(-1), assigned_on=day(-20))
    viewer = api("viewer")

    def states():
        (row,) = viewer.get(API).json()["results"]
        counts = engineer.get("/inspections/assignments/").context["counts"]
        return row["state"], row["done_on"], [count for _state, count in counts]

    wall.inspections.create(date=day(-30), kind="main")
    wall.inspections.create(date=day(-9), kind="routine")
    wall.inspections.create(date=day(-8), kind="main", side="front")
    assert states() == ("overdue", None, [1, 1, 0])
    assert "The back is still to be seen." in engineer.get("/inspections/assignments/").text
    wall.inspections.create(date=day(-2), kind="main", side="back")
    assert states() == ("done", str(day(-2)), [0, 0, 1])


def test_an_inspector_gets_their_own_from_all_districts(db, assign, colleague, logged_in, api):
    assign(site.barrier("own", district="South"))
    assign(site.barrier("other", district="North"), inspector=colleague)
    User.objects.filter(username="inspector").update(district="North")
    page = logged_in("inspector").get("/inspections/assignments/", follow=True)
    assert [each.barrier.reference for each in page.context["page"]] == ["own"]
    assert [row["barrier"] for row in api("inspector").get(API).json()["results"]] == ["own"]


def test_the_api_assigns_once_changes_and_withdraws(wall, api, user, colleague):
    client = api("authority")
    wanted = {"barrier": "W1", "kind": "main", "inspector": "ben", "due_on": day(9)}
    first = client.post(API, wanted)
    assert first.json() == client.post(API, wanted).json()
    assert (first.json()["state"], first.json()["assigned_by"]) == ("open", "authority")
    assert client.post(API, wanted | {"kind": "routine"}).json()["code"] == "assignment_conflict"
    for wrong in ({"inspector": user("viewer").username}, {"kind": "acceptance"}):
        assert client.post(API, wanted | wrong).json()["errors"].keys() == wrong.keys()
    special = client.post(API, wanted | {"kind": "special"}).json()
    assert client.patch(f"{API}{special['uuid']}/", {"kind": "main"}).status_code == 409

    address, seen = f"{API}{first.json()['uuid']}/", {"If-Match": first["ETag"]}
    assert client.patch(address, {"note": "Ladder"}, headers=seen).json()["note"] == "Ladder"
    assert client.delete(address, headers=seen).status_code == 412
    assert client.delete(address).status_code == 204
    assert assigned() == [("W1", "special", "ben")]


def test_an_inspection_that_was_finished_before_does_not_count(wall, api, user):
    morning = wall.inspections.create(date=day(0), kind="main")
    under_way = wall.inspections.create(date=day(0), kind="main", is_finished=False)
    wanted = {"barrier": "W1", "kind": "main", "inspector": user("inspector").username}

    def post():
        return api("authority").post(API, wanted | {"due_on": day(700)}).json()["state"]

    assert [post(), post(), len(assigned())] == ["open", "open", 1]
    (on_tablet,) = api("inspector").get("/tablet/data/assignments/").json()["assignments"]
    assert on_tablet["finished_before"] == [str(morning.uuid)]

    under_way.is_finished = True
    under_way.save()
    assert post() == "open"
    assert (Assignment.objects.done().count(), Assignment.objects.open().count()) == (1, 1)
