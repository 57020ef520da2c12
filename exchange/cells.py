"""Cells that are more than their text. Each is the text that a person sees, and knows the rest."""

import re
from functools import lru_cache
from typing import Self

_TOKEN = re.compile(
    r'"(?P<quoted>[^"]*)"|\\(?P<escaped>.)|\[[^\]]*\]|[_*].|(?P<sign>general|.)', re.I
)
_DIGITS = {"0", "#", "?", "general"}


class Cell(str):
    pass


class Figure(Cell):
    """A number with leading zeros or a unit."""

    number: float
    unit: str

    @classmethod
    def of(cls, text: str, number: float, unit: str = "") -> Self:
        figure = cls(text.strip())
        figure.number, figure.unit = number, unit.strip()
        return figure


class Day(Cell):
    """A date or a time, in ISO form. Spreadsheets make one of "3-4" or "1.5" unasked."""


class Fault(Cell):
    """An error value, or a formula that was never calculated."""


class Wide(Cell):
    """Text that is merged across columns."""

    columns: int

    @classmethod
    def of(cls, text: str, columns: int) -> Self:
        cell = cls(text.strip())
        cell.columns = columns
        return cell


def formatted(number: float, number_format: str) -> float | Figure:
    """A workbook's number under Excel's format, such as `000` or `0.0 "cm"`. It is not rounded."""
    if not (tokens := _tokens(number_format)):
        return number
    places = [index for index, (is_digit, _text) in enumerate(tokens) if is_digit]
    texts = [text for _is_digit, text in tokens]
    before, inside, after = (
        texts[: places[0]],
        texts[places[0] : places[-1] + 1],
        texts[places[-1] + 1 :],
    )
    figure = f"{number * 100 if '%' in after else number:.15g}"
    if figure.isdecimal() and not {".", ","} & set(inside):
        figure = _filled(figure, tokens[places[0] : places[-1] + 1])
    text = "".join([*before, figure, *after]).strip()
    if text == f"{number:.15g}":
        return number
    return Figure.of(text, number, "".join(after) or "".join(before))


@lru_cache(maxsize=256)
def _tokens(number_format: str) -> list[tuple[bool, str]]:
    """The format for positive numbers: each piece, and whether it stands for digits."""
    tokens = []
    for found in _TOKEN.finditer(number_format):
        sign = found["sign"] or ""
        if sign == ";":
            break
        if sign.upper() in ("E", "/", "@"):  # An exponent, a fraction, or text.
            return []
        tokens.append((sign.lower() in _DIGITS, sign or found["quoted"] or found["escaped"] or ""))
    has_digits = any(is_digit for is_digit, _text in tokens)
    return tokens if has_digits and len(tokens) > 1 else []


def _filled(digits: str, tokens: list[tuple[bool, str]]) -> str:
    left, pieces = list(digits), []
    for is_digit, text in reversed(tokens):
        pieces.append(text if not is_digit else left.pop() if left else "0" * (text == "0"))
    return "".join([*left, *reversed(pieces)])
