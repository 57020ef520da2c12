"""Terrain on its way in and out again: layers, the pages, the map and the API."""

import io
import math

import numpy as np
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image

from core.spatial.boxes import Box
from exchange.formats.terrain.files import TerrainSource
from exchange.options import Options
from exchange.problems import InputError
from exchange.projection import projection_for
from inspections.models import Barrier
from operations.imports import jobs, loading, undoing
from operations.imports.models import Job, Run
from priorities.models import StaleArea
from tests import site
from tests.zoning.terrain_files import SOUTH, WEST, geotiff, xyz
from zoning.models import TerrainLayer, TerrainTile
from zoning.terrain import ground_in

pytestmark = pytest.mark.django_db


def level(height_m, west=-200, width_m=800, cell_m=1):
    heights = np.full((500 // cell_m, width_m // cell_m), height_m, "f4")
    return geotiff(heights, WEST + west, SOUTH - 200, cell_m, compress="deflate")


@pytest.fixture
def load(file):
    def run(content, file_name="a.tif", dry_run=False, **options):
        named = [(file_name, file(file_name, content))]
        source = TerrainSource.of(named, options=Options(**options))
        loading.load("terrain", source, dry_run=dry_run)
        return "\n".join(map(str, source.notes))

    return run


def heights_at(*xs):
    places = [site.point(x, 0) for x in xs]
    found = [ground_in(Box(*each.bounds), projection_for(each)) for each in places]
    return [each and each.raster.heights_m.mean() for each in found]


def names():
    return sorted(TerrainLayer.objects.shown().values_list("name", flat=True))


def undo():
    return undoing.undo(undoing.latest())


def test_terrain_needs_walls_first(load):
    with pytest.raises(InputError, match="import barriers first"):
        load(level(5))


def test_a_dry_run_names_the_walls_that_lack_terrain_and_stores_nothing(load, wall):
    site.barrier("edge", geometry=site.line((500, 0), (900, 0)))
    site.barrier("far", geometry=site.line((5000, 0), (5100, 0)))
    notes = load(level(5), dry_run=True)
    assert "only partly: 1 (edge)" in notes
    assert "on flat ground: 1 (far)" in notes
    assert (TerrainTile.objects.count(), Run.objects.count()) == (0, 0)


def test_a_second_file_replaces_what_it_covers_until_it_is_taken_back(load, wall):
    Barrier.objects.update(road_class="motorway", dtv=40000)
    load(level(5))
    assert 'instead of the layer "a" on 25 %' in load(level(6, 400, 400))
    assert (names(), heights_at(0, 500, 700)) == (["a", "a (2)"], [5, 6, 6])
    site.barrier("busy", road_class="motorway", dtv=40_000.0)
    StaleArea.objects.all().delete()
    undo()
    assert heights_at(0, 500, 700) == [5, 5, None]
    assert StaleArea.objects.exists()


def test_heights_on_another_datum_are_pointed_out(load, wall):
    load(level(5))
    assert "differ" not in load(level(5.2, 400, 400), dry_run=True)
    assert "by about 47 m" in load(level(52, 400, 400, cell_m=2), dry_run=True)


def test_the_same_file_again_replaces_its_layer(load, wall):
    load(level(5))
    load(level(6))
    assert (names(), heights_at(0)) == (["a"], [6])
    assert (undo().restored, names(), heights_at(0)) == (1, ["a"], [5])
    undo()
    assert not TerrainTile.objects.exists()


def test_a_name_replaces_that_whole_layer_and_says_what_is_lost(load, wall):
    load(level(5), name="DGM")
    assert "covers only 25 %" in load(level(6, 400, 400), "b.tif", name="DGM")
    assert heights_at(0, 500) == [None, 6]
    result = undoing.undo(Run.objects.last())
    assert result.left == [("DGM", "it has been replaced or deleted since")]
    assert heights_at(500) == [6]


def test_a_coarser_file_lies_under_a_finer_one_unless_it_is_to_replace_it(load, wall):
    load(level(5), name="old")
    notes = load(level(6, cell_m=5), name="new")
    assert "2 dB or more" in notes
    assert '"old" is finer' in notes
    assert heights_at(0) == [5]
    with pytest.raises(InputError, match='no terrain layer named "odl"'):
        load(level(6, cell_m=5), overlaps={"odl": "replace"})
    load(level(6, cell_m=5), name="new", overlaps={"old": "replace"})
    assert (names(), heights_at(0)) == (["new"], [6])
    TerrainLayer.objects.shown().update(name="old")
    assert (undo().restored, heights_at(0), len(names())) == (2, [5], 2)


def test_a_layer_that_arrives_after_the_check_is_taken_into_account(file, wall):
    source = TerrainSource.of([("a.tif", file("a.tif", level(5)))], options=Options(name="DGM"))
    checked = loading.check("terrain", source)
    site.terrain(lambda x, y: 9, name="DGM")
    assert loading.store("terrain", source, checked).removed == 1
    assert heights_at(0) == [5]


def test_an_administrator_renames_and_removes_layers(load, wall, logged_in):
    load(level(4), name="one")
    load(level(5), name="one")
    load(level(6, 400, 400), name="two")
    admin, layer = logged_in("admin"), TerrainLayer.objects.shown().get(name="one")
    address = f"/admin/zoning/terrainlayer/{layer.pk}"
    assert "Another layer has" in admin.post(f"{address}/change/", {"name": "two"}).text
    admin.post(f"{address}/change/", {"name": "three"})
    assert "three" in admin.get("/admin/zoning/terrainlayer/").text
    admin.post(f"{address}/delete/", {"post": "yes"})
    assert (TerrainLayer.objects.get().name, heights_at(0, 500)) == ("two", [None, 6])


def upload(client, files):
    sent = [SimpleUploadedFile(name, content) for name, content in files.items()]
    return client.post("/import/", {"kind": "terrain", "files": sent})


def step(client, job, **values):
    client.post(job.get_absolute_url(), values)
    assert jobs.run_next()
    return client.get(job.get_absolute_url()).text


def test_the_page_takes_many_tiles_with_a_preview(logged_in, wall):
    admin = logged_in("admin")
    tiles = {f"<{n:03}>.xyz": xyz(west=WEST + 3 * n, shape=(3, 3)).encode() for n in range(120)}
    upload(admin, tiles | {"bad.tif": geotiff()[:900]})
    assert jobs.run_next()
    job = Job.objects.get()
    assert "bad.tif: the TIFF is damaged" in admin.get(job.get_absolute_url()).text
    tiles_page = step(admin, job, action="check", skip_bad_rows="on")
    assert "&lt;000&gt;.xyz" in tiles_page
    assert "along the barriers: 120" in tiles_page
    assert len(admin.get(f"{job.get_absolute_url()}preview/").json()) == 1
    assert not TerrainLayer.objects.exists()
    assert "has been imported" in step(admin, job, action="import", skip_bad_rows="on")
    assert TerrainLayer.objects.get().area_km2 == pytest.approx(120 * 9e-6, rel=0.01)
    assert not job.folder.exists()


def test_the_page_asks_what_becomes_of_a_finer_layer(logged_in, wall, load):
    load(level(5), name="old")
    upload(admin := logged_in("admin"), {"b.tif": level(600, cell_m=5)})
    assert jobs.run_next()
    job = Job.objects.get()
    assert not job.is_ready
    answers = {"overlap.0": "replace", "unit.height": "cm"}
    step(admin, job, action="check", **answers)
    step(admin, job, action="import", **answers)
    assert (names(), heights_at(0)) == (["b"], [pytest.approx(6)])


def test_only_an_administrator_imports_terrain(logged_in, wall):
    upload(logged_in("authority"), {"a.tif": geotiff()})
    assert not Job.objects.exists()


def test_the_terrain_page_names_a_wall_that_came_later(logged_in, django_assert_num_queries):
    viewer = logged_in("viewer")
    assert "import barriers first" in viewer.get("/terrain/").text
    site.barrier()
    assert "No terrain is stored" in viewer.get("/terrain/").text
    site.terrain(lambda x, y: 5, cell_m=5)
    page = viewer.get("/terrain/").text
    assert "covers every barrier" in page
    assert "A grid of 5 m" in page
    site.barrier("edge", geometry=site.line((500, 0), (700, 0)))
    site.barrier("later", geometry=site.line((5000, 0), (5100, 0)))
    with django_assert_num_queries(4):
        page = viewer.get("/terrain/").text
    assert "1 of 3. Partly: 1. Not at all: 1." in page
    assert "later</a>" in page


def test_the_api_lists_layers_and_coverage(api, wall):
    site.terrain(lambda x, y: 4)
    site.terrain(lambda x, y: 5, (-200, -200, 198, 300), cell_m=2)
    viewer = api("viewer")
    (layer,) = viewer.get("/api/v1/terrain-layers/").json()["results"]
    assert (layer["finest_cell_m"], layer["geometry"]["type"]) == (2, "Polygon")
    (row,) = viewer.get("/api/v1/terrain-coverage/?id=W1").json()["results"]
    half = pytest.approx(0.5, abs=0.01)
    assert row["terrain"] == {"state": "partly", "share": half, "cell_m": 2}
    assert api("admin").delete(f"/api/v1/terrain-layers/{layer['key']}/").status_code == 405


@pytest.mark.parametrize(
    "address",
    [
        "/terrain/",
        "/terrain/shading/15/1/1.png",
        "/api/v1/terrain-layers/",
        "/api/v1/terrain-coverage/",
    ],
)
def test_terrain_needs_a_login(client, logged_in, address):
    assert client.get(address).status_code in (302, 401)
    assert logged_in("inspector").get(address).status_code == 200


def shading_address(client):
    return (client.get("/map/?view=8.9,49.9,9.1,50.1").json()["terrain"] or {}).get("url")


def shade_at(client, zoom, x, y):
    """Grey and opacity."""
    place = site.point(x, y)
    column = int((place.x + 180) / 360 * 2**zoom * 256)
    row = int((1 - math.asinh(math.tan(math.radians(place.y))) / math.pi) / 2 * 2**zoom * 256)
    response = client.get(shading_address(client).format(z=zoom, x=column // 256, y=row // 256))
    return Image.open(io.BytesIO(response.content)).getpixel((column % 256, row % 256))


@pytest.mark.parametrize("zoom", [12, 14, 17])
def test_a_ridge_is_lit_from_the_north_west(logged_in, zoom):
    site.terrain(lambda x, y: np.maximum(0, 40 - np.abs(y) / 3))
    viewer = logged_in("viewer")
    north, south, flat, beyond = (shade_at(viewer, zoom, 200, y) for y in (60, -60, 220, 400))
    assert (north[0], south[0], flat[1], beyond[1]) == (255, 0, 0, 0)
    assert min(north[1], south[1]) > 20


def test_shading_is_cached_under_an_address_that_changes_with_the_terrain(logged_in):
    viewer = logged_in("viewer")
    assert shading_address(viewer) is None
    site.terrain(lambda x, y: 1, (0, 0, 9, 9))
    tile = shading_address(viewer).format(z=15, x=1, y=1)
    assert viewer.get(tile)["Cache-Control"] == "private, max-age=31536000, immutable"
    site.terrain(lambda x, y: 2, (0, 0, 9, 9))
    assert viewer.get(tile)["Cache-Control"] == "no-store"
    assert viewer.get("/terrain/shading/3/1/1.png").status_code == 404
