"""The three ratings, from each way in to the list and the plan."""

from uuid import uuid4

import pytest

from exchange.problems import InputError
from inspections import services
from inspections.importing import import_defects
from inspections.models import Conflict, Defect, Finding
from priorities import lapses, merging, reasons, repairs
from priorities.models import Lapse, Repair
from tests import site
from tests.forms import fields_of

POST = {"damage_code": "130", "station_m": 6}


def rate(defect, **values):
    services.save_defect(Defect.objects.get(pk=defect.pk), values)
    return site.assessed(defect)


@pytest.mark.parametrize(
    ("name", "priorities", "hazards"),
    [
        ("stability", [4, 3, 2, 1, 1], [3, 4]),
        ("traffic_safety", [4, 3, 2, 1, 1], [3, 4]),
        ("durability", [4, 4, 3, 2, 1], []),
    ],
)
def test_each_step_sets_its_least_priority(wall, name, priorities, hazards):
    defect = site.defect(wall, "120")
    for step, priority in enumerate(priorities):
        result = rate(defect, **{name: step})
        assert (result.priority, result.defect.safety_hazard) == (priority, step in hazards)
    assert f"{name.replace('_', ' ')} 4 of 4" in reasons.reason(result)


def test_a_mild_rating_leaves_a_loud_leak_its_priority_and_reason(wall):
    site.zone()
    before = site.assessed(defect := site.defect(wall))
    after = rate(defect, durability=2)
    assert (after.priority, reasons.reason(after)) == (2, reasons.reason(before))


@pytest.mark.parametrize("is_from_format_1", [False, True])
def test_a_graver_rating_ends_a_priority_set_by_hand(wall, is_from_format_1):
    defect = site.defect(wall, "120")
    repairs.decide(defect, {"priority": 4, "priority_reason": "Looks only"})
    if is_from_format_1:
        known = Repair.objects.get().priority_values
        Repair.objects.update(priority_values={"safety_hazard": known["safety_hazard"]})
    assert rate(defect, durability=1).priority == 4
    assert not Lapse.objects.exists()
    assert rate(defect, durability=3).priority == 2
    assert "Durability: – → 3" in lapses.explain(Lapse.objects.get())


def test_a_client_that_knows_no_ratings_cannot_clear_them_or_their_hazard(wall, api):
    client, path = api("inspector"), f"/api/v1/defects/{uuid4()}/"
    body = {"barrier": "W1", "code": "130", "station_m": 6}
    for status in (201, 200):
        answer = client.put(path, body | {"stability": 3})
        assert (answer.status_code, answer.json()["safety_hazard"]) == (status, True)
    assert "Lower the rating" in client.put(path, body | {"version": 1}).text
    kept = client.put(path, body | {"version": 1, "safety_hazard": True, "note": "Seen"})
    assert kept.json()["stability"] == 3
    assert client.put(path, body | {"version": 2, "stability": 5}).status_code == 400
    assert not client.put(path, body | {"version": 2, "stability": None}).json()["safety_hazard"]


def test_the_form_rates_and_says_why_the_hazard_stays(wall, logged_in):
    defect = site.defect(wall, "130")
    client, page = logged_in("inspector"), f"/defects/{defect.uuid}/edit/"
    client.post(page, fields_of(client.get(page)) | {"traffic_safety": "4"})
    assert "4: Traffic is in danger" in client.get(defect.get_absolute_url()).text
    fields = fields_of(client.get(page))
    del fields["safety_hazard"]
    assert "Lower the rating" in client.post(page, fields).text
    assert client.post(page, fields | {"traffic_safety": "1"}).status_code == 302
    assert site.assessed(defect).priority == 3


def test_a_late_grave_rating_counts_at_once_and_an_old_tablet_cannot_end_one(tablet):
    uuid = uuid4()
    tablet.deliver("defect", uuid, values=POST)
    before = tablet.seen(uuid)
    rate(defect := Defect.objects.get(), note="From the desk")
    tablet.start().deliver("defect", uuid, values={"stability": 4}, before=before)
    assert (site.assessed(defect).priority, Conflict.objects.count()) == (1, 1)

    rate(defect, stability=4)
    ending = {"values": {"safety_hazard": False}, "before": {"safety_hazard": True}}
    assert tablet.start("2025-06-06").deliver("defect", uuid, **ending).status_code == 409
    assert site.assessed(defect).priority == 1


def test_a_report_of_format_1_does_not_show_later_ratings(tablet):
    tablet.deliver("defect", values=POST)
    Finding.objects.update(values={"note": ""})
    rate(Defect.objects.get(), durability=3)
    assert Finding.objects.get().as_found().shown_ratings == []


@pytest.mark.parametrize("head", ["S;V;D", "Standsicherheit;Verkehrssicherheit;Dauerhaftigkeit"])
def test_a_file_rates_and_cannot_end_a_hazard_by_a_milder_rating(wall, source, head):
    def load(cells):
        rows = f"Nr;Wand;Station [m];Code;Gefahr;{head}\n1;W1;6;130;nein;{cells}\n"
        import_defects(source("list.csv", rows))
        return Defect.objects.values_list("safety_hazard", "stability", "traffic_safety").get()

    assert load("3;0;2: It may spread in the long run") == (True, 3, 0)
    assert load(";;")[:2] == (True, 3)
    assert load("1;0;2") == (True, 3, 0)
    assert Conflict.objects.last().values["stability"] == 1
    with pytest.raises(InputError, match=r'"2,5" is no rating'):
        load("2,5;0;0")


def test_a_merge_keeps_the_graver_ratings(wall):
    kept = site.defect(wall, stability=1, durability=3)
    merging.merge(site.defect(wall, stability=2, durability=0), kept)
    kept.refresh_from_db()
    assert (kept.stability, kept.traffic_safety, kept.durability) == (2, None, 3)
