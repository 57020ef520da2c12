import pytest
from django.utils import timezone

from priorities import feed, repairs
from priorities.models import Change
from tests import site


@pytest.fixture
def news(api):
    """Each call gives what has changed since the last."""
    client, state = api("viewer"), {"cursor": 0}

    def ask():
        url, found = f"/api/v1/changes/?page_size=2&cursor={state['cursor']}", []
        while url:
            page = client.get(url).json()
            found, url, state["cursor"] = found + page["results"], page["next"], page["cursor"]
        return {(each["kind"], each["removed"]): each["content"] for each in found}

    return ask


def test_the_feed_reports_changes_and_removals_once(wall, news):
    site.zone()
    defect = site.defect(wall)
    site.assessed()
    first = news()
    assert first.keys() == {("barrier", False), ("defect", False), ("priority", False)}
    assert first["priority", False]["priority"] == 2
    assert news() == {}
    repairs.decide(defect, {"state": "repaired"})
    assert news().keys() == {("defect", False), ("priority", True)}
    defect.delete()
    assert news() == {("defect", True): None, ("priority", True): None}
    assert Change.objects.count() == 3


def test_a_change_that_commits_late_is_not_skipped(wall, news):
    late = Change.objects.values("id", "kind", "uuid", "changed_at").get()
    Change.objects.all().delete()
    site.defect(wall)
    news()
    Change.objects.create(**late)
    assert news().keys() == {("barrier", False)}


def test_a_first_call_can_start_from_a_time(wall, api):
    feed.number_changes()
    since = timezone.now()
    site.barrier("W2")
    results = api("viewer").get("/api/v1/changes/", {"since": since.isoformat()}).json()["results"]
    assert [each["content"]["id"] for each in results] == ["W2"]


def test_a_barriers_new_id_reaches_its_defects_and_inspections(tablet, api):
    site.defect(tablet.wall)
    viewer = api("viewer")
    cursor = viewer.get("/api/v1/changes/").json()["cursor"]
    api("authority").patch(f"/api/v1/barriers/{tablet.wall.uuid}/", {"id": "New"})
    rows = viewer.get(f"/api/v1/changes/?cursor={cursor}").json()["results"]
    shown = {each["kind"]: each["content"].get("barrier") for each in rows}
    assert shown == {"barrier": None, "defect": "New", "inspection": "New"}


def test_a_finding_or_a_stretch_changes_its_inspection(tablet, api):
    viewer = api("viewer")
    cursor = viewer.get("/api/v1/changes/").json()["cursor"]
    tablet.deliver("stretch", values={"code": "530", "start_m": 1, "end_m": 2})
    (row,) = viewer.get(f"/api/v1/changes/?cursor={cursor}").json()["results"]
    assert len(row["content"]["stretches"]) == 1


def test_a_cursor_that_is_ahead_or_from_before_a_restore_is_refused(wall, api):
    def ask(cursor):
        return api("viewer").get(f"/api/v1/changes/?cursor={cursor}")

    old = ask(0).json()["cursor"]
    assert (ask(old).status_code, ask(old + 1).json()["code"]) == (200, "cursor_invalid")
    feed.void_cursors()
    site.defect(wall)
    fresh = ask(0).json()
    assert (ask(old).status_code, len(fresh["results"])) == (410, 3)
    assert ask(fresh["cursor"]).json()["results"] == []
