import datetime as dt

import pytest
import shapely

from exchange.problems import InputError
from inspections.importing import import_barriers, import_defects
from inspections.models import Barrier, Defect
from tests import site

pytestmark = pytest.mark.django_db

GERMAN = """ID;Barrier;Station_m;Code;Width_mm;Length_mm;Centre_height_m;Safety_hazard;Found_on
D1;W1;56,5;a114;1.500;4.000;0,75;ja;21.11.2024
"""


def test_a_german_spreadsheet_is_read_by_its_own_decimal_mark(wall, source):
    import_defects(source("d.csv", GERMAN))
    defect = Defect.objects.get()
    assert (defect.station_m, defect.width_mm, defect.length_mm) == (56.5, 1500, 4000)
    assert (defect.code, defect.damage_code_id, defect.safety_hazard) == ("A114", "260", True)
    assert defect.found_on == dt.date(2024, 11, 21)


@pytest.mark.parametrize("content", [GERMAN, "barrier,code,station_m\nW1,270,5\nW1,270,5\n"])
def test_importing_again_changes_nothing(wall, source, content):
    first, second = (import_defects(source("d.csv", content)) for _ in range(2))
    assert first.created == second.unchanged == Defect.objects.count() == content.count("\n") - 1


def test_an_older_list_does_not_reopen_a_repaired_defect(wall, source):
    site.defect(wall, "270", reference="D1", repaired_on=dt.date(2025, 1, 1))
    import_defects(source("d.csv", "id,barrier,code,station_m,repaired_on\nD1,W1,270,200,\n"))
    assert Defect.objects.get().repaired_on == dt.date(2025, 1, 1)


def test_every_problem_is_named_and_nothing_is_stored(wall, source):
    rows = ["A,W1,270,5", "B,W9,270,5", "C,W1,999,5", "D,W1,270,five", "E,W1,270,500", "A,W1,270,6"]
    with pytest.raises(InputError) as refusal:
        import_defects(source("d.csv", "\n".join(["id,barrier,code,station_m", *rows])))
    assert [(each.place, each.column) for each in refusal.value.problems] == [
        ("row 3", "barrier"),
        ("row 4", "code"),
        ("row 5", "station_m"),
        ("row 6", "station_m"),
        ("row 7", "id"),
    ]
    assert not Defect.objects.exists()


def test_a_point_gives_the_station(wall, source):
    content = site.geojson((site.point(75, -3), {"barrier": "W1", "code": 120}))
    import_defects(source("d.geojson", content))
    assert Defect.objects.get().station_m == pytest.approx(75)


def test_a_misspelt_column_is_pointed_out(wall, source):
    import_defects(read := source("d.csv", "barrier,code,station_m,noet\nW1,270,5,3\n"))
    assert "not used: noet" in str(read.notes[0])


def test_a_default_height_is_marked_as_assumed_until_a_real_one_arrives(source):
    def load(height_m, default):
        content = site.geojson((site.line(), {"id": "W", "height_m": height_m}))
        import_barriers(source("w.geojson", content, default_height_m=default))
        return Barrier.objects.values_list("height_m", "height_assumed").get()

    assert load(0, None) == (None, False)
    assert load(None, 3) == (3, True)
    assert load(3.20000005, 3) == (3.2, False)
    assert load("4,5 m", 3) == (4.5, False)
    assert load(None, 3) == (4.5, False)


def test_a_barrier_must_be_a_line(source):
    with pytest.raises(InputError, match="feature 1, column geometry"):
        import_barriers(source("w.geojson", site.geojson((site.point(0, 0), {"id": "W"}))))


def test_bad_rows_are_skipped_only_on_request(wall, source):
    content = "id,barrier,code,station_m\nA,W1,270,5\nB,W1,999,x\n"
    summary = import_defects(source("d.csv", content, skip_bad_rows=True))
    assert (summary.created, summary.skipped, Defect.objects.get().reference) == (1, 1, "A")


def test_the_reports_own_form_is_read(wall, source):
    content = """Schaden;Code;Maße (mm x mm);Geometrie;Notiz;Wand;Station
Beschädigtes Absorberelement;109;180 x 160;Rundes Loch mit Füllung;;W1;0+012,5
Fehlendes Absorberelement;110;Ø 90;;;W1;20
Spalt zwischen Paneelen/Elementen;;1800x1;Schlitz;;W1;30
Loch in Paneel;115;9 x 9 cm;rund;;W1;40
"""
    import_defects(source("d.csv", content))
    found = [
        (d.code, d.station_m, d.leak_shape, d.width_mm, d.length_mm)
        for d in Defect.objects.order_by("pk")
    ]
    assert found == [
        ("A109", 12.5, "rectangle", 180, 160),
        ("A110", 20, "round", 90, None),
        ("A104", 30, "horizontal_slit", 1, 1800),
        ("A115", 40, "round", 90, None),
    ]


@pytest.mark.parametrize(
    ("others", "codes", "expected"),
    [
        (["260"], "", "110"),
        (["A114"], "", "110"),
        (["114", "104"], "", "A110"),
        (["114", "260"], "", None),
        (["114", "260"], "types", "A110"),
    ],
)
def test_the_rest_of_the_file_says_which_110_is_meant(wall, source, others, codes, expected):
    rows = "".join(f"{code},W1,5\n" for code in ["110", *others])
    read = source("d.csv", f"code,barrier,station_m\n{rows}", codes=codes)
    if expected:
        import_defects(read)
        assert Defect.objects.order_by("pk")[0].code == expected
    else:
        with pytest.raises(InputError, match=r"row 2, column code: .* uses both lists"):
            import_defects(read)


def test_a_problem_is_named_by_the_files_own_header(wall, source):
    with pytest.raises(InputError, match=r"row 2, column Breite \[mm\]: .* can mean 1.8 or 1800"):
        import_defects(source("d.csv", "Wand;Code;Station;Breite [mm]\nW1;A104;5;1.800\n"))


def test_separate_parts_become_separate_walls_and_joined_ones_one(source):
    parts = [site.line((0, 0), (50, 0)), site.line((50, 0), (90, 0)), site.line((200, 0), (300, 0))]
    content = site.geojson((shapely.MultiLineString(parts), {"id": "W", "material": "Beton"}))
    import_barriers(source("w.geojson", content))
    walls = [
        (each.reference, round(each.length_m), each.material_id) for each in Barrier.objects.all()
    ]
    assert walls == [("W/1", 90, "concrete"), ("W/2", 100, "concrete")]


@pytest.mark.parametrize(
    ("roads", "side", "distance_m"),
    [
        ([(-9, "primary"), (-25, "primary"), (4, "footway")], "right", 9),
        ([(12, "motorway"), (-5, "tunnel")], "left", 12),
        ([(12, "motorway"), (-12, "secondary")], "", None),
        ([(80, "motorway"), (8, "residential"), (None, "primary")], "", None),
    ],
)
def test_the_road_side_is_derived_only_where_it_is_plain(source, roads, side, distance_m):
    lines = [
        (
            site.line((200, -50), (200, 50)) if y is None else site.line((-50, y), (450, y)),
            {"highway": "trunk", "tunnel": "yes"} if kind == "tunnel" else {"highway": kind},
        )
        for y, kind in roads
    ]
    walls = source("w.geojson", site.geojson((site.line(), {"id": "W"})))
    import_barriers(walls, roads=source("r.geojson", site.geojson(*lines)))
    assert Barrier.objects.values_list("road_side", "lane_distance_m").get() == (side, distance_m)
    assert any("road side of W stays unknown" in each.cause for each in walls.notes) == (not side)


def test_a_reversed_line_keeps_the_road_where_it_is(wall, source):
    import_barriers(source("w.geojson", site.geojson((site.line((400, 0), (0, 0)), {"id": "W1"}))))
    assert Barrier.objects.get().road_side == "left"
