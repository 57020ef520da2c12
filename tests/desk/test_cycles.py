import datetime as dt

import pytest
from django.utils import timezone

from desk.programme import cycles
from inspections.models import Barrier, Inspection
from tests import site
from tests.forms import fields_of

TODAY = dt.date(2030, 6, 15)


@pytest.fixture(autouse=True)
def _today(monkeypatch):
    monkeypatch.setattr(timezone, "localdate", lambda *args: TODAY)


def inspect(wall, *visits):
    for visit in visits:
        day, kind, side = [*visit.split(), "both"][:3]
        wall.inspections.create(date=day, kind=kind, side=side, is_finished="open" not in visit)


def cycle_of(wall):
    return cycles.of(Barrier.objects.all())[wall.pk]


@pytest.mark.parametrize(
    ("visits", "kind", "due_on"),
    [
        ([], "main", "2030-06-15"),
        (["2029-03-01 main"], "routine", "2032-03-01"),
        (["2026-03-01 main", "2029-04-01 routine"], "main", "2032-03-01"),
        (
            ["2026-03-01 main", "2030-01-01 special", "2030-02-01 acceptance"],
            "routine",
            "2029-03-01",
        ),
        (["2026-03-01 main", "2030-01-01 routine front"], "routine", "2029-03-01"),
        (["2026-03-01 main", "2030-01-01 main both open"], "routine", "2029-03-01"),
        (["2029-03-01 main front", "2029-05-01 main back"], "routine", "2032-03-01"),
        (["2029-03-01 main front", "2029-05-01 routine back"], "main", "2030-06-15"),
        (["2030-01-01 routine"], "main", "2030-06-15"),
        (["2020-03-01 main"], "main", "2026-03-01"),
        (["2028-02-29 main"], "routine", "2031-02-28"),
    ],
    ids=[
        "never inspected",
        "a routine one follows a main one",
        "a routine one does not put off the main one",
        "a look after an accident resets nothing",
        "one face is not enough",
        "an unfinished one does not count",
        "of two walks the earlier counts",
        "a routine walk does not complete a main one",
        "routine ones alone leave the main one due",
        "where both are overdue the main one is asked for, with its own date",
        "a leap day",
    ],
)
def test_the_next_inspection(wall, visits, kind, due_on):
    inspect(wall, *visits)
    assert (cycle_of(wall).kind, str(cycle_of(wall).due_on)) == (kind, due_on)


def test_a_recent_year_excuses_no_wall_but_one_yet_to_be_built_is_not_due(db):
    new, planned = site.barrier("new", year_built=2029), site.barrier("planned", year_built=2032)
    assert (cycle_of(new).is_due, cycle_of(planned).is_due_soon) == (True, False)


def test_the_api_and_the_overview_follow_the_cycles_as_they_are_set(wall, api, logged_in):
    inspect(wall, "2028-01-01 main", "2030-05-01 special front")
    viewer, engineer = api("viewer"), logged_in("authority")
    assert viewer.get("/api/v1/inspections-due/").json()["results"] == []
    page = engineer.get("/inspections/cycles/edit/")
    api("authority").patch("/api/v1/planning-settings/", {"main_inspection_years": 2})
    engineer.post("/inspections/cycles/edit/", fields_of(page) | {"inspection_years": "4"})
    settings = viewer.get("/api/v1/planning-settings/").json()
    assert (settings["main_inspection_years"], settings["inspection_years"]) == (2, 4)
    (row,) = viewer.get("/api/v1/inspections-due/").json()["results"]
    assert (row["id"], row["last_inspected"]) == ("W1", "2030-05-01")
    assert (row["next_inspection"]["kind"], row["next_inspection"]["due_on"]) == (
        "main",
        "2030-01-01",
    )
    assert viewer.get("/api/v1/overview/").json()["inspections_due"] == 1


def test_the_programme_lists_what_is_due_now_and_soon_in_that_order(db, logged_in):
    for name, day in [("soon", "2027-12-01"), ("later", "2030-01-01"), ("late", "2027-01-01")]:
        inspect(site.barrier(name), f"{day} main")
    site.barrier("never")
    page = logged_in("viewer").get("/inspections/due/").context
    assert [each.barrier.reference for each in page["entries"]] == ["never", "late", "soon"]
    assert page["due_now"] == 2


def test_a_sheet_of_paper_counts_and_is_recorded_once(db, logged_in):
    wall, engineer = site.barrier(structure_number="6916 501"), logged_in("authority")
    sheet = fields_of(engineer.get("/inspections/new/")) | {
        "barrier": "6916 501",
        "date": "2026-05-04",
    }
    assert [engineer.post("/inspections/new/", sheet).status_code for _ in "12"] == [302, 302]
    assert "recorded already" in engineer.post("/inspections/new/", sheet | {"summary": "x"}).text
    assert Inspection.objects.get().inspector is None
    assert cycle_of(wall).main_due_on == dt.date(2032, 5, 4)


@pytest.mark.parametrize(
    ("wrong", "message"),
    [
        ({"date": "2031-01-01"}, "in the future"),
        ({"date": "0226-05-04"}, "year 0226 cannot be right"),
        ({"barrier": "W9"}, "No barrier"),
    ],
)
def test_a_wrong_sheet_is_refused_and_stays_in_the_form(wall, logged_in, wrong, message):
    sheet = {
        "barrier": "W1",
        "date": "2026-05-04",
        "kind": "main",
        "side": "both",
        "summary": "Rust",
    }
    page = logged_in("authority").post("/inspections/new/", sheet | wrong)
    assert message in page.text
    assert (fields_of(page)["summary"], Inspection.objects.count()) == ("Rust", 0)


def test_a_correction_counts_moves_dates_and_keeps_what_arrived_meanwhile(wall, logged_in, api):
    inspect(wall, "2030-01-01 routine front open")
    inspection, engineer = Inspection.objects.get(), logged_in("authority")
    defect = site.defect(wall, inspection=inspection, found_on=inspection.date)
    address = f"/inspections/{inspection.uuid}/edit/"
    shown = fields_of(engineer.get(address), tick=["is_finished"])
    advice = {"recommendation": "Renew the seals", "traffic_control": "lane"}
    assert (
        api("inspector").patch(f"/api/v1/inspections/{inspection.uuid}/", advice).status_code == 200
    )
    engineer.post(address, shown | {"kind": "main", "side": "both", "date": "2030-01-02"})
    stored = api("viewer").get(f"/api/v1/inspections/{inspection.uuid}/").json()
    assert stored.items() >= (advice | {"is_finished": True}).items()
    defect.refresh_from_db()
    assert cycle_of(wall).last_main_on == defect.found_on == dt.date(2030, 1, 2)


def test_a_summary_of_several_lines_can_be_corrected_in_a_browser(wall, logged_in):
    inspection = wall.inspections.create(date="2030-01-01", summary="Rust\nIvy")
    engineer, address = logged_in("authority"), f"/inspections/{inspection.uuid}/edit/"
    shown = fields_of(engineer.get(address)) | {"summary": "Rust\nMoss"}
    engineer.post(address, {name: text.replace("\n", "\r\n") for name, text in shown.items()})
    assert Inspection.objects.get().summary == "Rust\nMoss"


def test_a_date_before_the_wall_was_built_is_saved_only_when_confirmed(db, logged_in):
    site.barrier(year_built=2016, structure_number="6916 513")
    engineer = logged_in("authority")
    sheet = {"barrier": "6916513", "date": "2006-05-04", "kind": "main", "side": "both"}
    asked = engineer.post("/inspections/new/", sheet)
    assert "before the wall was built" in asked.text
    assert not Inspection.objects.exists()
    engineer.post("/inspections/new/", fields_of(asked, tick=["confirmed"]))
    assert Inspection.objects.get().date.year == 2006


def test_the_api_refuses_a_mistyped_year(wall, api):
    sent = {"barrier": "W1", "date": "0226-05-04"}
    assert "0226" in str(api("inspector").post("/api/v1/inspections/", sent).json()["errors"])


@pytest.mark.parametrize(("stored", "typed"), [("6916 513", "6916513"), ("6916513", "6916 513")])
def test_lists_find_a_structure_number_however_it_is_spaced(db, logged_in, stored, typed):
    for wall in (site.barrier("Wanted", structure_number=stored), site.barrier("Unwanted")):
        inspect(wall, "2029-01-01 routine")
        site.defect(wall)
    site.assessed()
    engineer = logged_in("authority")
    for address in ("/barriers/", "/inspections/", "/inspections/due/", "/api/v1/priorities/"):
        page = engineer.get(address, {"q": typed}).text
        assert ("Wanted" in page, "Unwanted" in page) == (True, False), address
