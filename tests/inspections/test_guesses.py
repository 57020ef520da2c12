"""What is guessed about a list is held against the rest of it."""

import datetime as dt
import io

import openpyxl
import pytest

from exchange.problems import InputError
from inspections.importing import import_barriers, import_defects
from inspections.models import Barrier, Defect
from tests import site

pytestmark = pytest.mark.usefixtures("wall")


@pytest.fixture
def load(source):
    """Imports lines of CSV, and returns the notes."""

    def load(*lines, **options):
        import_defects(read := source("list.csv", "\n".join(lines), **options))
        return "\n".join(map(str, read.notes))

    return load


def stored(*names):
    return list(Defect.objects.order_by("station_m").values_list(*names, flat=len(names) == 1))


def place(station_m):
    point = site.point(station_m, 0)
    return f"{point.y:.7f};{point.x:.7f}"


def test_a_running_number_is_no_station(load):
    notes = load("Position;Wand;Code;lat;lon", f"1;W1;130;{place(140)}", f"2;W1;130;{place(215)}")
    assert stored("station_m") == pytest.approx([140, 215], abs=0.1)
    assert '"Position" is a running number' in notes


def test_a_position_that_does_not_count_up_is_the_station(load):
    load("Position;Wand;Code", "12;W1;130", "140;W1;130")
    assert stored("station_m") == [12, 140]


def test_a_station_far_from_its_own_coordinates_is_a_problem(load):
    with pytest.raises(InputError, match=r"row 3.*lies 200 m from the row's own") as refusal:
        load("Station;Wand;Code;lat;lon", f"95;W1;130;{place(100)}", f"10;W1;130;{place(210)}")
    assert len(refusal.value.problems) == 1


def test_road_kilometres_are_not_taken_for_metres_unasked(load):
    lines = "Wand;Code;Station", "W1;130;12,345", "W1;130;12,41"
    with pytest.raises(InputError, match="may be road kilometres"):
        load(*lines)
    load(*lines, units={"station_m": "m"})
    assert stored("station_m") == [12.345, 12.41]


def test_coordinates_do_not_settle_the_decimal_mark(load):
    load(
        "Wand;Code;lat;lon;Breite [mm];Höhe [mm];Höhe Mitte [m]",
        f"W1;A114;{place(50)};2.000;500;1,5",
    )
    assert stored("length_mm") == [2000]


@pytest.mark.parametrize(
    ("clear", "expected"),
    [("21/11/2025", dt.date(2025, 4, 3)), ("11/21/2025", dt.date(2025, 3, 4))],
)
def test_one_clear_date_settles_the_order_of_the_others(load, clear, expected):
    load("Wand;Code;Station [m];Datum", "W1;130;10;03/04/2025", f"W1;130;20;{clear}")
    assert stored("found_on") == [expected, dt.date(2025, 11, 21)]


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("Breite [mm];Höhe [mm]", "2000;500"),
        ("Höhe in Zentimetern;Breite in Metern", "50;2"),
        ("Width;Height", "2 metres;cm 50"),
        ("Länge [m];Höhe [m]", "2;0,5"),
        ("B x H [cm]", "200 x 50"),
        ("H x B [cm]", "50 x 200"),
    ],
)
def test_a_width_runs_along_the_wall_and_a_height_upwards(load, header, cells):
    load(f"Wand;Code;Station [m];Höhe Mitte [m];{header}", f"W1;A114;10;1,5;{cells}")
    assert stored("length_mm", "width_mm", "centre_height_m") == [(2000, 500, 1.5)]


@pytest.mark.parametrize(
    ("header", "cell", "meaning"),
    [("Absturzgefahr", "ja", "a safety hazard"), ("Lochgröße", "50", "a size")],
)
def test_a_column_that_may_matter_needs_a_decision(load, header, cell, meaning):
    lines = f"Wand;Code;Station [m];{header};Prüfer", f"W1;130;10;{cell};Team 2"
    with pytest.raises(InputError, match=f'"{header}" is not used, but may hold {meaning}'):
        load(*lines)
    assert f"not used: {header}, Prüfer" in load(*lines, ignored=[header])


def test_notes_use_the_words_of_the_pages(load):
    notes = load("Wand;Code;Station [m];Gefahr;Festgestellt am", "W1;130;10;ja;1.2.2025")
    assert "Festgestellt am → Found on, Gefahr → Safety hazard" in notes


def test_rust_is_the_reports_name_for_a113(load):
    load("Wand;Schaden;Station [m]", "W1;Rost;10")
    assert stored("damage_type") == ["A113"]


def test_a_wall_can_be_of_plastic(source):
    import_barriers(
        source("w.geojson", site.geojson((site.line(), {"id": "P", "Baustoff": "PVC"})))
    )
    assert Barrier.objects.get(reference="P").material_id == "plastic"


def test_one_row_with_swapped_axes_is_named(source):
    lines = ["9 50.1, 9.01 50.1", "9 50.2, 9.01 50.2", "50.3 9, 50.3 9.01"]
    rows = (f"S{index};LINESTRING({each})" for index, each in enumerate(lines))
    with pytest.raises(InputError, match=r"row 4.*its axes are swapped") as refusal:
        import_barriers(source("w.csv", "\n".join(["id;wkt", *rows])))
    assert len(refusal.value.problems) == 1


def test_a_berm_as_a_polygon_is_named_as_such(source):
    with pytest.raises(InputError, match="this is an area"):
        import_barriers(source("w.geojson", site.geojson((site.box(0, 50, 200, 60), {"id": "B"}))))


def test_only_an_unused_wall_of_the_same_numbering_moves_far_unasked(source):
    def load(*features):
        import_barriers(read := source("w.geojson", site.geojson(*features)))
        return "\n".join(map(str, read.notes))

    def at(north):
        return site.line((0, north), (400, north)), {"id": "W2"}

    known = site.line(), {"id": "W1"}
    load(at(100))
    with pytest.raises(InputError, match="W2 lies 900 m from"):
        load(at(1000))
    assert "W2 lies 900 m from this row's line, and is moved" in load(known, at(1000))
    site.defect(Barrier.objects.get(reference="W2"))
    with pytest.raises(InputError, match="W2 lies 900 m from"):
        load(known, at(100))


@pytest.mark.parametrize(
    ("header", "cell"), [("Priorität", "Gefahr im Verzug"), ("Hinweis2", "Danger")]
)
def test_an_unused_column_whose_cells_speak_of_danger_needs_a_decision(load, header, cell):
    with pytest.raises(InputError, match=rf"{header}.*safety hazard"):
        load(f"Wand;Code;Station;{header}", f"W1;130;50;{cell}")


def test_a_column_that_is_named_like_a_result_is_reported_in_a_strangers_list(load):
    assert "priority" in load("Wand;Code;Station;priority", "W1;130;50;2")


def test_the_user_chooses_between_two_sheets_that_are_whole_lists(source):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for year, row in (("2025", ["W1", 130, 10, "old"]), ("2026", ["W1", 130, 20])):
        sheet = book.create_sheet(year)
        sheet.append(["Wand", "Code", "Station", "Bemerkung"][: len(row)])
        sheet.append(row)
    book.save(stream)
    with pytest.raises(InputError, match=r"2025.*2026"):
        import_defects(source("years.xlsx", stream.getvalue()))
    import_defects(source("years.xlsx", stream.getvalue(), layer="2026"))
    assert stored("station_m") == [20]
