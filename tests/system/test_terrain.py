import gzip
import json

import pytest
from playwright.sync_api import expect

from tests.system.accessibility import check_page
from tests.zoning.terrain_files import WEST, geotiff, xyz, zipped

DESCRIBE = """
import hashlib
from core.spatial.boxes import Box
from exchange.projection import Projection
from zoning.terrain import ground_in, stamp
heights = ground_in(box := Box(8.99, 49.99, 9.01, 50.01), Projection(9)).raster.heights_m
print(heights.shape, hashlib.sha256(heights).hexdigest(), stamp(box))
"""


@pytest.fixture
def tiles(file):
    return [
        file("west.zip", zipped({"west.tif": geotiff()})),
        file("east.xyz.gz", gzip.compress(xyz(west=WEST + 30).encode())),
    ]


def test_terrain_survives_a_backup_with_what_it_has_replaced(install, prepare, tiles, tmp_path):
    old = prepare(install())
    old.run("import", "terrain", tiles[0], "--name", "DGM")
    result = old.attempt("import", "terrain", *tiles, "--name", "DGM")
    assert result.stdout == "terrain: 1 created, 1 removed\n"
    assert "east.xyz.gz: EPSG:25832" in result.stderr
    old.run("backup", "all.zip")

    (tmp_path / "new").mkdir()
    new = install(folder=tmp_path / "new", migrated=True)
    new.run("restore", tmp_path / "all.zip")
    restored = new.python(DESCRIBE)
    assert restored.startswith("(20, 60)")
    assert restored == old.python(DESCRIBE)
    assert "1 removed, 1 restored" in new.run("undo-import")
    assert new.python(DESCRIBE).startswith("(20, 30)")


@pytest.mark.usefixtures("fixed_database")
def test_rank_takes_several_terrain_files(install, site_files, tiles, file):
    defects = file("defects.csv", "id,barrier,station_m,code\nD1,W1,10,110\n")
    files = [*site_files.items(), ("defects", defects), *(("terrain", each) for each in tiles)]
    options = [f"--{kind}={path}" for kind, path in files]
    result = install(postgres=False).attempt("rank", *options, "--format=json")
    assert "files with heights along the barriers: 2" in result.stderr
    assert [row["id"] for row in json.loads(result.stdout)] == ["D1"]


@pytest.mark.usefixtures("fixed_database")
def test_the_map_shows_shading_that_can_be_switched_off(install, prepare, tiles, visit):
    here = prepare(install(postgres=False))
    here.serve()
    page = visit(f"{here.url}/terrain/", "eva")
    expect(page.locator("#map .wall")).to_have_count(1)
    expect(page.get_by_role("checkbox", name="Terrain")).to_be_hidden()

    here.run("import", "terrain", *tiles)
    page.reload()
    shading = page.locator(".leaflet-terrain-pane .leaflet-tile-loaded")
    expect(shading.first).to_be_visible()
    check_page(page)
    page.get_by_role("checkbox", name="Terrain").uncheck()
    expect(shading).to_have_count(0)
