"""Units of length, in a header ("Breite [cm]") or in a cell ("4,5 m")."""

import re

_METRES = {"mm": 0.001, "cm": 0.01, "dm": 0.1, "m": 1, "km": 1000, "ft": 0.3048}
_PREFIXES = {"": "m", "milli": "mm", "zenti": "cm", "centi": "cm", "dezi": "dm", "kilo": "km"}
_ALIASES = {
    "feet": "ft",
    "lfm": "m",
    **{
        prefix + word: unit
        for prefix, unit in _PREFIXES.items()
        for word in ("meter", "metern", "meters", "metre", "metres")
    },
}
_LENGTH = "|".join([*_METRES, *_ALIASES])
_OTHERS = r"db|kg/m2|kg/m²|kpa.?s/m[2²]|km/h|-|–"


def is_length(unit: str) -> bool:
    return unit in _METRES


def length_named(word: str) -> str:
    """The symbol of a unit of length, however it is written; or "" if it is none."""
    word = word.strip(" .").lower()
    return word if is_length(word) else _ALIASES.get(word, "")


def is_unit(text: str) -> bool:
    return bool(re.fullmatch(rf"[\[(]?({_LENGTH}|{_OTHERS}|mm ?x ?mm)[\])]?", text, re.IGNORECASE))


def convert(value: float, given: str, wanted: str) -> float:
    return value if given == wanted else float(f"{value * _METRES[given] / _METRES[wanted]:.12g}")


def split_header(key: str) -> tuple[str, str]:
    """Splits a column's key into name and unit. The unit is "" if absent, and may be any text."""
    found = re.fullmatch(r"(.+?)_?[\[(]_?(?:in_)?(.*?)_?[\])]", key) or re.fullmatch(
        rf"(.+?)(?:_in|,|_?/)?(?:_|(?<=[,/]))({_LENGTH})", key
    )
    if not found:
        return key, ""
    unit = re.sub(r"^(\w+?)_?[x×]_?\1$", r"\1", found[2])
    return found[1], _ALIASES.get(unit, unit)


def split_cell(text: str) -> tuple[str, str]:
    """The figure, and the unit that stands after or before it."""
    if found := re.fullmatch(rf"(.*[\d.,])\s*({_LENGTH})\.?", text, re.IGNORECASE):
        return found[1], length_named(found[2])
    if found := re.fullmatch(rf"({_LENGTH})[.:]?\s*(\d.*)", text, re.IGNORECASE):
        return found[2], length_named(found[1])
    return text, ""
