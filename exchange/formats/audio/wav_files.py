"""WAV files: PCM of 8 to 32 bits or floats, plain or WAVE_FORMAT_EXTENSIBLE, in RIFF or RF64.

SciPy's reader passes over a file that is cut off, with no more than a warning.
"""

import struct
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from exchange.formats.audio.sound import Sound
from exchange.language import gettext as _

MARKS = (b"RIFF", b"RF64", b"BW64")

_PCM, _FLOAT, _EXTENSIBLE = 1, 3, 0xFFFE
_WIDTHS = {_PCM: (1, 2, 3, 4), _FLOAT: (4, 8)}
# RF64 has the size elsewhere, and a program that writes to a pipe does not know it.
_NO_SIZE = 0xFFFFFFFF


def read(content: bytes) -> Sound:
    """Full scale is 1. Raises ValueError with the cause."""
    if len(content) >= 12 and content[8:12] != b"WAVE":
        raise ValueError(_("this is neither a WAV nor a text file; export it as one of these"))
    chunks = dict(_chunks(content))
    if len(header := chunks.get(b"fmt ", b"")) < 16 or b"data" not in chunks:
        raise ValueError(_("the file is cut off before its samples; copy or export it again"))
    kind, count, rate_hz, _per_second, frame, bits = struct.unpack_from("<HHIIHH", header)
    if kind == _EXTENSIBLE and len(header) >= 26:
        bits, _speakers, kind = struct.unpack_from("<HIH", header, 18)
    if kind not in _WIDTHS:
        raise ValueError(_("the sound is compressed; export it as PCM or floating point"))
    if not count or frame % count or (width := frame // count) not in _WIDTHS[kind]:
        raise ValueError(_("the file's header is damaged; export it again"))
    if not (data := chunks[b"data"]):
        raise ValueError(_("the file holds no samples"))
    if len(data) % frame:
        raise ValueError(_("the file is cut off within a sample; copy or export it again"))
    with np.errstate(invalid="ignore"):
        samples = _pcm(data, width) if kind == _PCM else np.frombuffer(data, f"<f{width}")
        channels = samples.astype(float).reshape(-1, count).T
    if kind == _PCM:
        _refuse_clipping(channels, bits if 8 <= bits <= 8 * width else 8 * width)
    return Sound(channels, rate_hz)


def _chunks(content: bytes) -> Iterator[tuple[bytes, bytes]]:
    """Up to the samples. What programs append to them does not matter."""
    start, long_size = 12, None
    while start + 8 <= len(content):
        name, size = struct.unpack_from("<4sI", content, start)
        if name == b"data" and size == _NO_SIZE:
            size = long_size or len(content) - start - 8
        body = content[start + 8 : start + 8 + size]
        if name == b"ds64":
            long_size = int.from_bytes(body[8:16], "little")
        if name == b"data" and len(body) < size:
            cause = _("the file is cut off after {percent} per cent of its samples; copy it again")
            raise ValueError(cause.format(percent=100 * len(body) // size))
        yield name, body
        if name == b"data":
            return
        start += 8 + size + size % 2


def _pcm(data: bytes, width: int) -> NDArray[np.float64]:
    octets = np.frombuffer(data, np.uint8).reshape(-1, width)
    padded = np.zeros((len(octets), 4), np.uint8)
    padded[:, -width:] = octets ^ 0x80 if width == 1 else octets  # 8 bits have no sign.
    return np.asarray(padded.view("<i4").ravel() / 2**31)


def _refuse_clipping(channels: NDArray[np.float64], bits: int) -> None:
    """A normalised response touches full scale once. Twice in a row, it has been cut."""
    is_full = np.abs(channels) >= 1 - 2.0 ** (1 - bits)
    if (clipped := np.flatnonzero((is_full[:, 1:] & is_full[:, :-1]).any(axis=1))).size:
        cause = _("these channels are clipped: {numbers}; measure again at a lower level")
        raise ValueError(cause.format(numbers=", ".join(map(str, clipped + 1))))
