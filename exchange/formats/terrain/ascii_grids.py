"""Esri ASCII grids: a few lines of names with values, then the heights from the north-west."""

import re
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from functools import partial
from typing import IO, TextIO

import numpy as np

from exchange.formats.terrain.files import Block, HeightFile, Member, spool_file
from exchange.heights import Heights, Lattice
from exchange.language import gettext as _

_NAMES = "ncols nrows xllcorner xllcenter yllcorner yllcenter cellsize dx dy nodata_value nodata"
_HEADER = re.compile(rf"\s*({_NAMES.replace(' ', '|')})[\s=:]+(\S+)\s*", re.IGNORECASE)
_CHARACTERS_AT_ONCE = 2**22
_MOST_HEADER_LINES = 40


def is_ascii_grid(start: str) -> bool:
    return bool(re.search(r"^\s*ncols\b", start[:2000], re.IGNORECASE | re.MULTILINE))


@contextmanager
def opened(member: Member) -> Iterator[HeightFile]:
    with member.open_text() as stream, spool_file() as spool:
        header, line_number = _read_header(stream, member)
        lattice, shape = _place(header, member)
        gap = header.get("nodata_value", header.get("nodata", np.nan))
        count = 0
        while lines := stream.readlines(_CHARACTERS_AT_ONCE):
            values = _values(lines, line_number, member)
            with np.errstate(over="ignore"):
                spool.write(np.where(values == gap, np.nan, values).astype(np.float32).tobytes())
            count, line_number = count + len(values), line_number + len(lines)
        if count != shape[0] * shape[1]:
            cause = _("it holds {count} heights, but its header says {columns} × {rows}")
            member.fail(cause.format(count=count, columns=shape[1], rows=shape[0]))
        yield HeightFile(lattice, shape, partial(_blocks, spool, shape))


def _read_header(stream: TextIO, member: Member) -> tuple[dict[str, float], int]:
    """Also gives the number of the next line, at which the stream is left."""
    header: dict[str, float] = {}
    for number in range(1, _MOST_HEADER_LINES):
        position, line = stream.tell(), stream.readline(1000)
        if found := _HEADER.fullmatch(line):
            header[found[1].lower()] = _values([found[2]], number, member)[0]
        elif header and re.match(r"\s*([-+.\d]|nan)", line, re.IGNORECASE):
            stream.seek(position)
            break
    return header, number


def _place(header: dict[str, float], member: Member) -> tuple[Lattice, tuple[int, int]]:
    def value_of(*names: str) -> float:
        value = next((header[name] for name in names if name in header), np.nan)
        if not np.isfinite(value) or (value <= 0 and "ll" not in names[0][:3]):
            member.fail(_("its header lacks a valid {name}").format(name=names[0]))
        return value

    columns, rows = int(value_of("ncols")), int(value_of("nrows"))
    across, up = value_of("cellsize", "dx"), value_of("cellsize", "dy")
    west = value_of("xllcorner", "xllcenter") + across / 2 * ("xllcorner" in header)
    south = value_of("yllcorner", "yllcenter") + up / 2 * ("yllcorner" in header)
    return Lattice("", complex(west, south + (rows - 1) * up), across, -1j * up), (rows, columns)


def _values(lines: list[str], first_number: int, member: Member) -> np.ndarray:
    try:
        # DOS ends a text with \x1a.
        return np.array("".join(lines).replace(",", ".").rstrip("\x1a\n").split(), float)
    except ValueError:
        for number, line in enumerate(lines, first_number):
            for word in line.split():
                if not re.fullmatch(r"[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?|nan", word.lower()):
                    cause = _('"{text}" is no number').format(text=word[:40])
                    member.fail(cause, _("line {line}").format(line=number))
        raise


def _blocks(
    spool: IO[bytes], shape: tuple[int, int], size: int, wanted: Collection[Block]
) -> Iterator[tuple[Block, Heights]]:
    rows, columns = shape
    for row, column in sorted(wanted):
        parts = []
        for each in range(row * size, min(rows, (row + 1) * size)):
            spool.seek(4 * (each * columns + column * size))
            parts.append(np.frombuffer(spool.read(4 * min(size, columns - column * size)), "f4"))
        yield (row, column), np.stack(parts)
