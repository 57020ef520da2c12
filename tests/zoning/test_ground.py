import numpy as np
import pytest
from django.db import connection

from core.spatial.boxes import Box
from core.spatial.models import changed
from exchange.heights import from_degrees
from exchange.projection import projection_for
from tests import site
from zoning.models import TerrainTile
from zoning.terrain import ground_in, stamp, store_heights
from zoning.terrain.mosaic import heights_at
from zoning.terrain.packing import pack, unpack

pytestmark = pytest.mark.django_db

PROJECTION = projection_for(site.point(0, 0))
ORIGIN = complex(PROJECTION.points_in_metres(9, 50))


def box(*bounds):
    return Box(*site.box(*bounds).bounds)


def ground(*bounds):
    return ground_in(box(*(bounds or (-200, -200, 600, 300))), PROJECTION)


def heights(found, *points):
    """As the kernels read a raster."""
    raster = found.raster
    offsets = (ORIGIN + np.array(points) - raster.origin).conj()
    cells = (offsets * raster.columns_per_m).real + 1j * (offsets * raster.rows_per_m).real
    return heights_at(raster.heights_m, cells).tolist()


def covers(found, *points):
    return found.covers(ORIGIN + np.array(points)).tolist()


def test_heights_come_back_to_the_centimetre_across_tiles():
    site.terrain(lambda x, y: 100 + x / 10 - y / 5)
    found = ground()
    assert heights(found, 0, 49.5 + 50.5j, 600 - 200j) == pytest.approx([100, 94.85, 200], abs=0.01)
    assert found.cell_m == 1
    array = found.raster.heights_m
    assert (array.dtype, array.flags.c_contiguous, array.flags.writeable) == ("f4", True, True)


def test_there_is_no_ground_where_no_height_lies():
    assert ground() is None
    site.terrain(lambda x, y: np.where(x < -150, 5, np.nan))
    assert ground(-100, 0, 0, 100) is None
    assert ground(2000, 0, 2100, 100) is None


def test_a_single_height_is_level_ground():
    site.terrain(lambda x, y: 7, bounds=(0, 0, 0, 0))
    found = ground()
    assert found.raster.heights_m.tolist() == [[7, 7], [7, 7]]
    assert covers(found, 0, 1, -1j, np.nan) == [True, False, False, False]


@pytest.mark.parametrize("start", [-72, 56, 100])
def test_a_gap_between_two_levels_becomes_a_slope_and_no_cliff(start):
    site.terrain(lambda x, y: np.select([x < start, x >= start + 128], [10, 20], np.nan))
    found = ground()
    assert np.abs(np.diff(found.raster.heights_m)).max() < 0.25
    assert heights(found, start, start + 127) == pytest.approx([10, 20], abs=0.01)
    assert covers(found, start - 1, start, start + 128, 700) == [True, False, True, False]


def test_the_finer_grid_wins_and_of_equal_ones_the_newer():
    site.terrain(lambda x, y: 1, (0, 0, 100, 100), name="old")
    site.terrain(lambda x, y: np.where(y < 50, 2, np.nan), (50, 0, 150, 100), name="new")
    site.terrain(lambda x, y: 3 + x / 100, cell_m=5, name="coarse")
    found = ground()
    points = (20 + 20j, 70 + 20j, 70 + 70j, 302 - 101j)
    assert heights(found, *points) == pytest.approx([1, 2, 1, 6.02], abs=0.01)
    assert (found.cell_m, ground(10, 10, 90, 90).cell_m) == (5, 1)


@pytest.mark.parametrize(
    ("crs", "step"), [("EPSG:25833", 1), ("EPSG:31467", 2), ("EPSG:3857", 3), ("EPSG:4326", 4e-5)]
)
@pytest.mark.parametrize("is_beside_a_finer_one", [False, True])
def test_a_peak_lies_at_its_place_in_any_coordinate_system(crs, step, is_beside_a_finer_one):
    peak = complex(from_degrees(crs, 9 + 50j))
    cone_m = 100 - np.abs(np.arange(-200, 201)[:, None] * 1j + np.arange(-200, 201)) / 10
    corner = peak + 200.5 * step * (-1 + 1j)
    store_heights("cone", cone_m, crs, (step, 0, corner.real, 0, -step, corner.imag))
    if is_beside_a_finer_one:
        site.terrain(lambda x, y: 0, (100, 100, 110, 110))
    top, east, west, north, south = heights(ground(-750, -750, 750, 750), 0, 50, -50, 50j, -50j)
    assert top == pytest.approx(100, abs=0.01)
    assert (east, north) == pytest.approx((west, south), abs=0.015)


def test_the_stamp_follows_the_terrain_in_its_box_only():
    here = box(0, 0, 100, 100)
    assert stamp(here) == ""
    site.terrain(lambda x, y: 1, (0, 0, 100, 100))
    first = stamp(here)
    site.terrain(lambda x, y: 1, (3000, 0, 3100, 100), name="elsewhere")
    assert stamp(here) == first
    layer = site.terrain(lambda x, y: 2, (0, 0, 100, 100))
    assert stamp(here) not in ("", first)
    layer.delete()
    assert stamp(here) == ""


def test_storing_and_removing_announce_the_place():
    heard = []

    def listen(boxes, **kwargs):
        heard.append(Box.around(boxes))
        assert len(connection.atomic_blocks) > depth

    depth = len(connection.atomic_blocks)
    changed.connect(listen, TerrainTile)
    try:
        site.terrain(lambda x, y: 1, (0, 0, 100, 100)).delete()
    finally:
        changed.disconnect(listen, TerrainTile)
    assert heard == [pytest.approx(box(0, 0, 100, 100), abs=2e-5)] * 2


def test_packing_keeps_gaps_and_heights_below_the_sea():
    given = np.array([[-3.54, np.nan, 2962.06], [0, 8848.86, np.nan]], np.float32)
    np.testing.assert_array_equal(unpack(pack(given)), given)
