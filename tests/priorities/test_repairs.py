import datetime as dt

import pytest
from django.utils import timezone

from inspections import services
from inspections.models import Defect
from priorities import ranking, repairs
from priorities.models import Assessment, Repair
from priorities.queue import batches, staleness
from tests import site


@pytest.fixture
def pair(wall):
    """Two leaks whose areas overlap."""
    site.zone()
    defects = site.defect(wall, reference="A"), site.defect(wall, station_m=210, reference="B")
    site.assessed()
    return defects


@pytest.fixture
def change(pair, api):
    client = api("authority")
    return lambda **values: client.patch(f"/api/v1/repairs/{pair[0].uuid}/", values)


def listed():
    return [row.defect.reference for row in ranking.all_rows()]


def test_a_repair_leaves_the_list_and_its_neighbour_is_recomputed(pair, change):
    together = site.assessed(pair[1]).impact
    for state in ("planned", "ordered"):
        assert change(state=state).json()["state"] == state
    assert staleness.is_current()
    assert change(state="repaired").json()["repaired_on"] == str(timezone.localdate())
    assert site.assessed(pair[1]).impact < 0.6 * together
    assert change(state="verified").status_code == 200
    assert listed() == ["B"]
    assert change(state="open", reason="It fell out again").json()["repaired_on"] is None
    assert site.assessed(pair[1]).impact == pytest.approx(together)


@pytest.mark.parametrize(
    ("before", "values", "field"),
    [
        ("open", {"state": "verified"}, "state"),
        ("open", {"state": "dismissed"}, "reason"),
        ("ordered", {"state": "planned"}, "reason"),
        ("repaired", {"state": "dismissed", "reason": "x"}, "state"),
        ("open", {"priority": 1}, "priority_reason"),
        ("open", {"cost": "-1"}, "cost"),
        ("open", {"state": "repaired", "repaired_on": "2999-01-01"}, "repaired_on"),
    ],
)
def test_a_step_that_makes_no_sense_or_lacks_a_reason_is_refused(
    pair, change, before, values, field
):
    change(state=before)
    assert list(change(**values).json()["errors"]) == [field]
    assert Assessment.objects.get(defect=pair[0]).state == before


@pytest.mark.parametrize("exists", [True, False])
def test_a_dismissed_leak_still_counts_for_its_neighbours_if_it_exists(pair, change, exists):
    together = site.assessed(pair[1]).impact
    change(state="dismissed", reason="The wall is replaced in May", exists_on_site=exists)
    assert (site.assessed(pair[1]).impact == pytest.approx(together)) == exists
    assert listed() == ["B"]


def test_a_dismissed_defect_returns_when_it_is_found_to_be_something_else(pair, change):
    change(state="dismissed", reason="Too small")
    services.save_defect(Defect.objects.get(reference="A"), {"note": "still there"})
    assert listed() == ["B"]
    services.save_defect(Defect.objects.get(reference="A"), {"safety_hazard": True})
    assert listed() == ["A", "B"]


def test_the_state_follows_a_repair_date_from_the_field(pair, change):
    change(state="ordered")
    services.save_defect(Defect.objects.get(reference="A"), {"repaired_on": dt.date(2025, 1, 1)})
    assert (Repair.objects.get().state, listed()) == ("repaired", ["B"])


def test_an_override_moves_the_row_and_leaves_the_computed_priority_in_view(
    pair, change, api, logged_in
):
    change(priority=4, priority_reason="The houses are empty")
    Assessment.objects.mark_stale()
    site.assessed()
    row = api("viewer").get("/api/v1/priorities/").json()["results"][1]
    assert (row["id"], row["priority"], row["computed_priority"]) == ("A", 4, 2)
    assert "(computed: 2): The houses are empty" in row["reason"]
    assert "in a residential area" in logged_in("viewer").get(pair[0].get_absolute_url()).text
    change(priority=None)
    assert Assessment.objects.get(defect=pair[0]).priority == 2


def test_a_running_computation_does_not_undo_a_decision(pair):
    Assessment.objects.mark_stale()
    batch = batches.claim(batches.waiting())
    results = batches.compute(batch)
    repairs.decide(pair[0], {"state": "ordered"})
    batches.store(batch, results)
    assert site.assessed(pair[0]).state == "ordered"


def test_history_has_who_when_before_and_after(pair, change, api):
    change(state="ordered", cost="120.50")
    latest, created = api("viewer").get(f"/api/v1/repairs/{pair[0].uuid}/history/").json()
    assert (latest["user"], created["user"], created["differences"]) == ("authority", None, [])
    assert latest["at"] > created["at"]
    assert latest["differences"] == [
        {"field": "state", "before": "open", "after": "ordered"},
        {"field": "cost", "before": None, "after": "120.50"},
    ]


def test_the_page_does_not_overwrite_a_decision_that_the_engineer_has_not_seen(pair, logged_in):
    client, url = logged_in("authority"), f"/defects/{pair[0].uuid}/decide/"
    client.post(url, {"state": "open", "seen": 0, "cost": "1.250"})
    assert (
        "decided on this defect meanwhile" in client.post(url, {"state": "ordered", "seen": 0}).text
    )
    client.post(url, {"state": "planned", "seen": 1, "only_state": ""})
    assert Repair.objects.values_list("state", "cost").get() == ("planned", 1250)
