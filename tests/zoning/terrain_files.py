"""An invented tile in UTM at the invented site, in each format."""

import io
import zipfile

import numpy as np
import rasterio
from rasterio.transform import Affine

# The south-west corner. The site's origin is at (500000, 5538630.7).
WEST, SOUTH = 500_000, 5_538_600
COLUMNS, ROWS = 30, 20


def height_at(x, y):
    """Of UTM coordinates. It is different along each axis, so that a shift or a flip shows."""
    return np.round(100 + (x - WEST) / 5 + (y - SOUTH) / 2, 2)


def grid(west=WEST, south=SOUTH, cell_m=1, shape=(ROWS, COLUMNS)):
    """The x, y and height of each cell's middle, from the north-west."""
    rows, columns = np.indices(shape)
    x, y = west + (columns + 0.5) * cell_m, south + (shape[0] - rows - 0.5) * cell_m
    return x, y, height_at(x, y)


def xyz(line="{x:.2f} {y:.2f} {z:.2f}\n", order=slice(None), **where):
    points = np.stack(grid(**where), axis=-1).reshape(-1, 3)[order]
    return "".join(line.format(x=x, y=y, z=z, n=n + 1) for n, (x, y, z) in enumerate(points))


def ascii_grid(place=f"xllcorner {WEST}\nyllcorner {SOUTH}", heights=None):
    rows = (
        " ".join(f"{z:.2f}" for z in row) for row in (grid()[2] if heights is None else heights)
    )
    header = f"ncols {COLUMNS}\nnrows {ROWS}\n{place}\ncellsize 1\nNODATA_value -1\n"
    return header + "\n".join(rows) + "\n"


def geotiff(heights=None, west=WEST, south=SOUTH, cell_m=1, tags=None, scale=1, **profile):
    heights = grid(west, south, cell_m)[2].astype("f4") if heights is None else heights
    bands = heights.reshape(-1, *heights.shape[-2:])
    count, rows, columns = bands.shape
    transform = Affine(cell_m, 0, west, 0, -cell_m, south + rows * cell_m)
    profile = {"crs": "EPSG:25832", "transform": transform, "dtype": heights.dtype, **profile}
    with rasterio.MemoryFile() as memory:
        with memory.open(driver="GTiff", width=columns, height=rows, count=count, **profile) as tif:
            tif.update_tags(**tags or {})
            tif.scales = [scale] * count
            tif.write(bands)
        return memory.read()


def zipped(members):
    with zipfile.ZipFile(stream := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return stream.getvalue()
