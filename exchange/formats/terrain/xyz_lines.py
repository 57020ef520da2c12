"""The lines of an XYZ file as numbers, however they are separated."""

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from acoustics.arrays import Floats
from exchange.formats.terrain.files import Member
from exchange.language import gettext as _

_CHARACTERS_AT_ONCE = 2**22
_SAMPLE_LINES = 300
_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?", re.IGNORECASE)
_GAPS = ("", "-", "–", "nan", "na", "n/a", "#n/a", "#nv", "null", "none", "nodata")
_HEADINGS = (
    r"x|e|r|rw|rechts\w*|ost\w*|east\w*|lon\w*",
    r"y|n|hw|hoch\w*|nord\w*|north\w*|lat\w*",
    r"z|h|h\S{1,2}he\w*|height\w*|elev\w*|alt\w*",
)
# Eastings and northings are larger than any height in metres, and than most point numbers.
_LEAST_COORDINATE = 10_000


@dataclass(frozen=True)
class Layout:
    # None for any run of blanks.
    separator: str | None
    # Between thousands.
    grouping: str = ""
    # Those of the easting, the northing and the height.
    columns: tuple[int, ...] = (0, 1, 2)
    # The easting and the northing of some line.
    place: tuple[float, ...] = ()

    def plain(self, text: str) -> str:
        """With decimal points, and without quotes."""
        if self.separator == "," and '"' in text:
            mark = "" if self.grouping == "," else "."
            text = re.sub(r'"[^"\n]*"', lambda quoted: quoted[0].replace(",", mark), text)
        if self.grouping and self.grouping != self.separator:
            text = text.replace(self.grouping, "")
        if self.separator != ",":
            text = text.replace(",", ".")
        return text.replace('"', "").replace("−", "-")

    def fields(self, line: str) -> list[str]:
        return [each.strip() for each in self.plain(line).split(self.separator)]

    def has_a_coordinate(self, fields: tuple[str, ...]) -> bool:
        """By this a damaged line of the grid differs from a line of text."""
        return any(
            _NUMBER.fullmatch(text) and abs(float(text) - usual) < 0.1 * abs(usual)
            for text, usual in zip(fields, self.place, strict=True)
        )

    def count_numbers(self, line: str) -> int:
        return sum(bool(_NUMBER.fullmatch(each)) for each in self.fields(line))


def layout_of(start: str, least_lines: int) -> Layout | None:
    """From the start of a file. None if it has fewer lines that look like points."""
    lines = [each for each in start.split("\n")[:_SAMPLE_LINES] if each.strip()]
    grouping = _grouping("\n".join(lines[len(lines) // 2 :]))
    # In "1,5 2,5 3,5" a comma seems to separate too, so it comes last; unless blanks follow it.
    tried = [Layout(each, grouping) for each in (";", "\t", "|", None, ",")]
    if lines and ", " in lines[len(lines) // 2]:
        tried.insert(3, tried.pop())
    layout = max(tried, key=lambda each: sum(each.count_numbers(line) >= 3 for line in lines))
    rows = [layout.fields(line) for line in lines if layout.count_numbers(line) >= 3]
    if len(rows) < least_lines:
        return None
    width = Counter(map(len, rows)).most_common(1)[0][0]
    typical = [each for each in rows if len(each) == width][-1]
    headers = [layout.fields(line) for line in lines if not layout.count_numbers(line)]
    columns = _named_columns(headers, width) or _likely_columns(typical)
    if not (columns and all(_NUMBER.fullmatch(typical[each]) for each in columns[:2])):
        return None
    place = tuple(float(typical[each]) for each in columns[:2])
    return Layout(layout.separator, grouping, columns, place)


def points_of(member: Member, layout: Layout) -> Iterator[Floats]:
    """Rows of easting, northing and height, some at a time. Lines of text are passed over."""
    number, texts, last = 1, list[str](), ["\n"]
    with member.open_text() as stream:
        while lines := stream.readlines(_CHARACTERS_AT_ONCE):
            points = _all_at_once(lines, layout)
            yield _one_by_one(lines, number, layout, member, texts) if points is None else points
            number, last = number + len(lines), lines
    if _is_cut_off(last, layout):
        cause = _("the file ends in the middle of a number; download it again")
        member.fail(cause, _("line {line}").format(line=number - 1))
    if texts:
        cause = _('lines of text were passed over, such as "{text}"')
        member.remarks.append(cause.format(text=texts[0].strip()[:40]))


def _grouping(text: str) -> str:
    found = re.search(r"(?<![\d.,])\d([.'’\xa0\u202f])\d{3}\1\d{3}(?!\d)", text)
    found = found or re.search(r'(?:"|[;\t])\d([, ])\d{3}\1\d{3}(?!\d)', text)
    return found[1] if found else ""


def _named_columns(headers: list[list[str]], width: int) -> tuple[int, ...] | None:
    for header in headers:
        words = [re.sub(r"^[#/\s]+|[\s_(\[].*", "", each.lower()) for each in header]
        words = words if len(words) == width else list(filter(None, words))
        found = [[i for i, word in enumerate(words) if re.fullmatch(h, word)] for h in _HEADINGS]
        if len(words) == width and all(len(each) == 1 for each in found):
            return tuple(each[0] for each in found)
    return None


def _likely_columns(fields: list[str]) -> tuple[int, ...] | None:
    """Beside a point's number or class, the last two large numbers that a third one follows."""
    numbers = [index for index, each in enumerate(fields) if _NUMBER.fullmatch(each)]
    if len(numbers) == 3:
        return tuple(numbers)
    is_large = [abs(float(fields[index])) >= _LEAST_COORDINATE for index in numbers]
    starts = [n for n in range(len(numbers) - 2) if is_large[n : n + 3] == [True, True, False]]
    return tuple(numbers[starts[0] : starts[0] + 3]) if len(starts) == 1 else None


def _all_at_once(lines: list[str], layout: Layout) -> Floats | None:
    """Far quicker than `_one_by_one`, for lines that are all in order."""
    if not (plain := layout.plain("".join(lines))).strip():
        return np.empty((0, 3))
    with suppress(ValueError):
        points = np.loadtxt(
            plain.split("\n"),
            delimiter=layout.separator,
            usecols=layout.columns,
            comments=None,
            ndmin=2,
        )
        return points if np.isfinite(points[:, :2]).all() else None
    return None


def _one_by_one(
    lines: list[str], first: int, layout: Layout, member: Member, texts: list[str]
) -> Floats:
    points = []
    for number, line in enumerate(lines, first):
        fields = layout.fields(line.rstrip("\x1a"))
        x, y, z = (fields[each] if each < len(fields) else "?" for each in layout.columns)
        has_x, has_y, has_z = (bool(_NUMBER.fullmatch(each)) for each in (x, y, z))
        if has_x and has_y and (has_z or z.lower() in _GAPS):
            points.append((float(x), float(y), float(z) if has_z else np.nan))
        elif (has_x or has_z) and layout.has_a_coordinate((x, y)):
            cause = _('"{text}" is not an easting, a northing and a height')
            place = _("line {line}").format(line=number)
            member.fail(cause.format(text=line.strip()[:60]), place)
        elif (points or first > 1) and any(fields) and not texts:
            texts.append(line)
    return np.reshape(points, (-1, 3))


def _is_cut_off(lines: list[str], layout: Layout) -> bool:
    """Whether the last height has no line end, and fewer decimals than all before it."""
    rows = [layout.fields(line)[layout.columns[2] :] for line in lines[-50:]]
    if lines[-1].endswith("\n") or len(rows) < 50 or any(len(each) != 1 for each in rows):
        return False
    *before, last = (len(height.partition(".")[2]) for (height,) in rows)
    return len(set(before)) == 1 and last < before[0]
