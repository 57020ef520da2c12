import gzip
import io
import re

import numpy as np
import pytest
import shapely
from PIL import Image

from exchange.formats.terrain.files import TerrainSource
from exchange.formats.terrain.reading import TerrainReader
from exchange.heights import from_degrees, to_degrees
from exchange.options import Options
from exchange.problems import InputError
from tests import site
from tests.zoning.terrain_files import (
    COLUMNS,
    ROWS,
    SOUTH,
    WEST,
    ascii_grid,
    geotiff,
    grid,
    height_at,
    xyz,
    zipped,
)

UTM = "EPSG:25832"
WALLS = [site.line()]
WORLD = f"1\n0\n0\n-1\n{WEST},5\n{SOUTH + ROWS - 1},5\n"
SHUFFLED = np.random.default_rng(1).permutation(ROWS * COLUMNS)
HEIGHTS = grid()[2]


def picture(array, kind="TIFF"):
    Image.fromarray(array).save(stream := io.BytesIO(), kind)
    return stream.getvalue()


def with_gap(mark):
    return np.where(grid()[0] < WEST + 10, mark, HEIGHTS).astype("f4")


@pytest.fixture
def read(file):
    def read_files(files, walls=WALLS, **options):
        """The places in UTM of all heights that are kept, those heights, and the notes."""
        named = [(name, file(name, each)) for name, each in files.items()]
        source = TerrainSource.of(named, options=Options(**options), walls=lambda: walls)
        return *points_of(source), "\n".join(map(str, [*source.notes, *source.problems]))

    return read_files


def points_of(source):
    places, heights = [], []
    for block, lattice, _cell_m in TerrainReader(source).blocks(250):
        rows, columns = np.nonzero(~np.isnan(block))
        places.append(from_degrees(UTM, lattice.degrees_at(columns + 1j * rows)))
        heights.append(block[rows, columns])
    return np.concatenate(places), np.concatenate(heights)


def assert_in_place(places, heights, count=ROWS * COLUMNS):
    assert len(heights) == count
    np.testing.assert_allclose(heights, height_at(places.real, places.imag), atol=0.011)


SAME_TILE = {
    "plain": {"a.xyz": xyz()},
    "any order": {"a.txt": xyz(order=SHUFFLED)},
    "padded": {"a.xyz": xyz("  {x:.3f}\t  {y:.3f}   {z:.2f} \r\n")},
    "commas": {"a.csv": "x,y,z\n" + xyz("{x},{y},{z}\n")},
    "commas and blanks": {"a.csv": xyz("{x}, {y}, {z}\n")},
    "decimal commas": {"a.xyz": xyz().replace(".", ",")},
    "semicolons": {
        "a.csv": "DGM 1, Stand 2024\n\nOst;Nord;Höhe\n" + xyz("{x};{y};{z};\n").replace(".", ",")
    },
    "quoted": {"a.csv": xyz('"{x}","{y}","{z}"\n').replace(".", ",")},
    "thousands": {"a.csv": xyz("{x:_};{y:_};{z}\n").replace(".", ",").replace("_", ".")},
    "named order": {
        "a.csv": ("Höhe (m);Hochwert;Rechtswert\n" + xyz("{z};{y};{x}\n")).encode("cp1252")
    },
    "numbered": {"a.txt": xyz("{n} {x} {y} {z} 2\n")},
    "UTF-16": {"a.txt": xyz().encode("utf-16")},
    "zone number": {"a.xyz": xyz("32{x} {y} {z}\n")},
    "page after it": {"a.xyz": xyz() + "<!DOCTYPE html>\n<p>Stand 1 2 3</p>"},
    "gzip": {"a.xyz.gz": gzip.compress(xyz().encode())},
    "corner": {"a.asc": ascii_grid()},
    "centre": {"a.txt": ascii_grid(f"XLLCENTER {WEST}.5\nYLLCENTER {SOUTH}.5").replace(".", ",")},
    "GeoTIFF": {"a.tif": geotiff()},
    "points": {"a.tif": geotiff(tags={"AREA_OR_POINT": "Point"})},
    "with heights' datum": {"a.tif": geotiff(crs="EPSG:25832+7837")},
    "scaled": {"a.tif": geotiff(np.rint(HEIGHTS * 100).astype("i2"), scale=0.01)},
    "no system": {"a.tif": geotiff(crs=None)},
    "world file": {"a.TFW": WORLD, "a.tif": picture(HEIGHTS.astype("f4"))},
    "archives": {
        "all.zip": zipped(
            {
                "a.zip": zipped({"x/a.tfw": WORLD, "x/a.tif": picture(HEIGHTS.astype("f4"))}),
                "a.csv": "Kachel;Jahr;Genauigkeit;EPSG\n32_500_5538;2016;0.15;25832\n",
                "Lizenz.pdf": "%PDF-1.4",
                "__MACOSX/._a.xyz": "\0",
            }
        )
    },
}


@pytest.mark.parametrize("files", SAME_TILE.values(), ids=SAME_TILE)
def test_each_form_of_a_tile_gives_the_same_heights_at_the_same_places(read, files):
    places, heights, _notes = read(files)
    assert_in_place(places, heights)


GAPS = {
    "declared": geotiff(with_gap(7), nodata=7),
    "undeclared": geotiff(with_gap(-9999)),
    "least float": geotiff(with_gap(-3.4e38)),
    "zero on a hill": geotiff(with_gap(0)),
    "ASCII grid": ascii_grid(heights=with_gap(-1)),
    "lines left out": xyz(order=SHUFFLED[:400]),
    "empty heights": re.sub(r"(?m)^(50000\d.*;).*", r"\1", xyz("{x};{y};{z}\n")),
}


@pytest.mark.parametrize("content", GAPS.values(), ids=GAPS)
def test_gaps_stay_gaps(read, content):
    places, heights, _notes = read({"a": content})
    assert_in_place(places, heights, 400)


def test_sea_level_and_land_below_it_are_heights(read):
    _places, heights, _notes = read({"a.tif": geotiff(np.floor(HEIGHTS - 103).astype("f4"))})
    assert (len(heights), heights.min()) == (ROWS * COLUMNS, -3)


@pytest.mark.parametrize(
    ("files", "note"),
    [
        ({"a.xyz": xyz("32{x} {y} {z}\n")}, "EPSG:25832 .* from the zone number"),
        ({"dgm1_32_500_5538_1_he.xyz": xyz()}, "EPSG:25832 .* from the file's name"),
        ({"500_5538.xyz": xyz()}, "EPSG:25832 .* was assumed"),
        ({"a.tif": geotiff(with_gap(-9999))}, "-9999 was taken for a gap"),
        ({"dom1_32_500_5538.tif": geotiff()}, "surface model"),
        ({"a.tif": geotiff(HEIGHTS + 9 * (grid()[0] % 12 < 6))}, "surface model"),
        ({"a.tif": geotiff(), "b.tif": geotiff(west=WEST + 9000)}, "b.tif: passed over"),
    ],
)
def test_what_was_assumed_or_is_doubtful_is_said(read, files, note):
    assert re.search(note, read(files)[2])


def test_a_proper_tile_needs_no_remark(read):
    assert read({"Domstadt.tif": geotiff()})[2] == ""


def test_a_tile_that_fits_walls_in_both_zones_needs_its_system(read):
    walls = [site.line(), shapely.LineString([(15, 50), (15.01, 50)])]
    with pytest.raises(InputError, match=r"may be EPSG:25832 .* / EPSG:25833"):
        read({"a.xyz": xyz()}, walls)
    assert_in_place(*read({"a.xyz": xyz()}, walls, crs="EPSG:4647")[:2])
    places, _heights, _notes = read({"dgm_33500-5538.xyz": xyz()}, walls)
    assert to_degrees(UTM, places[0]).real == pytest.approx(15, abs=0.001)


@pytest.mark.parametrize(
    ("crs", "cell"), [("EPSG:31467", 1), ("EPSG:3857", 2), ("EPSG:4326", 2e-5), ("EPSG:25833", 1)]
)
def test_a_geotiff_lies_where_its_own_system_says(read, crs, cell):
    corner = complex(from_degrees(crs, 9 + 50j))
    tile = geotiff(HEIGHTS, corner.real, corner.imag, cell, crs=crs)
    places, _heights, _notes = read({"a.tif": tile})
    assert np.abs(places - from_degrees(UTM, 9 + 50j)).min() < 1.5


def test_cells_under_a_metre_are_averaged(read):
    fine = grid(cell_m=0.25, shape=(4 * ROWS, 4 * COLUMNS))[2]
    assert_in_place(*read({"a.tif": geotiff(fine, cell_m=0.25)})[:2])


@pytest.mark.parametrize("make", [geotiff, xyz])
def test_only_the_corridor_is_kept(read, make):
    where = {"west": WEST - 1000, "south": SOUTH - 1000, "cell_m": 5}
    if make is xyz:
        content = xyz(shape=(300, 520), **where)
    else:
        content = geotiff(grid(shape=(300, 520), **where)[2], **where)
    places, heights, _notes = read({"a": content}, units={"height": "m"})
    wall = shapely.LineString([(WEST, SOUTH + 30.7), (WEST + 400, SOUTH + 30.7)])
    assert 650 < shapely.distance(wall, shapely.points(places.real, places.imag)).max() < 660
    x, y, _z = grid(shape=(300, 520), **where)
    assert len(heights) > np.count_nonzero(shapely.distance(wall, shapely.points(x, y)) < 650)


@pytest.mark.parametrize("lowest_cm", [500, 20_000])
def test_centimetres_are_refused_until_their_unit_is_given(read, lowest_cm):
    files = {"a.tif": geotiff(np.rint((HEIGHTS - 100) * 100 + lowest_cm).astype("i4"))}
    with pytest.raises(InputError, match="seem to be centimetres"):
        read(files)
    places, heights, _notes = read(files, units={"height": "cm"})
    assert_in_place(places, heights + 100 - lowest_cm / 100)


def test_swapped_axes_are_named_and_can_be_set_right(read):
    files = {"a.xyz": xyz("{y} {x} {z}\n")}
    with pytest.raises(InputError, match="axes seem swapped"):
        read(files)
    assert_in_place(*read(files, swap_axes=True)[:2])


SCATTERED = np.random.default_rng(1).uniform(0, 300, (500, 2)) + np.array([WEST, SOUTH])
VIRTUAL = '<VRTDataset rasterXSize="1" rasterYSize="1"><SourceFilename>b.tif</SourceFilename>'
REFUSED = {
    "colour image": {"a.tif": geotiff(np.zeros((3, 5, 5), "u1"))},
    "colour image, and": {"a.png": picture(np.zeros((5, 5, 3), "u1"), "PNG")},
    "shaded relief": {"a.tif": geotiff(HEIGHTS.astype("u1"))},
    "give its .tfw": {"a.tif": picture(HEIGHTS.astype("f4"))},
    "six numbers": {"a.tif": picture(HEIGHTS.astype("f4")), "a.tfw": "1 2"},
    "cells have no size": {"a.tif": picture(HEIGHTS.astype("f4")), "a.tfw": "0 0 0 0 1 1"},
    "TIFF is damaged": {"a.tif": geotiff()[:900]},
    "no heights with easting": {"a.tif": VIRTUAL},
    "is empty": {"a.xyz": ""},
    "server's error": {"a.tif": "<html>404</html>"},
    "point cloud": {"a.laz": "LASF\0"},
    "regular grid": {"a.xyz": "".join(f"{x:.2f} {y:.2f} 5\n" for x, y in SCATTERED)},
    'line 601: "500000.5 55386" is not': {"a.xyz": xyz() + "500000.5 55386"},
    'line 2: "#REF!,55': {"a.csv": "x,y,z\n#REF!," + xyz("{x},{y},{z}\n").partition(",")[2]},
    "line 600: the file ends in the middle": {"a.xyz": xyz()[:-6]},
    "holds 599 heights": {"a.asc": ascii_grid().rpartition(" ")[0]},
    'line 27: "x" is no number': {"a.asc": ascii_grid() + "x"},
    "lacks a valid cellsize": {"a.asc": ascii_grid().replace("cellsize 1", "cellsize 0")},
    "archive is damaged": {"a.zip": zipped({"a.xyz": xyz()})[:-30]},
    "a.xyz.gz: the archive is damaged": {"a.xyz.gz": gzip.compress(xyz().encode())[:-30]},
    "holds none of": {"a.zip": zipped({"readme.txt": "Hello", "a.xml": "<a/>"})},
    "9 km from the nearest wall": {"a.tif": geotiff(west=WEST + 9400)},
    "no height lies within 650 m": {"a.xyz": xyz(west=WEST + 9000)},
    "is not known": {"a.xyz": xyz(west=1000, south=2000)},
    "lies outside": {"a.tif": geotiff(crs="EPSG:4326")},
    "too small": {"a.tif": geotiff(cell_m=0.01)},
    "leave out dom1.tif": {"dgm1.tif": geotiff(), "dom1.tif": geotiff()},
}


@pytest.mark.parametrize(("cause", "files"), REFUSED.items(), ids=REFUSED)
def test_a_file_that_cannot_be_used_is_refused_with_the_cause(read, cause, files):
    with pytest.raises(InputError, match=cause):
        read(files)


def test_every_bad_file_is_named_and_they_can_be_skipped(read):
    files = {"a.xyz": "", "b.tif": geotiff(), "c.tif": geotiff()[:900]}
    with pytest.raises(InputError) as refusal:
        read(files)
    assert [each.file for each in refusal.value.problems] == ["a.xyz", "c.tif"]
    assert_in_place(*read(files, skip_bad_rows=True)[:2])


def test_a_world_file_beside_a_tiff_counts_but_no_link_or_other_sidecar(file, tmp_path):
    def source(path):
        return TerrainSource.of([(path.name, path)], walls=lambda: WALLS)

    tile, world = file("a.tif", picture(HEIGHTS.astype("f4"))), file("a.tfw", WORLD)
    moved = f"<PAMDataset><GeoTransform>{WEST + 9},1,0,{SOUTH},0,-1</GeoTransform></PAMDataset>"
    file("a.tif.aux.xml", moved)
    assert_in_place(*points_of(source(tile)))
    (tmp_path / "b.xyz").symlink_to(tile)
    assert_in_place(*points_of(source(tmp_path)))
    world.symlink_to(world.rename(tmp_path / "elsewhere"))
    with pytest.raises(InputError, match="does not say where it lies"):
        points_of(source(tile))


def test_a_real_tile_of_north_rhine_westphalia(shared):
    path = shared / "layers" / "dgm1-nrw.tif"
    place = complex(to_degrees(UTM, 338111 + 5706236j))
    wall = shapely.LineString([(place.real, place.imag), (place.real + 0.001, place.imag)])
    _places, heights = points_of(TerrainSource.of([(path.name, path)], walls=lambda: [wall]))
    assert (heights.min(), heights.max()) == pytest.approx((29.04, 30.47), abs=0.006)
