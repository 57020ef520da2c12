import datetime as dt
import json
from uuid import uuid4

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from inspections import services
from inspections.models import Barrier, Conflict, Defect, Inspection, Receipt, Stretch
from tests import site
from tests.inspections.records import PANEL


def test_a_replay_does_nothing_even_after_later_changes(tablet):
    record = tablet.record("defect", values=PANEL)
    first = tablet.send(record)
    assert (first.status_code, first.json()["receipt"]) == (201, record["id"])
    services.save_defect(Defect.objects.get(), {"width_mm": 700})
    assert tablet.send(record | {"label": "the tablet's own"}).status_code == 200
    assert Defect.objects.values_list("width_mm", "found_on").get() == (700, dt.date(2025, 5, 5))
    assert not Conflict.objects.exists()


@pytest.mark.parametrize("same_id", [False, True])
def test_other_content_under_the_same_uuid_is_kept_as_a_conflict(tablet, same_id):
    record = tablet.record("defect", values=PANEL)
    tablet.send(record)
    other = record | {"values": PANEL | {"width_mm": 500}}
    other |= {"before": PANEL} if same_id else {"id": str(uuid4())}
    assert [tablet.send(other).status_code for _ in range(2)] == [409, 409]
    assert (Defect.objects.get().width_mm, Conflict.objects.get().values["width_mm"]) == (1000, 500)


def test_edits_made_offline_one_after_another_are_no_conflict(tablet):
    uuid, before = uuid4(), {}
    for values in (PANEL, PANEL | {"width_mm": 800}, PANEL | {"width_mm": 600}):
        assert tablet.deliver("defect", uuid, values=values, before=before).status_code == 201
        before = values
    assert [each.width_mm for each in Defect.history.all()] == [600, 800, 1000]


@pytest.mark.parametrize(("decision", "stored"), [("kept", (1000, "office")), ("taken", (500, ""))])
def test_an_engineer_decides_between_two_versions(tablet, logged_in, decision, stored):
    defect = site.defect(tablet.wall)
    seen = tablet.seen(defect.uuid)
    services.save_defect(defect, {"note": "office"})
    sent = tablet.deliver("defect", defect.uuid, values=seen | {"width_mm": 500}, before=seen)
    assert (sent.status_code, sent.json()["code"]) == (409, "conflict")

    engineer = logged_in("authority")
    ((conflict, _kind, differences, _stamp),) = engineer.get("/conflicts/").context["cases"]
    assert differences == [("Height (mm)", "1000", "500"), ("Note", "office", "–")]
    engineer.post(f"/conflicts/{conflict.pk}/", {"decision": decision})
    late = engineer.post(f"/conflicts/{conflict.pk}/", {"decision": "taken"}, follow=True)
    assert "decided this already" in late.text
    assert Defect.objects.values_list("width_mm", "note").get() == stored


def test_a_refused_put_is_kept_for_the_engineer_too(wall, api, logged_in):
    defect = site.defect(wall)
    body = {"barrier": "W1", "code": "270", "station_m": 5, "found_on": "2025-01-02"}
    for _ in range(2):
        assert api("inspector").put(f"/api/v1/defects/{defect.uuid}/", body).status_code == 409
    logged_in("authority").post(f"/conflicts/{Conflict.objects.get().pk}/", {"decision": "taken"})
    defect.refresh_from_db()
    assert (defect.code, defect.found_on) == ("270", dt.date(2025, 1, 2))


def test_a_defect_keeps_what_each_inspection_found(tablet):
    uuid, there = uuid4(), {"repaired_on": None}
    tablet.deliver("defect", uuid, values=PANEL)
    tablet.start("2025-06-06").deliver(
        "defect", uuid, finding="confirmed", values=there, before=there
    )
    for day, finding, values in [
        ("2025-07-07", "remeasured", {"width_mm": 1500}),
        ("2025-08-08", "gone", {"repaired_on": "2025-08-08"}),
    ]:
        tablet.start(day).deliver(
            "defect", uuid, finding=finding, values=values, before=tablet.seen(uuid)
        )
    defect = Defect.objects.get()
    assert [(each.result, each.as_found().width_mm) for each in defect.findings.order_by("pk")] == [
        ("new", 1000),
        ("confirmed", 1000),
        ("remeasured", 1500),
        ("gone", 1500),
    ]
    assert defect.repaired_on == dt.date(2025, 8, 8)


def test_confirming_what_the_office_took_for_repaired_needs_a_decision(tablet):
    defect, there = site.defect(tablet.wall, repaired_on=dt.date(2025, 1, 1)), {"repaired_on": None}
    sent = tablet.deliver("defect", defect.uuid, finding="confirmed", values=there, before=there)
    assert sent.status_code == 409


@pytest.mark.parametrize(
    ("kind", "members", "field"),
    [
        ("defect", {"values": PANEL | {"station_m": 900}}, "station_m"),
        ("defect", {"values": PANEL | {"damage_code": "999"}}, "damage_code"),
        ("defect", {"values": PANEL | {"version": 9}}, "version"),
        ("defect", {"values": {"station_m": 5}}, "damage_code"),
        ("defect", {"values": PANEL, "inspection": str(uuid4())}, "inspection"),
        ("defect", {"values": PANEL, "barrier": str(uuid4())}, "barrier"),
        ("defect", {"values": PANEL, "format": 2}, "format"),
        ("inspection", {"values": {"date": "2999-01-01"}}, "date"),
        ("stretch", {"values": {"code": "530", "start_m": 9, "end_m": 3}}, "end_m"),
        ("stretch", {"values": {"code": "620", "start_m": 0, "end_m": 500}}, "end_m"),
        ("barrier", {"values": {"name": "mine"}}, "name"),
        ("photo", {"content": "?"}, "content"),
    ],
)
def test_a_refusal_names_the_field_and_gives_no_receipt(tablet, kind, members, field):
    response = tablet.deliver(kind, **members)
    assert (response.status_code, list(response.json()["errors"])) == (400, [field])
    assert Receipt.objects.count() == 1  # The inspection's.


def test_nobody_sends_another_users_record_as_their_own(tablet, api):
    response = api("authority").post("/api/v1/records/", tablet.record("defect", values=PANEL))
    assert (response.status_code, response.json()["code"]) == (403, "wrong_user")


def test_only_ones_own_untouched_defect_can_be_withdrawn(tablet):
    own, edited, known = uuid4(), uuid4(), site.defect(tablet.wall).uuid
    for uuid in (own, edited):
        tablet.deliver("defect", uuid, values=PANEL)
    services.save_defect(Defect.objects.get(uuid=edited), {"note": "office"})
    answers = [tablet.deliver("defect", uuid, withdrawn=True) for uuid in (own, edited, known)]
    assert [each.status_code for each in answers] == [201, 400, 400]
    assert set(Defect.objects.values_list("uuid", flat=True)) == {edited, known}


@pytest.mark.parametrize(("assumed", "status", "height_m"), [(True, 201, 5), (False, 409, 4)])
def test_an_assumed_height_is_corrected_and_a_surveyed_one_goes_to_an_engineer(
    tablet, assumed, status, height_m
):
    Barrier.objects.update(height_assumed=assumed)
    sent = tablet.deliver("barrier", values={"height_m": 5}, before={"height_m": 4})
    assert sent.status_code == status
    assert Barrier.objects.values_list("height_m", "height_assumed").get() == (height_m, False)


def test_a_stretch_is_no_defect_and_stays_on_the_ground(tablet):
    tablet.deliver("stretch", values={"code": "530", "start_m": 10, "end_m": 50})
    services.save_barrier(tablet.wall, {"geometry": site.line((400, 0), (0, 0))})
    assert Stretch.objects.values_list("start_m", "end_m").get() == pytest.approx((350, 390))
    assert not Defect.objects.exists()


def test_a_size_from_an_assumed_layout_is_assumed_until_it_is_measured(tablet):
    tablet.deliver("defect", values=PANEL | {"size_assumed": True})
    defect = Defect.objects.get()
    assert {"width_mm", "length_mm"} <= set(site.assessed(defect).assumed)
    services.save_defect(defect, {"width_mm": 900})
    assert "width_mm" not in site.assessed(defect).assumed


def upload(client, content):
    return client.post("/outbox/", {"file": SimpleUploadedFile("outbox.json", content.encode())})


def test_an_outbox_file_is_stored_in_its_authors_name_and_only_once(tablet, logged_in):
    tablet.inspection = str(uuid4())
    records = [
        tablet.record("inspection", tablet.inspection, values={"date": "2025-09-09"}),
        tablet.record("defect", values=PANEL | {"station_m": 900}),
        "rubbish",
        tablet.record("defect", values=PANEL),
    ]
    content = json.dumps({"type": "noisewall-outbox", "records": records})
    first, second = (upload(logged_in("authority"), content).context["result"] for _ in range(2))
    assert (first.stored, second.stored, second.known) == (2, 0, 2)
    assert "record 2: station_m: This is past the end" in str(first.refused[0])
    assert Defect.history.get().history_user == Inspection.objects.first().inspector == tablet.user
    assert tablet.send(records[3]).status_code == 200


def test_an_inspector_cannot_import_someone_elses_records(tablet, user, logged_in):
    record = tablet.record("defect", values=PANEL, user=user("authority").pk)
    content = json.dumps({"type": "noisewall-outbox", "records": [record]})
    assert "Another user recorded this" in upload(logged_in("inspector"), content).text
    assert not Defect.objects.exists()


@pytest.mark.parametrize(
    ("content", "cause"), [('{"type": "noisewall-outbox", "rec', "cut short"), ("[]", "no outbox")]
)
def test_a_file_that_is_no_outbox_is_named(logged_in, content, cause):
    assert cause in upload(logged_in("inspector"), content).text


def test_an_inspection_is_finished_unless_the_tablet_says_that_it_is_not(tablet):
    assert Inspection.objects.get().is_finished
    uuid, before, states = uuid4(), {}, []
    advice = {"recommendation": "Soon.", "traffic_control": "lane", "access_equipment": "ladder"}
    for said in (
        {"is_finished": False},
        {"is_finished": True, **advice},
        {"is_finished": False},
        {"summary": "By the first release's app."},
    ):
        values = {"date": "2025-06-06", **said}
        assert tablet.deliver("inspection", uuid, values=values, before=before).status_code == 201
        copy = tablet.client.get(f"/tablet/data/barriers/{tablet.wall.uuid}/").json()
        before = copy["inspections"][0]["values"]
        states.append(before["is_finished"])
    assert states == [False, True, False, True]
    assert Inspection.objects.values(*advice).get(uuid=uuid) == advice
