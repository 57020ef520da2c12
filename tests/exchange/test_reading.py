import json

import pytest

from exchange import reading
from exchange.problems import InputError

ROWS = [{"id": "A", "note": "Tür, groß"}, {"id": "B"}]
CLEAN = 'id,note\nA,"Tür, groß"\nB,\n'


def read(path):
    return reading.read(path, ["id", "note"])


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
        ("a.csv", "x,y\n1,2", "no header row"),
        ("a.csv", "id,ID\n1,2", "2 columns named id"),
        ("a.csv", 'id,note\nA,ok\nB,"open\nC,lost\n', "row 3: a quotation mark is never closed"),
        ("a.csv", b"PK\x03\x04\x00\x00\x00", "not a text file"),
        ("a.csv", "id\nTür\ngroß\n".encode() + b"\xe4", "line 4: a character here is not UTF-8"),
        ("a.doc", "id", ".doc files cannot be read"),
        ("a.geojson", '{"features": [', "line 1, character 15: not valid JSON"),
        ("a.geojson", "[]", "no features"),
        ("a.geojson", '{"features": [], "crs": {"properties": {"name": "x"}}}', "unknown coord"),
    ],
)
def test_an_unusable_file_is_refused_with_its_cause(file, name, content, cause):
    with pytest.raises(InputError, match=cause):
        read(file(name, content))


def test_a_row_with_too_many_cells_is_named(file):
    (problem,) = read(file("a.csv", "Title\nid,note\nA,one, two\n")).problems
    assert str(problem).startswith("a.csv, row 3: more cells than the header")


def feature(coordinates, **members):
    point = {"type": "Point", "coordinates": coordinates}
    return json.dumps({"features": [{"id": 7, "geometry": point, "properties": {}}], **members})


def test_geojson_in_a_named_projection_arrives_in_wgs84_without_heights(file):
    crs = {"properties": {"name": "urn:ogc:def:crs:EPSG::25832"}}
    (record,) = read(file("a.geojson", feature([500_000, 5_538_630.7, 112], crs=crs))).records
    assert record.values == {"id": 7}
    assert record.geometry.coords[0] == pytest.approx((9, 50), abs=1e-6)


def test_projected_coordinates_without_a_crs_are_refused(file):
    (problem,) = read(file("a.geojson", feature([500_000, 5_538_630]))).problems
    assert "no longitude and latitude" in problem.cause
