"""A second file, or the same one again, meets what people have recorded meanwhile."""

import datetime as dt

import pytest
from django.utils import timezone

from exchange.problems import InputError
from inspections import conflicts, services
from inspections.importing import import_barriers, import_defects
from inspections.models import Barrier, Conflict, Defect
from priorities import repairs
from tests import site

HEAD = "id,barrier,station_m,code,width_mm,centre_height_m,safety_hazard,repaired_on,note\n"
HOLE = "1,W1,50,A115,50,2,,,\n"


@pytest.fixture
def load(wall, source):
    def run(rows, name="spring.csv", **options):
        read = source(name, HEAD + rows, **options)
        return import_defects(read), read

    return run


def stored(reference="1"):
    return Defect.objects.get(reference=reference)


def in_the_field(**values):
    services.save_defect(stored(), values)


@pytest.mark.parametrize("row", ["1,W2,50,270,,,,,\n", "1,W1,250,270,,,,,\n"])
def test_a_list_numbered_anew_is_a_problem_that_names_both(load, row):
    site.barrier("W2", geometry=site.line((0, 900), (400, 900)))
    load("1,W1,50,130,,,yes,,\n")
    with pytest.raises(InputError, match=r"130 Post.*hazard. on W1 at 50 m.*270 Face.* on W. at"):
        load(row, "december.csv")
    assert (stored().code, stored().safety_hazard) == ("130", True)

    summary, _read = load(row, "december.csv", id_prefix="Dec/")
    assert (summary.created, stored("Dec/1").code, stored().code) == (1, "270", "130")
    assert load(row, "december.csv", id_prefix="Dec/")[0].unchanged == 1

    load(row, "december.csv", same_ids=True)
    assert (stored().code, stored().safety_hazard) == ("270", True)
    assert Conflict.objects.get().values == {"safety_hazard": False}


@pytest.mark.parametrize(
    "closing", [{"state": "repaired"}, {"state": "dismissed", "reason": "Accepted"}]
)
@pytest.mark.parametrize("row", ["1,W1,50,A115,900,2,,,\n", "1,W1,50,A115,50,2,yes,,\n"])
def test_new_damage_under_a_closed_id_is_a_problem_and_then_opens_it(load, closing, row):
    load(HOLE)
    repairs.decide(stored(), closing)
    with pytest.raises(InputError, match="is closed"):
        load(row, "december.csv")
    load(row, "december.csv", same_ids=True)
    assert site.assessed(stored()).state == "open"


@pytest.mark.parametrize("name", ["spring.csv", "a copy.csv"])
def test_the_same_file_again_undoes_nothing(load, name):
    rows = HOLE + "2,W1,90,A115,50,2,no,2025-03-01,\n"
    load(rows)
    in_the_field(width_mm=900.0, safety_hazard=True, note="seen")
    services.save_defect(stored("2"), {"repaired_on": None})
    summary, read = load(rows, name)
    assert (summary.unchanged, summary.conflicts) == (2, 0)
    assert (stored().width_mm, stored().safety_hazard, stored().note) == (900, True, "seen")
    assert stored("2").repaired_on is None
    assert ("Diameter (mm)", "900", "50") in read.rows[0].kept


def test_an_old_file_does_not_undo_a_newer_one(load):
    load(HOLE)
    load("1,W1,50,A115,900,2,,,\n", "december.csv")
    load(HOLE)
    assert stored().width_mm == 900


def test_what_the_file_changed_is_applied_and_what_both_changed_is_a_conflict(load, user):
    load(HOLE)
    in_the_field(width_mm=900.0)
    summary, read = load("1,W1,50,A115,60,2,,,rusty\n")
    assert (stored().width_mm, stored().note, summary.conflicts) == (900, "rusty", 1)
    assert read.rows[0].changes == [("Note", "–", "rusty")]
    assert read.rows[0].conflicts == [("Diameter (mm)", "900", "60")]
    conflict = Conflict.objects.get(file_name="spring.csv")
    conflicts.decide(conflict.pk, Conflict.Decision.TAKEN, user("authority"))
    assert stored().width_mm == 60


def test_a_size_is_not_applied_to_another_kind_of_damage(load):
    load(HOLE)
    in_the_field(damage_type_id="A113", damage_code_id="210")
    load("1,W1,50,A115,60,2,,,\n")
    assert (stored().code, stored().width_mm, Conflict.objects.count()) == ("A113", 50, 1)


def test_a_file_closes_no_defect_that_was_seen_since(load, tablet):
    load(HOLE + "2,W1,90,A115,50,2,,,\n3,W1,130,A115,50,2,,,\n")
    today = timezone.localdate()
    in_the_field(safety_hazard=True)
    seen = {"repaired_on": None}
    tablet.deliver("defect", stored("2").uuid, values=seen, before=seen, finding="confirmed")
    load(
        f"1,W1,50,A115,50,2,,{today},\n2,W1,90,A115,50,2,,2025-05-01,\n3,W1,130,A115,50,2,,{today},\n"
    )
    assert [stored(name).repaired_on for name in "123"] == [None, None, today]
    assert Conflict.objects.count() == 2


def test_a_deleted_defect_stays_deleted_and_a_renamed_one_is_found(load):
    load(rows := HOLE + "2,W1,90,270,,,,,\n")
    stored().delete()
    services.save_defect(stored("2"), {"reference": "two"})
    _summary, read = load(rows)
    assert list(Defect.objects.values_list("reference", flat=True)) == ["two"]
    assert "has been deleted" in str(read.notes)


def test_a_defect_that_no_file_made_is_compared_with_its_first_version(wall, load):
    site.defect(wall, "A115", 50, reference="1", width_mm=50.0, centre_height_m=2.0)
    in_the_field(width_mm=900.0, found_on=dt.date(2025, 1, 1))
    assert load(HOLE)[0].unchanged == 1
    assert stored().width_mm == 900


def walls(source, line=None, name="w.geojson", options=None, **values):
    properties = {"id": "A", **site.WALL, **values}
    return source(name, site.geojson((line or site.line(), properties)), **options or {})


def test_an_old_list_of_walls_keeps_what_was_corrected(db, source):
    import_barriers(walls(source))
    reverse = site.line((400, 0), (0, 0))
    services.save_barrier(Barrier.objects.get(), {"height_m": 5.0, "geometry": reverse})
    import_barriers(walls(source, road="A 9"))
    wall = Barrier.objects.get()
    assert (wall.height_m, wall.geometry, wall.road_side, wall.road) == (5, reverse, "left", "A 9")


def test_a_wall_far_away_under_a_used_id_is_a_problem(db, source):
    import_barriers(walls(source))
    with pytest.raises(InputError, match=r"stored barrier A lies 900 m from"):
        import_barriers(walls(source, site.line((0, 900), (400, 900)), "other.geojson"))


@pytest.mark.parametrize(
    ("written", "dtv", "note"),
    [
        ("62.000", 62_000, "read as 62000"),
        ("62,000", 62_000, "read as"),
        ("62.0000", 62, "unusual"),
    ],
)
def test_traffic_is_read_as_its_writer_means_it_or_queried(db, source, written, dtv, note):
    import_barriers(read := walls(source, dtv=written))
    assert Barrier.objects.get().dtv == dtv
    assert note in str(read.notes)


def test_a_files_news_of_a_hazard_ends_an_override(load):
    load("1,W1,50,130,,,yes,,\n")
    repairs.decide(stored(), {"priority": 4, "priority_reason": "Propped up"})
    load("1,W1,50,130,,,yes,,\n", "a copy.csv")
    assert site.assessed(stored()).priority == 4
    load("1,W1,50,130,,,yes,,The prop has gone\n", "december.csv")
    assert site.assessed(stored()).priority == 1


@pytest.mark.parametrize(
    "closing", [{"state": "repaired"}, {"state": "dismissed", "reason": "Accepted"}]
)
def test_a_files_news_of_a_closed_hazard_is_a_problem_and_then_opens_it(load, closing):
    load("1,W1,50,130,,,yes,,\n")
    repairs.decide(stored(), closing)
    row = "1,W1,50,130,,,yes,,It leans again\n"
    with pytest.raises(InputError, match=r"is closed.*It leans again"):
        load(row, "december.csv")
    load(row, "december.csv", same_ids=True)
    assert site.assessed(stored()).priority == 1


def test_an_old_list_that_was_edited_and_renamed_brings_back_no_replaced_value(load):
    load(HOLE)
    load("1,W1,50,A115,900,2,,,\n", "december.csv")
    summary, _read = load("1,W1,50,A115,50,2,,,rusty\n", "spring (2).csv")
    assert (stored().width_mm, stored().note, summary.conflicts) == (900, "rusty", 1)


def test_other_damage_a_few_metres_on_is_another_defect(load):
    load(HOLE)
    with pytest.raises(InputError, match=r"at 50 m, but this row is .* at 54 m"):
        load("1,W1,54,270,,,,,\n", "december.csv")
    load("1,W1,54,A115,50,2,,,\n", "december.csv")
    assert stored().station_m == 54


@pytest.mark.django_db
def test_a_new_survey_of_a_wall_without_an_id_does_not_add_it_twice(source):
    def survey(line, **options):
        import_barriers(source("walls.geojson", site.geojson((line, {})), **options))

    survey(site.line((0, 0), (400, 0)))
    with pytest.raises(InputError, match="runs along the stored barrier"):
        survey(site.line((0, 1), (420, 1)))
    survey(site.line((0, 1), (420, 1)), same_ids=True)
    assert Barrier.objects.get().alignment.length_m == pytest.approx(420, abs=0.5)
