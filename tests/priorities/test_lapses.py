"""A decision or a measurement lapses with its facts, and the engineer is told."""

import datetime as dt

import pytest

from inspections import services
from inspections.models import Defect, Measurement
from priorities import lapses, repairs
from priorities.models import Lapse, Repair
from priorities.queue import sureness
from tests import site
from zoning.models import Zone

LOW = {"priority": 4, "priority_reason": "Nobody minds"}
FALSE_REPORT = {"state": "dismissed", "reason": "False report", "exists_on_site": False}
PANEL = {
    "damage_code_id": "260",
    "damage_type_id": "A114",
    "shape": "rectangle",
} | site.MISSING_PANEL


@pytest.fixture
def hole(wall):
    site.zone()
    defect = site.defect(wall, "A115", reference="H", width_mm=50.0, centre_height_m=1.5)
    site.assessed()
    return defect


def change(defect, **values):
    services.save_defect(Defect.objects.get(pk=defect.pk), values)
    return site.assessed(defect)


def confirm(tablet, defect):
    seen = {"repaired_on": None}
    sent = tablet.deliver("defect", defect.uuid, values=seen, before=seen, finding="confirmed")
    assert sent.status_code == 201
    return site.assessed(defect)


def told():
    return [lapses.explain(each) for each in Lapse.objects.unseen()]


def measure(defect, level_db=25.0):
    levels = {"si_damaged_db": [level_db] * 18, "si_intact_db": [30.0] * 18}
    Measurement(defect=Defect.objects.get(pk=defect.pk), **levels).save()


def test_a_hazard_ends_an_override_before_any_worker_runs(hole, logged_in):
    repairs.decide(hole, LOW)
    services.save_defect(Defect.objects.get(), {"safety_hazard": True})
    assert Defect.objects.get().assessment.priority == 1
    assert told() == [
        "The priority set by hand has lapsed (4: Nobody minds). A safety hazard has been reported."
    ]
    engineer = logged_in("authority")
    for path in ("/", "/overview/"):
        assert "have lapsed: 1" in engineer.get(path).text
    for path in ("/lapses/", hole.get_absolute_url()):
        assert "Nobody minds" in engineer.get(path).text
    engineer.post(f"/lapses/{Lapse.objects.get().pk}/")
    assert (told(), Lapse.objects.get().seen_by.username) == ([], "authority")


def test_an_override_of_a_known_hazard_holds_until_that_is_reported_again(hole, tablet):
    change(hole, safety_hazard=True)
    repairs.decide(hole, LOW)
    assert change(hole, note="Fenced off").priority == 4
    assert confirm(tablet, hole).priority == 1


@pytest.mark.parametrize(
    ("values", "holds"),
    [
        ({"note": "x", "station_m": 203.0}, True),
        ({"width_mm": 55.0}, True),
        ({"width_mm": 56.0}, False),
        ({"station_m": 20.0}, False),
        (PANEL, False),
    ],
)
def test_an_override_and_a_dismissal_hold_for_the_same_damage_only(hole, values, holds):
    repairs.decide(hole, LOW | {"state": "dismissed", "reason": "Accepted"})
    change(hole, **values)
    repair = Repair.objects.get()
    assert (repair.priority, repair.state) == ((4, "dismissed") if holds else (None, "open"))
    assert len(told()) == 2 * (not holds)


def test_small_steps_add_up(hole):
    repairs.decide(hole, LOW)
    change(hole, width_mm=54.0)
    change(hole, width_mm=58.0)
    assert "Diameter (mm): 50 → 58." in told()[0]


def test_a_new_line_voids_no_decision(hole, wall):
    repairs.decide(hole, LOW | {"cost": 100, "state": "ordered"})
    services.save_barrier(wall, {"geometry": site.line((400, 2), (-150, 2))})
    assert (site.assessed(hole).priority, told()) == (4, [])


def test_an_override_lapses_when_people_move_in(wall):
    site.zone("commercial")
    panel = site.defect(wall)
    assert site.assessed(panel).priority == 3
    repairs.decide(panel, LOW)
    Zone.objects.all().delete()
    site.zone()
    site.building()
    assert site.assessed(panel).priority < 3
    assert "Computed priority: 3 →" in told()[0]


def test_a_false_report_returns_when_confirmed_and_accepted_damage_does_not(hole, tablet):
    repairs.decide(hole, {"state": "dismissed", "reason": "Accepted"})
    assert confirm(tablet, hole).state == "dismissed"
    repairs.decide(hole, FALSE_REPORT)
    assert confirm(tablet.start("2025-06-06"), hole).status == "assessed"
    assert told() == [
        "The dismissal has lapsed (False report). An inspector found it on 6 Jun 2025."
    ]


def test_a_cost_figure_lapses_and_an_order_is_questioned(hole):
    repairs.decide(hole, {"cost": 80, "state": "ordered"})
    assert change(hole, **PANEL).state == "ordered"
    assert Repair.objects.get().cost is None
    change(hole, note="again")
    assert sorted(Lapse.objects.values_list("kind", flat=True)) == ["cost", "order"]


def test_a_repair_that_did_not_hold_is_told_and_frees_the_priority(hole):
    repairs.decide(hole, LOW | {"state": "repaired"})
    assert change(hole, repaired_on=None).state == "open"
    assert sorted(Lapse.objects.values_list("kind", flat=True)) == ["priority", "repair"]


@pytest.mark.parametrize("source", ["measured", "typed"])
def test_a_tau_counts_for_its_own_opening_only(hole, source):
    measure(hole) if source == "measured" else change(hole, tau=0.003)
    assert change(hole, width_mm=54.0).tau_source == source
    result = change(hole, **PANEL)
    assert (result.tau_source, result.priority) == ("computed", 2)
    assert result.tau > 0.9
    assert sureness.check_next()
    change(hole, note="again")
    assert len(told()) == 1
    assert "no longer counts" in told()[0]

    back = {"shape": "round", "width_mm": 50.0, "length_mm": None}
    assert (change(hole, **back).tau_source, told()) == (source, [])


def test_a_note_does_not_revive_a_measurement_but_an_engineer_can(hole, api, logged_in):
    measure(hole)
    change(hole, width_mm=70.0)
    body = {"si_damaged_db": [25] * 18, "si_intact_db": [30] * 18, "note": "corrected"}
    assert api("authority").put(f"/api/v1/measurements/{hole.uuid}/", body).json()["lapsed"]
    engineer, address = logged_in("authority"), f"/lapses/{Lapse.objects.get().pk}/"
    assert "made on another opening" in engineer.get(hole.get_absolute_url()).text
    engineer.post(address, {"uphold": "1"})
    assert site.assessed(hole).tau_source == "computed"
    engineer.post(address, {"uphold": Defect.objects.get().version})
    assert site.assessed(hole).tau_source == "measured"


def test_a_measurement_lapses_when_the_back_sheet_is_gone(wall):
    absorber = site.defect(wall, "A109", width_mm=300.0, centre_height_m=1.5)
    measure(absorber)
    assert change(absorber, back_cover_kg_m2=0.0).tau_source == "computed"


def test_a_decision_page_that_has_not_seen_a_hazard_decides_nothing(hole, logged_in):
    engineer, address = logged_in("authority"), f"/defects/{hole.uuid}/decide/"
    shown = engineer.get(address).context["form"].initial
    change(hole, safety_hazard=True)
    form = {name: shown[name] for name in ("seen", "seen_facts")} | FALSE_REPORT
    assert "changed meanwhile" in engineer.post(address, form).text
    assert site.assessed(hole).priority == 1


def test_a_date_alone_marks_a_repair(hole, api):
    def patch(**values):
        return api("authority").patch(f"/api/v1/repairs/{hole.uuid}/", values)

    assert patch(repaired_on="2025-04-02").json()["state"] == "repaired"
    assert patch(repaired_on="2025-04-03").json()["repaired_on"] == "2025-04-03"
    assert "reason" in patch(repaired_on=None).json()["errors"]
    assert patch(repaired_on=None, reason="A slip").json()["state"] == "open"
    assert "repaired_on" in patch(repaired_on=dt.date(2025, 1, 1), state="ordered").json()["errors"]


def test_the_api_shows_lapses_until_they_are_acknowledged(hole, api):
    repairs.decide(hole, LOW)
    change(hole, safety_hazard=True)
    engineer, address = api("authority"), f"/api/v1/repairs/{hole.uuid}/"
    assert [each["kind"] for each in engineer.get(address).json()["lapses"]] == ["priority"]
    assert len(engineer.get("/api/v1/priorities/?lapsed=true").json()["results"]) == 1
    assert engineer.post(f"{address}acknowledge/").json()["lapses"] == []
