"""A workbook is read as it looks, in each of its formats."""

import datetime as dt

import pytest

from exchange import limits
from exchange.problems import InputError
from inspections.importing import import_defects
from inspections.models import Defect
from tests import site
from tests.exchange.workbooks import FORMATS, Sheet, Shown

pytestmark = pytest.mark.usefixtures("wall")

HEADER = ["Nr", "Wand", "Station [m]", "Code"]


@pytest.fixture(params=FORMATS)
def load(request, source):
    """Imports a sheet, and returns the notes."""

    def load(*rows, **layout):
        content = getattr(Sheet(rows, **layout), request.param)()
        import_defects(read := source(f"list.{request.param}", content))
        return "\n".join(map(str, read.notes))

    return load


def stored(*names):
    return list(Defect.objects.order_by("station_m").values_list(*names))


def test_a_merged_cell_holds_for_all_its_rows(load):
    load(
        [*HEADER, "Gefahr"],
        ["A", "W1", 10, 130, "ja"],
        ["B", None, 20, 130],
        ["C", None, 30, 130],
        merged={(1, 1): (3, 1), (1, 4): (2, 1)},
    )
    assert stored("reference", "safety_hazard") == [("A", True), ("B", True), ("C", False)]


def test_units_and_leading_zeros_in_a_format_count(load):
    site.barrier("007"), site.barrier("7")
    sizes = Shown(2.0, '0.0" m"', "2,0 m"), Shown(50, '0 "cm"', "50 cm")
    load(
        [*HEADER, "Breite", "Höhe"],
        [Shown(12, "0000", "0012"), Shown(7, "000", "007"), 10, "A114", *sizes],
    )
    assert stored("reference", "barrier__reference", "length_mm", "width_mm") == [
        ("0012", "007", 2000, 500)
    ]


def test_a_header_of_two_rows_is_joined(load):
    load(
        ["Schadensliste"],
        [*HEADER, "Maße [cm]", None],
        [None, None, None, None, "Breite", "Höhe"],
        ["A", "W1", 10, "A114", 200, 50],
        merged={(1, 4): (1, 2), **{(1, column): (2, 1) for column in range(4)}},
    )
    assert stored("length_mm", "width_mm") == [(2000, 500)]


def test_totals_and_headings_are_passed_over_with_a_note(load):
    notes = load(
        HEADER,
        ["Abschnitt Nord"],
        ["A", "W1", 10, 130],
        ["Summe", None, 10],
        merged={(1, 0): (1, 4)},
    )
    assert stored("reference") == [("A",)]
    assert 'row 2: the heading "Abschnitt Nord"' in notes
    assert "row 4: this row of totals" in notes


def test_a_hidden_row_is_read_and_pointed_out(load):
    notes = load(HEADER, ["A", "W1", 10, 130], ["B", "W1", 20, 130], hidden_rows=[2])
    assert len(stored("pk")) == 2
    assert "hidden rows are read too; there are 1: 3" in notes


def test_dates_that_count_from_1904_keep_their_day(load):
    load([*HEADER, "Datum"], ["A", "W1", 10, 130, dt.date(2024, 3, 5)], is_from_1904=True)
    assert stored("found_on") == [(dt.date(2024, 3, 5),)]


@pytest.mark.parametrize(
    ("cell", "cause"), [("#REF!", "is an error"), (dt.date(2024, 4, 3), "the date 2024-04-03")]
)
def test_an_error_or_a_date_is_no_id(load, cell, cause):
    with pytest.raises(InputError, match=f"row 2, column Nr: .*{cause}"):
        load(HEADER, [cell, "W1", 10, 130])


def test_a_formula_without_a_value_is_no_id(source):
    with pytest.raises(InputError, match=r"row 2, column Nr: .*formula without a value"):
        import_defects(source("a.xlsx", Sheet([HEADER, ["=1+1", "W1", 10, 130]]).xlsx()))


def test_a_column_without_a_title_is_listed(load):
    assert "not used: (G)" in load(HEADER, ["A", "W1", 10, 130, None, None, "lose"])


@pytest.mark.parametrize(("limit", "most"), [("COLUMNS", 3), ("ROWS", 1)])
def test_nothing_beyond_a_limit_is_cut_off(load, monkeypatch, limit, most):
    monkeypatch.setattr(limits, limit, most)
    with pytest.raises(InputError, match=f"more than {most} {limit.lower()}"):
        load(HEADER, ["A", "W1", 10, 130], ["B", "W1", 20, 130])
