import datetime as dt

import pytest

from exchange.problems import InputError
from inspections.importing import import_barriers, import_defects
from inspections.models import Barrier, Defect
from tests import site

pytestmark = pytest.mark.django_db

GERMAN = """ID;Barrier;Station_m;Code;Width_mm;Length_mm;Centre_height_m;Safety_hazard;Found_on
D1;W1;56,5;a114;1.500;4.000;0,75;ja;21.11.2024
"""


def test_a_german_spreadsheet_is_read_by_its_own_decimal_mark(wall, file):
    import_defects(file("d.csv", GERMAN))
    defect = Defect.objects.get()
    assert (defect.station_m, defect.width_mm, defect.length_mm) == (56.5, 1500, 4000)
    assert (defect.code, defect.damage_code_id, defect.safety_hazard) == ("A114", "260", True)
    assert defect.found_on == dt.date(2024, 11, 21)


@pytest.mark.parametrize("content", [GERMAN, "barrier,code,station_m\nW1,270,5\nW1,270,5\n"])
def test_importing_again_changes_nothing(wall, file, content):
    first, second = (import_defects(file("d.csv", content)) for _ in range(2))
    assert first.created == second.unchanged == Defect.objects.count() == content.count("\n") - 1


def test_an_older_list_does_not_reopen_a_repaired_defect(wall, file):
    site.defect(wall, "270", reference="D1", repaired_on=dt.date(2025, 1, 1))
    import_defects(file("d.csv", "id,barrier,code,station_m,repaired_on\nD1,W1,270,200,\n"))
    assert Defect.objects.get().repaired_on == dt.date(2025, 1, 1)


def test_every_problem_is_named_and_nothing_is_stored(wall, file):
    rows = ["A,W1,270,5", "B,W9,270,5", "C,W1,999,5", "D,W1,270,five", "E,W1,270,500", "A,W1,270,6"]
    with pytest.raises(InputError) as refusal:
        import_defects(file("d.csv", "\n".join(["id,barrier,code,station_m", *rows])))
    assert [(each.place, each.column) for each in refusal.value.problems] == [
        ("row 3", "barrier"),
        ("row 4", "code"),
        ("row 5", "station_m"),
        ("row 6", "station_m"),
        ("row 7", "id"),
    ]
    assert not Defect.objects.exists()


def test_a_point_gives_the_station(wall, file):
    content = site.geojson((site.point(75, -3), {"barrier": "W1", "code": 120}))
    import_defects(file("d.geojson", content))
    assert Defect.objects.get().station_m == pytest.approx(75)


def test_a_misspelt_column_is_pointed_out(wall, file):
    summary = import_defects(file("d.csv", "barrier,code,station_m,widht_mm\nW1,270,5,3\n"))
    assert "not used: widht_mm" in str(summary.notes[0])


def test_a_default_height_is_marked_as_assumed_until_a_real_one_arrives(file):
    def load(height_m, default):
        content = site.geojson((site.line(), {"id": "W", "height_m": height_m}))
        import_barriers(file("w.geojson", content), default)
        return Barrier.objects.values_list("height_m", "height_assumed").get()

    assert load(0, None) == (None, False)
    assert load(None, 3) == (3, True)
    assert load("4,5", 3) == (4.5, False)
    assert load(None, 3) == (4.5, False)


def test_a_barrier_must_be_a_line(file):
    with pytest.raises(InputError, match="feature 1, column geometry"):
        import_barriers(file("w.geojson", site.geojson((site.point(0, 0), {"id": "W"}))))
