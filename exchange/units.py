"""Units of length, in a header ("Breite [cm]") or in a cell ("4,5 m")."""

import re

_METRES = {"mm": 0.001, "cm": 0.01, "dm": 0.1, "m": 1, "km": 1000, "ft": 0.3048}
_ALIASES = {
    "meter": "m",
    "metre": "m",
    "meters": "m",
    "metres": "m",
    "millimeter": "mm",
    "zentimeter": "cm",
}
_LENGTH = "|".join([*_METRES, *_ALIASES])
_OTHERS = r"db|kg/m2|kg/m²|kpa.?s/m[2²]|km/h|-|–"


def is_length(unit: str) -> bool:
    return unit in _METRES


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
    found = re.fullmatch(rf"(.*[\d.,])\s*({_LENGTH})\.?", text, re.IGNORECASE)
    return (found[1], _ALIASES.get(found[2].lower(), found[2].lower())) if found else (text, "")
