"""However a table is written, it gives the values that went in."""

import csv
import datetime as dt
import io
import tempfile
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from exchange import columns, reading
from exchange.records import Source
from inspections.importing.defects import DEFECTS

TYPED = {
    "note": columns.text,
    "width_mm": columns.Number(30_000, "mm"),
    "safety_hazard": columns.flag,
    "found_on": columns.date,
}
ROWS = st.lists(
    st.fixed_dictionaries(
        {
            "note": st.text('abcäß ,;"\t\n', min_size=1).map(lambda text: f"x{text}x"),
            "width_mm": st.integers(1, 29_999),
            "safety_hazard": st.booleans(),
            "found_on": st.dates(dt.date(1990, 1, 1), dt.date(2060, 1, 1)),
        }
    ),
    min_size=1,
    max_size=5,
)
WIDTHS = st.sampled_from(
    [
        ("width_mm", 1),
        ("Breite [cm]", 10),
        ("BREITE (mm)", 1),
        ("Breite in cm", 10),
        ("Width / mm", 1),
    ]
)
DATES = st.sampled_from(
    [dt.date.isoformat, "{:%d.%m.%Y}".format, lambda day: (day - dt.date(1899, 12, 30)).days]
)
FLAGS = st.sampled_from([("nein", "ja"), ("-", "x"), ("FALSE", "TRUE"), (0, 1)])


def parsed(name, data):
    with tempfile.TemporaryDirectory() as folder:
        source = Source(Path(folder, name))
        source.path.write_bytes(data)
        reading.read(source, DEFECTS, lambda trial: len(trial.fields))
    rows = [{"safety_hazard": False} | row for _record, row in columns.typed_rows(source, TYPED)]
    return rows, source.problems


def laid_out(rows, width, date, flags, order, number):
    header = ["Bemerkung", width[0], "Gefahr?", "Festgestellt am"]
    cells = [
        [
            row["note"],
            number(row["width_mm"] / width[1]),
            flags[row["safety_hazard"]],
            date(row["found_on"]),
        ]
        for row in rows
    ]
    return [
        ["Schadensliste, 2026"],
        [],
        *([row[index] for index in order] for row in [header, *cells]),
        [""] * 4,
    ]


@given(
    ROWS,
    WIDTHS,
    DATES,
    FLAGS,
    st.permutations(range(4)),
    st.sampled_from([".,", ",.", ", "]),
    st.sampled_from(",;\t"),
    st.sampled_from(["\n", "\r\n", "\r"]),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
)
def test_csv(rows, width, date, flags, order, marks, delimiter, line_end, encoding):
    def number(value):
        return f"{value:,.2f}".translate(str.maketrans(".,", marks))

    stream = io.StringIO()
    csv.writer(stream, delimiter=delimiter, lineterminator="\n").writerows(
        laid_out(rows, width, date, flags, order, number)
    )
    assert parsed("a.csv", stream.getvalue().replace("\n", line_end).encode(encoding)) == (rows, [])


def workbook(rows):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["A cover sheet"])
    sheet = book.create_sheet("Schäden")
    for row in rows:
        sheet.append(row)
    book.save(stream)
    return stream.getvalue()


@given(ROWS, WIDTHS, DATES | st.just(lambda day: day), FLAGS, st.permutations(range(4)))
def test_xlsx(rows, width, date, flags, order):
    assert parsed("a.xlsx", workbook(laid_out(rows, width, date, flags, order, float))) == (
        rows,
        [],
    )


def test_a_row_of_units_belongs_to_the_header():
    assert parsed("a.csv", b"Notiz;Breite\n;[cm]\nx;4\n")[0][0]["width_mm"] == 40


@pytest.mark.parametrize("cell", ["=2*3", "#REF!"])
def test_a_cell_without_a_value_does_not_pass_for_empty(cell):
    (problem,) = parsed("a.xlsx", workbook([["note", "width_mm"], ["x", cell]]))[1]
    assert problem.cause.startswith(f'"{cell}" is an error, or a formula without a value')


@pytest.mark.parametrize("text", ["01/02/2024", "2024", "31.02.2024"])
def test_an_unclear_date_is_refused(text):
    with pytest.raises(ValueError, match="no clear date"):
        columns.date(text)
