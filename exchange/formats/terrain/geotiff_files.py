"""GeoTIFF. GDAL gets the file alone in a folder, under a fixed name, and only its GTiff driver."""

import math
import shutil
import tempfile
import warnings
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import rasterio
from rasterio.enums import ColorInterp
from rasterio.windows import Window

from exchange.formats.terrain.files import Block, HeightFile, Member
from exchange.heights import Heights, Lattice
from exchange.language import gettext as _

_SETTINGS = {
    "GDAL_DISABLE_READDIR_ON_OPEN": "EMPTY_DIR",
    "GDAL_PAM_ENABLED": "NO",
    "GDAL_CACHEMAX": 64 * 2**20,
}
# GDAL unpacks a whole strip or tile of the file at once.
_MOST_CELLS_AT_ONCE = 2**27


@contextmanager
def opened(member: Member, may_be_bytes: bool) -> Iterator[HeightFile]:
    with tempfile.TemporaryDirectory(prefix="noisewall-") as folder, rasterio.Env(**_SETTINGS):
        copy = Path(folder, "data.tif")
        try:
            copy.hardlink_to(member.path.resolve())
        except OSError:
            shutil.copyfile(member.path, copy)
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore", rasterio.errors.NotGeoreferencedWarning)
                dataset = rasterio.open(copy, driver="GTiff", GEOREF_SOURCES="INTERNAL")
            with dataset:
                _expect_heights(dataset, member, may_be_bytes)
                lattice, unit = _lattice(dataset, member), dataset.units[0] or ""
                yield HeightFile(lattice, dataset.shape, partial(_blocks, dataset), unit)
        except (rasterio.errors.RasterioError, rasterio.errors.CRSError, UnicodeError):
            member.fail(_("the TIFF is damaged or cut short; download it again"))


def _expect_heights(dataset: Any, member: Member, may_be_bytes: bool) -> None:
    others = [each for each in dataset.colorinterp[1:] if each != ColorInterp.alpha]
    cause = ""
    if len(others) > 1 or dataset.colorinterp[0] == ColorInterp.palette:
        cause = _("this is a colour image, and holds no heights")
    elif others or "complex" in dataset.dtypes[0]:
        cause = _("it has several values in each cell")
    elif dataset.dtypes[0] == "uint8" and dataset.scales[0] == 1 and not may_be_bytes:
        cause = _("this is a grey image, such as a shaded relief, and holds no heights")
    if cause:
        advice = _("ask for the terrain model itself (DGM), with a height in each cell")
        member.fail(f"{cause}; {advice}")
    if math.prod(dataset.block_shapes[0]) > _MOST_CELLS_AT_ONCE:
        member.fail(_("it is stored in one piece that is too large; save it as a tiled GeoTIFF"))


def _lattice(dataset: Any, member: Member) -> Lattice:
    crs = dataset.crs.to_wkt() if dataset.crs else ""
    if not dataset.transform.is_identity:
        # GDAL has moved a file whose heights are points by half a cell already.
        return Lattice.from_transform(crs, tuple(dataset.transform))
    if not member.world:
        member.fail(_("the TIFF does not say where it lies; give its .tfw file with it"))
    try:
        a, d, b, e, x, y = map(float, member.world.replace(",", ".").split())
    except ValueError:
        member.fail(_("its .tfw file must hold six numbers"))
    # A world file names the middle of the first cell.
    return Lattice(crs, complex(x, y), complex(a, d), complex(b, e))


def _blocks(dataset: Any, size: int, wanted: Collection[Block]) -> Iterator[tuple[Block, Heights]]:
    for row, column in sorted(wanted):
        window = Window(column * size, row * size, size, size).crop(*dataset.shape)
        values = dataset.read(1, window=window, masked=True).astype(float).filled(np.nan)
        with np.errstate(over="ignore", invalid="ignore"):
            scaled = (values * dataset.scales[0] + dataset.offsets[0]).astype(np.float32)
        yield (row, column), scaled
