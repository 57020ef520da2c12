"""Numbers as people write them: with a decimal comma or point, and with thousands separators."""

import math
import re
from collections.abc import Iterable, Mapping

from exchange.language import gettext as _

Range = tuple[float, float]

_SPACERS = re.compile(r"(?<=\d)[ \u00a0\u202f\u2009'’](?=\d{3}(?!\d))")
# Each decimal mark, with the thousands separator that goes with it.
_MARKS = {".": ",", ",": "."}
_FORMS = {
    mark: re.compile(
        rf"[+-]?(\d*|[1-9]\d{{0,2}}(\{other}\d{{3}})+)(\{mark}\d*)?([eE][+-]?\d+)?", re.ASCII
    )
    for mark, other in _MARKS.items()
}


def readings(text: str, at_most: float = math.inf) -> dict[str, float]:
    """The text's value under each decimal mark that fits it.

    Thousands separators are not considered where they would give more than `at_most`: as a
    distance to the lane, 7.625 can only mean one thing.
    """
    text = _SPACERS.sub("", text.strip()).replace("\u2212", "-")
    found = {}
    for mark, other in _MARKS.items():
        if _FORMS[mark].fullmatch(text) and re.match(r"[+-]?[.,]?\d", text):
            found[mark] = float(text.replace(other, "").replace(mark, "."))
    return {mark: value for mark, value in found.items() if abs(value) <= at_most} or found


def decimal_mark(samples: Iterable[tuple[str, float]]) -> str | None:
    """A file's mark, if some of its numbers (each with its limit) tell and none differ."""
    fitting = (readings(text, at_most) for text, at_most in samples)
    marks = {next(iter(found)) for found in fitting if len(found) == 1}
    return marks.pop() if len(marks) == 1 else None


def usual_reading(found: Mapping[str, float], usual: Range | None) -> float | None:
    """Of two readings, the only one that is usual: 62.000 vehicles a day are not 62."""
    if usual is None or len(values := set(found.values())) < 2:
        return None
    fitting = [value for value in values if usual[0] <= value <= usual[1]]
    return fitting[0] if len(fitting) == 1 else None


def parse(
    value: object, mark: str | None = None, at_most: float = math.inf, usual: Range | None = None
) -> float:
    """A finite number. Text such as "1.800" is settled by `usual`, else by `mark`, or refused."""
    is_number = isinstance(value, int | float) and not isinstance(value, bool)
    found = readings(str(value), math.inf if is_number else at_most)
    if is_number:
        mark = "."
    if not found or not all(map(math.isfinite, found.values())):
        raise ValueError(_('"{value}" is not a number').format(value=value))
    if not is_number and (likely := usual_reading(found, usual)) is not None:
        return likely
    if mark in found:
        return found[mark]
    if len(set(found.values())) > 1:
        low, high = sorted(found.values())
        raise ValueError(
            _(
                '"{value}" can mean {low:g} or {high:g}, and the rest of the file does not '
                "tell; write it without a thousands separator, or with one decimal more or "
                "less"
            ).format(value=value, low=low, high=high)
        )
    return next(iter(found.values()))
