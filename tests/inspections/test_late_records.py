"""Records that arrive after the register has moved on."""

import datetime as dt
from uuid import uuid4

import pytest

from inspections import services
from inspections.models import Barrier, Conflict, Defect, Finding, HeldRecord, Inspection, Stretch
from priorities import repairs
from priorities.models import Lapse
from tests import site
from tests.inspections.records import PANEL, Tablet, picture

STILL_THERE = {
    "values": {"repaired_on": None},
    "before": {"repaired_on": None},
    "finding": "confirmed",
}


def place(x_m):
    point = site.point(x_m, 0)
    return {"lat": point.y, "lon": point.x}


def redraw(*points):
    services.save_barrier(Barrier.objects.get(), {"geometry": site.line(*points)})


@pytest.mark.parametrize(
    ("line", "station_m"),
    [([(0, 0), (400, 0)], 6), ([(400, 0), (0, 0)], 394), ([(-150, 0), (400, 0)], 156)],
)
def test_a_defect_lands_on_its_place_whatever_became_of_the_line(tablet, line, station_m):
    redraw(*line)
    uuid = uuid4()
    assert tablet.deliver("defect", uuid, values=PANEL, place=place(6)).status_code == 201
    assert Defect.objects.get().station_m == pytest.approx(station_m, abs=0.01)

    moved = PANEL | {"station_m": 10}
    places = {"place": place(10), "before_place": place(6)}
    assert tablet.deliver("defect", uuid, values=moved, before=PANEL, **places).status_code == 201
    assert Defect.objects.get().geometry.distance(site.point(10, 0)) < 1e-7


def test_a_new_line_is_no_conflict_for_a_known_defect_even_without_a_place(tablet):
    defect = site.defect(tablet.wall, station_m=20)
    seen = tablet.seen(defect.uuid)
    redraw((400, 0), (0, 0))
    sent = tablet.deliver("defect", defect.uuid, values=seen | {"width_mm": 900}, before=seen)
    assert sent.status_code == 201
    assert Defect.objects.values_list("station_m", "width_mm").get() == (pytest.approx(380), 900)


def test_a_stretch_and_a_road_side_follow_a_reversed_line(tablet):
    redraw((400, 0), (0, 0))
    stretch = {"code": "530", "start_m": 10, "end_m": 30}
    tablet.deliver("stretch", values=stretch, place=place(10), end_place=place(30))
    assert Stretch.objects.values_list("start_m", "end_m").get() == pytest.approx((370, 390))
    sides = {"values": {"road_side": "left"}, "before": {"road_side": "right"}}
    assert (
        tablet.deliver("barrier", **sides, place=place(0), end_place=place(400)).status_code == 201
    )
    assert Barrier.objects.get().road_side == "right"


def test_a_deleted_defect_returns_only_if_an_engineer_says_so(tablet, logged_in):
    defect = site.defect(tablet.wall, reference="D1")
    uuid, seen = defect.uuid, tablet.seen(defect.uuid)
    defect.delete()
    values = seen | {"width_mm": 900}
    sent = [
        tablet.deliver("defect", uuid, values=values, before=seen, finding="remeasured"),
        tablet.photo(uuid4(), uuid, picture()),
    ]
    assert ([each.status_code for each in sent], Defect.objects.count()) == ([409, 409], 0)

    engineer = logged_in("authority")
    assert "decision: 2" in engineer.get("/").text
    assert "D1: The defect has been deleted" in engineer.get("/conflicts/").text
    engineer.post(f"/conflicts/held/{uuid}/")
    back = Defect.objects.get()
    assert (back.reference, back.width_mm, back.photos.get().is_missing) == ("D1", 900, False)
    assert [each.history_type for each in back.history.all()] == ["~", "+", "-", "+"]


def test_a_deleted_defect_returns_at_once_as_a_hazard(tablet):
    defect = site.defect(tablet.wall, safety_hazard=True)
    uuid = defect.uuid
    defect.delete()
    assert tablet.deliver("defect", uuid, **STILL_THERE).status_code == 201
    assert (site.assessed(Defect.objects.get()).priority, Lapse.objects.get().kind) == (
        1,
        "deletion",
    )


def test_an_engineer_assigns_the_records_of_a_wall_that_was_made_again(wall, api, user, logged_in):
    tablet, about = Tablet(api("inspector"), user("inspector"), wall), wall.uuid
    wall.delete()
    site.barrier(geometry=site.line((400, 0), (0, 0)))
    sent = [
        tablet.deliver("inspection", tablet.inspection, values={"date": "2025-05-05"}),
        tablet.deliver("defect", values=PANEL | {"safety_hazard": True}),
        tablet.deliver("defect", values=PANEL | {"centre_height_m": 9}, label="Too high"),
    ]
    assert [each.status_code for each in sent] == [409] * 3

    engineer, address = logged_in("authority"), f"/conflicts/held/{about}/"
    assert "not on the list: 1" in engineer.get("/").text
    assert "No barrier has" in engineer.post(address, {"barrier": "X"}, follow=True).text
    assert "Too high: " in engineer.post(address, {"barrier": "W1"}, follow=True).text
    assert tablet.deliver("defect", values=PANEL | {"station_m": 50}).status_code == 201
    stations = Defect.objects.order_by("pk").values_list("station_m", flat=True)
    assert list(stations) == pytest.approx([394, 350])
    engineer.post(address, {"discard": HeldRecord.objects.last().pk})
    assert not HeldRecord.objects.filter(decision="").exists()


@pytest.mark.parametrize("meanwhile", [{"note": "office"}, {"repaired_on": dt.date(2025, 9, 9)}])
def test_a_hazard_does_not_wait_in_a_conflict(tablet, meanwhile):
    defect = site.defect(tablet.wall)
    seen = tablet.seen(defect.uuid)
    services.save_defect(defect, meanwhile)
    values = seen | {"safety_hazard": True, "width_mm": 900}
    assert tablet.deliver("defect", defect.uuid, values=values, before=seen).status_code == 409
    assert (site.assessed(defect).priority, Defect.objects.get().width_mm) == (1, 1000)


def test_nor_does_one_from_the_api(wall, api):
    defect = site.defect(wall, "130")
    services.save_defect(defect, {"note": "office"})
    body = {"barrier": "W1", "code": "130", "station_m": 200, "safety_hazard": True, "version": 1}
    assert api("inspector").put(f"/api/v1/defects/{defect.uuid}/", body).status_code == 409
    assert site.assessed(defect).priority == 1


@pytest.mark.parametrize(("repaired_on", "priority"), [("2025-05-01", 1), ("2025-05-09", None)])
def test_a_hazard_seen_after_its_repair_is_open_again(tablet, repaired_on, priority):
    defect = site.defect(tablet.wall, safety_hazard=True)
    repairs.decide(defect, {"repaired_on": dt.date.fromisoformat(repaired_on)})
    tablet.deliver("defect", defect.uuid, **STILL_THERE)
    assert site.assessed(defect).priority == priority


def test_an_old_gone_does_not_close_what_was_seen_since(tablet, api, user):
    defect = site.defect(tablet.wall, safety_hazard=True)
    seen = tablet.seen(defect.uuid)
    later = Tablet(api("authority"), user("authority"), tablet.wall).start("2025-06-06")
    later.deliver("defect", defect.uuid, **STILL_THERE)
    gone = {"values": {"repaired_on": "2025-05-05"}, "before": seen, "finding": "gone"}
    assert tablet.deliver("defect", defect.uuid, **gone).status_code == 409
    assert site.assessed(defect).priority == 1


def test_a_record_about_a_defect_that_moved_to_another_wall_is_a_conflict(tablet):
    defect = site.defect(tablet.wall)
    seen = tablet.seen(defect.uuid)
    services.save_defect(defect, {"barrier": site.barrier("W2")})
    sent = tablet.deliver("defect", defect.uuid, values=seen | {"width_mm": 900}, before=seen)
    assert (sent.status_code, Conflict.objects.get().values["barrier"]) == (409, tablet.wall.pk)


def test_a_finding_holds_what_the_inspector_saw_and_restores_a_lost_defect(tablet):
    uuid = uuid4()
    assert tablet.deliver("defect", uuid, seen=PANEL, **STILL_THERE).status_code == 201
    services.save_defect(Defect.objects.get(), {"width_mm": 500.0})
    tablet.start("2025-06-06").deliver("defect", uuid, seen=PANEL, **STILL_THERE)
    assert [each.values["width_mm"] for each in Finding.objects.all()] == [1000, 1000]
    assert Defect.objects.get().width_mm == 500


@pytest.mark.parametrize("way", ["tablet", "api", "admin"])
def test_a_corrected_date_takes_the_defects_dates_along(tablet, api, logged_in, way):
    known = site.defect(tablet.wall)
    gone = {"values": {"repaired_on": "2025-05-05"}, "before": tablet.seen(known.uuid)}
    tablet.deliver("defect", known.uuid, finding="gone", **gone)
    tablet.deliver("defect", values=PANEL)
    right = {"date": "2026-05-05"}
    if way == "tablet":
        tablet.deliver("inspection", tablet.inspection, values=right, before={"date": "2025-05-05"})
    elif way == "api":
        api("authority").patch(f"/api/v1/inspections/{tablet.inspection}/", right)
    else:
        address = f"/admin/inspections/inspection/{Inspection.objects.get().pk}/change/"
        logged_in("admin").post(address, right | {"kind": "routine", "side": "both"})
    day = dt.date(2026, 5, 5)
    dates = Defect.objects.order_by("pk").values_list("found_on", "repaired_on")
    assert list(dates) == [(None, day), (day, None)]


def test_the_server_names_the_records_that_it_has_no_receipt_for(tablet):
    known, lost = tablet.record("defect", values=PANEL), str(uuid4())
    tablet.send(known)
    answer = tablet.client.post("/tablet/data/receipts/", [known["id"], lost])
    assert answer.json() == {"lost": [lost]}


def test_a_conflict_is_not_taken_over_a_version_that_nobody_compared(tablet, logged_in):
    defect = site.defect(tablet.wall)
    seen = tablet.seen(defect.uuid)
    services.save_defect(defect, {"note": "office"})
    tablet.deliver("defect", defect.uuid, values=seen | {"width_mm": 500}, before=seen)
    engineer = logged_in("authority")
    ((conflict, *_shown, stamp),) = engineer.get("/conflicts/").context["cases"]
    services.save_defect(defect, {"safety_hazard": True})
    form = {"decision": "taken", "seen": stamp}
    assert "changed again" in engineer.post(f"/conflicts/{conflict.pk}/", form, follow=True).text
    assert Defect.objects.get().safety_hazard


def test_a_new_hazard_beyond_a_shortened_wall_is_stored_at_its_end(tablet):
    redraw((0, 0), (200, 0))
    values = {"damage_code": "130", "station_m": 350, "safety_hazard": True, "note": "Leans"}
    assert tablet.deliver("defect", values=values, place=place(350)).status_code == 201
    defect = Defect.objects.get()
    assert defect.station_m == pytest.approx(200, abs=0.1)
    assert defect.note.startswith("Leans\nFound at")
    assert "150 m from the wall" in defect.note
