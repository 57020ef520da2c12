"""Esri's formats, the dialects of GML, and what is refused by name."""

import bz2
import gzip
import json

import pytest

from exchange import spool
from exchange.problems import InputError
from tests.exchange.test_gis_files import (
    LINE,
    NOTE,
    assert_is_the_line,
    geojson,
    in_system,
    write,
    zipped,
)
from tests.exchange.test_reading import read


def esri(**more):
    feature = {"attributes": {"id": "A", "note": NOTE}, "geometry": {"paths": [in_system(25832)]}}
    return json.dumps({"spatialReference": {"wkid": 25832}, "features": [feature], **more})


def gml(system="EPSG:25832", height="", envelope="", root="", more=""):
    points = " ".join(f"{x} {y} {height}" for x, y in in_system(25832))
    return f"""<FeatureCollection xmlns:gml="http://www.opengis.net/gml/3.2" {root}>
        <gml:boundedBy><gml:Envelope srsName="{system}" {envelope}/></gml:boundedBy>
        <member><Wall><id>A</id><note>{NOTE}</note>{more}<line><gml:LineString>
        <gml:posList>{points}</gml:posList></gml:LineString></line></Wall></member>
        </FeatureCollection>"""


@pytest.mark.parametrize("code", [25832, 25832.0])
def test_esri_json_is_read(file, code):
    assert_is_the_line(read(file("a.json", esri(spatialReference={"wkid": code}))))


def test_a_file_geodatabase_is_read_as_a_folder_and_zipped(tmp_path, file):
    folder = write(tmp_path / "walls.gdb", driver="OpenFileGDB", promote_to_multi=False)
    archive = zipped({f"walls.gdb/{each.name}": each.read_bytes() for each in folder.iterdir()})
    for source in (read(folder), read(file("walls.zip", archive))):
        (source.records[0].geometry,) = source.records[0].geometry.geoms
        assert_is_the_line(source)


@pytest.mark.parametrize(("suffix", "packer"), [("gz", gzip), ("bz2", bz2)])
def test_a_compressed_file_is_read(file, suffix, packer):
    assert_is_the_line(read(file(f"a.geojson.{suffix}", packer.compress(geojson(LINE).encode()))))


@pytest.mark.parametrize("envelope", ['srsDimension="3"', ""])
@pytest.mark.parametrize(
    "system",
    [
        "EPSG:25832",
        "EPSG:25832+7837",
        "urn:ogc:def:crs,crs:EPSG::25832,crs:EPSG::5783",
        "urn:adv:crs:ETRS89_UTM32*DE_DHHN92_NH",
    ],
)
def test_gml_in_three_dimensions_gives_the_line_in_plan(file, system, envelope):
    assert_is_the_line(read(file("a.gml", gml(system, 112.5, envelope))))


def test_a_length_in_gml_keeps_its_unit(file):
    (record,) = read(file("a.gml", gml(more='<hoehe uom="urn:adv:uom:cm">450</hoehe>'))).records
    assert (record.values["hoehe"].number, record.values["hoehe"].unit) == (450, "cm")


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.geojson", geojson(LINE)[:-1] + ', "numberMatched": 2501}', "1 of 2,501"),
        ("a.geojson", geojson(LINE)[:-1] + ', "totalFeatures": 2501}', "1 of 2,501"),
        ("a.gml", gml(root='numberMatched="2501"'), "1 of 2,501"),
        ("a.json", esri(exceededTransferLimit=True), "cut the download off after 1"),
    ],
    ids=["OGC API", "GeoServer", "WFS", "ArcGIS"],
)
def test_a_download_that_is_cut_off_is_a_problem(file, name, content, cause):
    with pytest.raises(InputError, match=cause):
        read(file(name, content)).settle()


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.dxf", "0\nSECTION\n", "AutoCAD DXF is not read; open it in QGIS"),
        ("a.csv", "%PDF-1.7\n", "PDF is not read; ask for the data"),
        ("a.json", '{"type": "Topology"}', "TopoJSON is not read"),
        ("a.xls", "<html><table></table></html>", "HTML is not read; save its table"),
        ("a.zip", zipped({"plan.dwg": "AC1032"}), "AutoCAD DWG is not read"),
        ("a.gml", "<ExceptionReport/>", "a server's error message"),
    ],
    ids=lambda each: each if each[:2] == "a." else "",
)
def test_a_format_that_is_not_read_is_named_with_what_to_do(file, name, content, cause):
    with pytest.raises(InputError, match=cause):
        read(file(name, content))


def test_a_fault_in_another_layer_stops_nothing(file):
    source = read(file("a.zip", zipped({"a.geojson": geojson(LINE), "b.geojson": "{"})))
    assert_is_the_line(source)
    assert not source.problems


def test_the_shift_of_gauss_krueger_is_pointed_out(file):
    def notes(code):
        return str(read(file("a.geojson", geojson(in_system(code), f"EPSG:{code}"))).notes)

    assert "shifted by up to 3 m" in notes(31467)
    assert "shifted" not in notes(25832)


@pytest.mark.parametrize("count", [0, 3, 4, 10])
def test_a_spool_gives_back_what_a_list_would(monkeypatch, count):
    monkeypatch.setattr(spool, "AT_ONCE", 3)
    items = list(range(count))
    spooled = spool.Spool(items)
    assert (len(spooled), list(spooled)) == (count, items)
    assert (spooled[1::4], spooled[-2:]) == (items[1::4], items[-2:])
