import io
import json
import sqlite3
import zipfile
from contextlib import closing

import numpy as np
import pyogrio
import pyproj
import pytest
import shapely

from exchange import limits
from exchange.problems import InputError
from tests.exchange.test_reading import read

LINE = [(9, 50), (9.001, 50.0005)]
NOTE = "Süd Straße"


def in_system(code):
    convert = pyproj.Transformer.from_crs(4326, code, always_xy=True).transform
    return [convert(*point) for point in LINE]


def write(path, code=25832, layer=None, **options):
    shapes = shapely.to_wkb([shapely.LineString([(*point, 112) for point in in_system(code)])])
    columns = [np.array(["A"], object), np.array([NOTE], object)]
    options = {"crs": f"EPSG:{code}", "geometry_type": "LineString Z", "layer": layer, **options}
    pyogrio.raw.write(str(path), shapes, columns, ["ID", "note"], **options)
    return path


def zipped(members):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return stream.getvalue()


def geojson(points, crs=None):
    feature = {
        "id": "A",
        "geometry": {"type": "LineString", "coordinates": points},
        "properties": {"note": NOTE},
    }
    return json.dumps({"features": [feature], "crs": crs and {"properties": {"name": crs}}})


def assert_is_the_line(source):
    (record,) = source.records
    assert (record.text("id"), record.text("note")) == ("A", NOTE)
    assert np.array(record.geometry.coords) == pytest.approx(np.array(LINE), abs=2e-7)


@pytest.mark.parametrize(
    ("suffix", "code"),
    [
        ("gpkg", 25832),
        ("gpkg", 31467),
        ("shp", 31467),
        ("geojson", 25832),
        ("gml", 31467),
        ("gml", 4326),
    ],
)
def test_every_format_and_system_gives_the_same_line(tmp_path, suffix, code):
    assert_is_the_line(read(write(tmp_path / f"wall.{suffix}", code)))


def test_kml_is_read_plain_and_zipped(file):
    kml = f"""<kml xmlns="http://www.opengis.net/kml/2.2"><Folder><Placemark><ExtendedData>
        <Data name="id"><value>A</value></Data>
        <SchemaData><SimpleData name="note">{NOTE}</SimpleData>
        </SchemaData></ExtendedData><MultiGeometry><Point><coordinates>9,50</coordinates></Point>
        <LineString><coordinates>9,50,0 9.001,50.0005,0</coordinates></LineString></MultiGeometry>
        </Placemark></Folder></kml>"""
    assert_is_the_line(read(file("a.kml", kml)))
    assert_is_the_line(read(file("a.kmz", zipped({"doc.kml": kml}))))


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
@pytest.mark.parametrize("has_cpg", [True, False])
def test_a_zipped_shapefile_keeps_its_letters_and_writes_nothing_beside_it(
    tmp_path, file, encoding, has_cpg
):
    write(tmp_path / "wall.shp", encoding=encoding)
    parts = [each for each in tmp_path.iterdir() if has_cpg or each.suffix != ".cpg"]
    members = {f"../../{tmp_path}/out/{each.name.upper()}": each.read_bytes() for each in parts}
    assert_is_the_line(read(file("wall.zip", zipped(members | {"__MACOSX/._wall.shp": "x"}))))
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    ("content", "cause", "remedy"),
    [
        (geojson(in_system(25832)), "system is missing.*25832", {"crs": "25832"}),
        (geojson(in_system(25832), "EPSG:2056"), "lies outside", {"crs": "EPSG:25832"}),
        (
            geojson(in_system(25832), "+init=/some/file"),
            "unknown coordinate system",
            {"crs": "25832"},
        ),
        (
            geojson([each[::-1] for each in in_system(31467)], "EPSG:31467"),
            "swapped",
            {"swap_axes": True},
        ),
        (
            geojson([each[::-1] for each in LINE]),
            "far from the walls.*swapped",
            {"swap_axes": True},
        ),
    ],
)
def test_a_misplaced_file_is_named_and_can_be_set_right(file, content, cause, remedy):
    with pytest.raises(InputError, match=cause):
        read(file("a.geojson", content), near=LINE)
    assert_is_the_line(read(file("a.geojson", content), near=LINE, **remedy))


def test_data_far_from_the_walls_is_pointed_out(file):
    assert (
        "334 km from the nearest wall"
        in read(file("a.geojson", geojson(LINE)), [(9, 53)]).notes[0].cause
    )


def test_equally_likely_layers_are_left_to_the_user(tmp_path):
    for layer in ("old", "new"):
        path = write(tmp_path / "walls.gpkg", layer=layer)
    with pytest.raises(InputError, match=r"choose a layer .* old, new"):
        read(path)
    assert_is_the_line(read(path, layer="new"))


@pytest.mark.parametrize("name", ["a.gml", "a.kml", "a.geojson", "a.gpkg", "a.vrt", "a.csv"])
@pytest.mark.parametrize(
    "content",
    [
        (
            "<OGRVRTDataSource><OGRVRTLayer "
            "name='own'><SrcDataSource>{}</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>"
        ),
        "<!DOCTYPE kml [<!ENTITY x SYSTEM 'file://{}'>]><kml><Placemark><name>&x;</name></Placemark></kml>",
    ],
    ids=["VRT", "entity"],
)
def test_no_file_can_bring_in_another(file, name, content):
    other = file("own.csv", "id,note\nprivate,private\n")
    with pytest.raises(InputError) as refusal:
        read(file(name, content.format(other)))
    assert "private" not in str(refusal.value)


def test_a_geopackage_with_a_virtual_table_is_refused(tmp_path):
    with closing(sqlite3.connect(path := write(tmp_path / "a.gpkg"))) as database, database:
        database.execute("PRAGMA writable_schema = ON")
        sql = "CREATE VIRTUAL TABLE x USING VirtualText(own.csv)"
        database.execute("INSERT INTO sqlite_master VALUES ('table', 'x', 'x', 0, ?)", [sql])
    with pytest.raises(InputError, match="virtual table"):
        read(path)


@pytest.mark.parametrize(
    ("limit", "cause"),
    [
        ("FILE_BYTES", "larger than"),
        ("UNPACKED_BYTES", "unpacks to more"),
        ("FILES_IN_AN_ARCHIVE", "more than 0 files"),
        ("ROWS", "more than 0 rows"),
        ("VERTICES", "vertices"),
        ("VERTICES_IN_A_SHAPE", "vertices"),
    ],
)
def test_each_limit_is_named(file, monkeypatch, limit, cause):
    monkeypatch.setattr(limits, limit, 0)
    with pytest.raises(InputError, match=cause):
        read(file("a.zip", zipped({"a.geojson": geojson(LINE)})))
