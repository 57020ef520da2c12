"""Responses as text: a line for each sample, a column for each channel, and perhaps the time."""

import csv
import re
from collections import Counter
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from exchange.formats.audio.sound import Sound
from exchange.language import gettext as _

_NUMBER = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?", re.ASCII)
_RATE = re.compile(
    r"\b(?:sampl\w*[ _]?(?:rate|freq)\w*|abtast(?:rate|frequenz)|fs\b)[^\d\n]{0,12}"
    r"(\d+(?:[.,]\d+)?)\s*(k?)",
    re.IGNORECASE,
)
_USUAL_HZ = (16_000, 22_050, 24_000, 32_000, 44_100, 48_000, 51_200, 88_200, 96_000, 192_000)
# A spreadsheet's error, such as #N/A or #DIV/0!, is a lost sample and no comment.
_COMMENT = re.compile(r"[*%]|//|#(?![A-Z/0]+[!?]|N/?[AV]\b)")
_WITH_TIME = (2, 10)


def read(text: str) -> Sound:
    """Lines above the samples may say anything, the rate for one. Raises ValueError."""
    lines = [line.strip().replace("\u2212", "-") for line in text.splitlines()]
    filled = [line for line in lines if re.search(r"\d", line) and not _COMMENT.match(line)]
    split = _splitter(filled[len(filled) // 2 :][:200])
    width = _usual_width(filled, split)
    rows: list[list[str]] = []
    heading = []
    for number, line in enumerate(lines, 1):
        cells = [] if _COMMENT.match(line) else split(line)
        is_sample = bool(cells) and all(map(_NUMBER.fullmatch, cells))
        if not rows and not (is_sample and len(cells) == width and cells != [*"123456789"]):
            # Numbers just above the samples are a damaged first line, and no title.
            if len(cells) > 2 and 2 * sum(map(_is_fraction, cells)) > len(cells):
                raise ValueError(_faulty(number, cells, width))
            heading.append(line)
        elif is_sample and len(cells) == width:
            rows.append(cells)
        elif cells:
            raise ValueError(_faulty(number, cells, width))
    if len(rows) < 2:
        raise ValueError(_("the file holds no samples"))
    columns = np.array([[float(cell.replace(",", ".")) for cell in row] for row in rows]).T
    stated_hz = _stated_rate_hz("\n".join(heading))
    if width in _WITH_TIME and np.mean(np.diff(columns[0]) > 0) > 0.9:
        return Sound(columns[1:], _rate_hz(columns[0]) or stated_hz)
    if width > 2 and np.all(np.diff(columns[0]) > 0):
        return Sound(columns[1:], stated_hz)  # So that the time is not counted as a microphone.
    return Sound(columns, stated_hz)


def _splitter(sample: list[str]) -> Callable[[str], list[str]]:
    """A comma parts the cells only where it cannot be the decimal mark."""
    joined = "\n".join(sample)
    delimiter = next((each for each in ";\t|" if each in joined), None)
    is_listed = "." in joined or re.search(r',[ "-]|,\d+(?:[eE][+-]?\d+)?,', joined)
    if not delimiter and "," in joined and is_listed:
        delimiter = ","

    def split(line: str) -> list[str]:
        if not delimiter:
            return line.replace('"', " ").split()
        try:
            cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
        except csv.Error:
            return [line]
        return "\0".join(map(str.strip, cells)).strip("\0").split("\0") if any(cells) else []

    return split


def _usual_width(lines: list[str], split: Callable[[str], list[str]]) -> int:
    widths = Counter(len(split(line)) for line in lines[:: len(lines) // 50 + 1])
    return widths.most_common(1)[0][0] if widths else 0


def _is_fraction(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell)) and not (cell.isdecimal() and int(cell[:9]))


def _faulty(number: int, cells: list[str], width: int) -> str:
    if (wrong := next((each for each in cells if not _NUMBER.fullmatch(each)), None)) is not None:
        return _('line {line}: "{value}" is not a number').format(line=number, value=wrong[:40])
    cause = _("line {line} has {count} values where the others have {usual}; is it cut off?")
    return cause.format(line=number, count=len(cells), usual=width)


def _stated_rate_hz(heading: str) -> float | None:
    if not (found := _RATE.search(heading)):
        return None
    value = float(found[1].replace(",", "."))
    # No rate is under 1000 Hz, so this is in kHz or has a thousands separator.
    return round(1000 * value if found[2] or value < 1000 else value, 3)


def _rate_hz(times: NDArray[np.float64]) -> float | None:
    """Of seconds, milliseconds and microseconds, only one gives an audio rate. Counts give none."""
    step = (times[-1] - times[0]) / (len(times) - 1)
    if (uneven := np.flatnonzero(np.abs(np.diff(times) - step) > 0.6 * step)).size:
        cause = _("the time does not advance evenly after {time:g}; are lines missing?")
        raise ValueError(cause.format(time=times[uneven[0]]))
    rate_hz = next((unit / step for unit in (1, 1e3, 1e6) if 2000 <= unit / step < 5e5), None)
    if rate_hz is None:
        return None
    return next((hz for hz in _USUAL_HZ if abs(rate_hz / hz - 1) < 0.002), round(rate_hz))
