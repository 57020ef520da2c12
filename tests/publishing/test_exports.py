import csv
import io
import json

import openpyxl
import pyogrio
import pytest

from tests import site

NOTE = "=SUM(A1) Žluťoučký; łąka"


@pytest.fixture
def download(wall, api):
    site.zone()
    site.defect(wall, station_m=200.5, reference="panel", note=NOTE)
    site.defect(wall, "270", reference="graffiti", note="bell\x07")
    site.defect(
        site.barrier("W2", geometry=site.line((0, -20), (99, -20))), "270", 9, reference="far"
    )
    site.assessed()
    return lambda name: b"".join(api("viewer").get(f"/api/v1/exports/{name}").streaming_content)


def test_csv_is_as_a_german_excel_expects_it(download):
    data = download("priorities.csv?priority=2")
    assert data.startswith(b"\xef\xbb\xbfrank;id;")
    (row,) = csv.DictReader(io.StringIO(data.decode("utf-8-sig")), delimiter=";")
    assert (row["station_m"], row["note"]) == ("200,5", f"'{NOTE}")
    assert b",200.5," in download("priorities.csv?plain=true")


def test_a_workbook_has_numbers_as_numbers_and_formulas_as_text(download):
    header, first, *_others = openpyxl.load_workbook(io.BytesIO(download("priorities.xlsx"))).active
    cells = {name.value: cell for name, cell in zip(header, first, strict=True)}
    assert (cells["note"].value, cells["note"].data_type) == (NOTE, "s")
    assert cells["station_m"].value == 200.5


def test_a_workbook_s_temporary_folder_is_deleted_once_it_is_sent(api, tmp_path, monkeypatch):
    folder = tmp_path / "temporary"
    folder.mkdir()
    monkeypatch.setattr("tempfile.tempdir", str(folder))
    response = api("viewer").get("/api/v1/exports/priorities.xlsx")
    (path,) = folder.glob("noisewall-*/*.xlsx")
    assert response["Content-Disposition"] == f'attachment; filename="{path.name}"'
    assert int(response["Content-Length"]) == len(b"".join(response.streaming_content))
    assert list(folder.iterdir()) == []


def test_geojson_follows_the_filter(download):
    (feature,) = json.loads(download("priorities.geojson?q=ŽLUŤOUČKÝ+missing"))["features"]
    assert feature["geometry"]["coordinates"] == pytest.approx(site.point(200.5, 0).coords[0])
    assert (feature["properties"]["rank"], feature["properties"]["note"]) == (1, NOTE)


@pytest.mark.parametrize(("query", "counts"), [("barrier=W1", [2, 1, 1]), ("q=nothing", [0, 0, 0])])
def test_a_geopackage_has_three_layers(download, file, query, counts):
    path = file("list.gpkg", download(f"priorities.gpkg?{query}"))
    layers = [
        pyogrio.read_info(path, layer=name) for name in ("defects", "critical_areas", "barriers")
    ]
    assert [each["features"] for each in layers] == counts
    assert {each["crs"] for each in layers} == {"EPSG:4326"}
    assert dict(zip(layers[0]["fields"], layers[0]["dtypes"], strict=True))["impact"] == "float64"


def test_the_list_as_a_pdf_names_its_filter(download, api, pdf_text):
    text = pdf_text(api("viewer").get("/api/v1/exports/priorities.pdf?barrier=W1"))
    for expected in ("barrier = W1", "graffiti", "in a residential area", "worst case"):
        assert expected in text
    assert "W2" not in text


@pytest.mark.parametrize("kind", ["csv", "json", "geojson"])
def test_text_is_read_while_it_is_sent(download, api, kind):
    response = api("viewer").get(f"/api/v1/exports/priorities.{kind}", HTTP_ACCEPT_LANGUAGE="de")
    assert response["Content-Disposition"].endswith(f'.{kind}"')
    site.defect(site.barrier("W3"), "270", reference="latecomer")
    site.assessed()
    text = b"".join(response.streaming_content).decode()
    assert "latecomer" in text
    assert "Wohngebiet" in text
