import pytest

from exchange import reading
from exchange.matching import Vocabulary
from exchange.options import Options
from exchange.problems import InputError
from exchange.records import Source

ROWS = [{"id": "A", "note": "Tür, groß"}, {"id": "B"}]
CLEAN = 'id,note\nA,"Tür, groß"\nB,\n'


def read(path, near=(), **options):
    source = Source(path, Options(**options))
    reading.read(source, Vocabulary({"id": "", "note": ""}), lambda trial: len(trial.fields), near)
    return source


@pytest.mark.parametrize(
    "content",
    [
        *(CLEAN.encode(name) for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252")),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        "id;note\nA;Tür, groß\n;\nB;",
        "Schadensliste 2026\n\n NOTE \tId\nTür, groß\tA\n\tB\n",
        "sep=;\nid;note;\nA;Tür, groß;\nid;note;\nB\n",
    ],
)
def test_a_table_reads_alike_however_it_was_saved(file, content):
    assert [record.values for record in read(file("list.csv", content)).records] == ROWS


def test_a_guessed_encoding_is_noted(file):
    assert "Windows-1252" in str(read(file("list.csv", CLEAN.encode("cp1252"))).notes[0])


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.csv", "", "empty"),
        ("a.csv", "3,4\n1,2", "no header row"),
        ("a.csv", "id,ID\n1,2", "2 columns named id"),
        ("a.csv", 'id,note\nA,ok\nB,"open\nC,lost\n', "row 3: a quotation mark is never closed"),
        ("a.csv", b"PK\x03\x04\x00\x00\x00", "damaged, cut short"),
        ("a.csv", "id\nTür\ngroß\n".encode() + b"\xe4", "line 4: a character here is not UTF-8"),
        ("a.abc", "id", ".abc file cannot be read"),
        ("a.geojson", '{"features": [', "line 1, character 15: not valid JSON"),
        ("a.geojson", "[]", "no features"),
        ("a.xls", b"\xd0\xcf\x11\xe0", "damaged, has a password"),
        ("a.shp", b"\0\0\x27\x0a", r"needs its \.shx \+ \.dbf"),
        ("a.gpkg", b"SQLite format 3\0 cut", "damaged or cut short"),
        ("a.kml", "<kml><Placemark>", "not valid XML"),
    ],
)
def test_an_unusable_file_is_refused_with_its_cause(file, name, content, cause):
    with pytest.raises(InputError, match=cause):
        read(file(name, content))


def test_a_row_with_too_many_cells_is_named(file):
    (problem,) = read(file("a.csv", "Title\nid,note\nA,one, two\n")).problems
    assert str(problem).startswith("a.csv, row 3: more cells than the header")
