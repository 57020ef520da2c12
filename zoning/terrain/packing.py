"""Heights as bytes. Stored tiles depend on this, so another packing needs another first byte.

After the header, zlib holds a bit for each cell that has a height, and then the centimetres. These
are differenced along both axes, which leaves small numbers on any ground, and sorted by byte.
"""

import struct
import zlib

import numpy as np

from exchange.heights import Heights

_HEADER, _VERSION = struct.Struct("<BHH"), 1


def pack(heights_m: Heights) -> bytes:
    is_known = ~np.isnan(heights_m)
    whole_cm = np.rint(np.where(is_known, heights_m, 0).astype(float) * 100).astype("<i4")
    steps = np.diff(np.diff(whole_cm, axis=0, prepend=0), axis=1, prepend=0).astype("<i4")
    # With the sign in the lowest bit, the upper bytes of a small number are 0.
    unsigned = np.ascontiguousarray((steps << 1) ^ (steps >> 31), "<i4")
    body = np.packbits(is_known).tobytes() + unsigned.view(np.uint8).reshape(-1, 4).T.tobytes()
    return _HEADER.pack(_VERSION, *heights_m.shape) + zlib.compress(body, 5)


def unpack(packed: bytes | memoryview) -> Heights:
    _version, rows, columns = _HEADER.unpack_from(packed)
    body, count = np.frombuffer(zlib.decompress(packed[_HEADER.size :]), np.uint8), rows * columns
    unsigned = np.stack(list(body[-4 * count :].reshape(4, count)), axis=1).view("<i4")
    steps = ((unsigned >> 1) ^ -(unsigned & 1)).reshape(rows, columns)
    whole_cm = steps.cumsum(axis=1, dtype=np.int32).cumsum(axis=0, dtype=np.int32)
    heights_m = whole_cm.astype(np.float32) / np.float32(100)
    heights_m[np.unpackbits(body[: -4 * count], count=count).reshape(rows, columns) == 0] = np.nan
    return heights_m
