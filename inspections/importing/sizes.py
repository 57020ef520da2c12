"""Sizes as people give them: "180 x 160" in one cell, or a width beside a height.

Noisewall's `width_mm` is a rectangle's height, and its `length_mm` runs along the wall. What people
call a width runs along the wall too, whenever they give a height with it.
"""

import re
from collections.abc import Iterator

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from exchange import numbers, units
from exchange.matching import stem
from exchange.records import Record, Source

SLIT = "slit"
# Marks on a record: its two sizes came as a pair, and the file says which runs upwards.
PAIRED, ORIENTED = "is_paired", "is_oriented"

_ALONG, _UP = "b|l|w|breite|laenge|width|length", "h|hoehe|height"
_ORDER = re.compile(rf"(?<![a-z])({_ALONG}|{_UP})_?[x×*/]_?({_ALONG}|{_UP})(?![a-z])")
_HIGHEST_CENTRE_M = 12


def review_columns(source: Source) -> None:
    fields, chosen = source.fields, source.options.columns
    free = [key for key in source.headers if key not in fields.values()]
    if "size" not in fields | chosen and (pairs := list(filter(_ORDER.search, free))):
        fields["size"] = pairs[0]
    if not (height := _size_upwards(source, free)):
        return
    if fields.get("centre_height_m") == height:
        del fields["centre_height_m"]
    if "width_mm" in fields:
        fields["length_mm"] = fields["width_mm"]
    fields["width_mm"] = height
    source.labels |= {"width_mm": _("Size upwards"), "length_mm": _("Size along the wall")}


def _size_upwards(source: Source, free: list[str]) -> str | None:
    """A plain "height" beside just one other size."""
    fields, chosen = source.fields, source.options.columns
    centre = fields.get("centre_height_m", "") if "centre_height_m" not in chosen else ""
    height = next((key for key in [*free, centre] if stem(key) in ("hoehe", "height")), None)
    others = [fields[name] for name in ("width_mm", "length_mm") if name in fields]
    if not height or len(others) != 1 or chosen.keys() & {"width_mm", "length_mm"}:
        return None
    if others == ["width_mm"] or stem(others[0]) not in ("breite", "width", "laenge", "length"):
        return None
    if height != centre:
        return height
    # It may be where the damage is, since no other column says that.
    stated = [_stated_unit(source, key) for key in (others[0], height)]
    if any(stated):
        return height if stated[1] != "m" or stated[0] == "m" else None
    cells = (each.text(height) for each in source.sample(500))
    figures = [min(found.values()) for found in map(numbers.readings, cells) if found]
    return height if max(figures, default=0) > _HIGHEST_CENTRE_M else None


def _stated_unit(source: Source, key: str) -> str:
    """In the header, or else in the first cell that has one."""
    cells = (units.split_cell(each.text(key))[1] for each in source.sample(500))
    return units.split_header(key)[1] or next(filter(None, cells), "")


def split_sizes(source: Source) -> None:
    """The report's column "180 x 160" becomes a width and a length, where those are empty."""
    is_oriented = stem(source.fields.get("width_mm", "")) in ("hoehe", "height")
    if is_oriented and "length_mm" in source.fields:
        source.rewrite(_marked(each) for each in source.records)
    if "size" not in source.fields:
        return
    order = _ORDER.search(source.fields["size"])
    rest = re.sub(r"_?[\[(]_?[\])]", "", _ORDER.sub("", source.fields["size"]))
    unit = units.split_header(f"size_{rest}".strip("_") if order else rest)[1].strip("_,")
    unit = unit.removeprefix("in_") or source.options.units.get("size", "mm")
    if not units.is_length(unit):
        source.fail(_("the sizes have the unit {unit}; use mm, cm or m").format(unit=unit))
    is_along_first = bool(order and order[1] not in _UP.split("|"))
    text = (
        _("read as length × height in {unit}; of a slit's two sizes the smaller is its gap")
        if is_along_first
        else _("read as height × length in {unit}; of a slit's two sizes the smaller is its gap")
    )
    source.note(text.format(unit=unit), column="size")
    has_direction = bool(order and set(order.groups()) & set(_UP.split("|")))
    source.rewrite(_split(source, unit, is_along_first, has_direction))
    for name in ("width_mm", "length_mm"):
        if name not in source.fields:
            source.fields[name], source.units[name] = source.fields["size"], unit


def _marked(record: Record) -> Record:
    if record.values.keys() & {"width_mm", "length_mm"}:
        record.values |= {PAIRED: True, ORIENTED: True}
    return record


def _split(
    source: Source, unit: str, is_along_first: bool, has_direction: bool
) -> Iterator[Record]:
    for record in source.records:
        parts = re.split(r"\s*[x×*]\s*", record.text("size").lower().lstrip("ø⌀∅d= "), maxsplit=1)
        if parts[0] and not record.values.keys() & {"width_mm", "length_mm"}:
            last = units.split_cell(parts[-1])[1] or unit
            sizes = [
                part if units.split_cell(part)[1] or not part[-1:].isdigit() else f"{part} {last}"
                for part in (reversed(parts) if is_along_first else parts)
            ]
            record.values |= dict(zip(("width_mm", "length_mm"), sizes, strict=False))
            record.values |= {PAIRED: True} | ({ORIENTED: True} if has_direction else {})
        yield record


def settle_shape(
    values: dict[str, object], usual: list[str], is_paired: bool, is_oriented: bool = False
) -> None:
    """`usual` holds the shapes of the defect's type."""
    stated, width, length = values.get("shape"), values.get("width_mm"), values.get("length_mm")
    shape = str(stated or next(iter(usual), ""))
    if is_oriented and not (width and length) and shape in ("round", "vertical_slit"):
        # A lone width is a hole's diameter or an upright gap, and a lone height that gap's length.
        values["width_mm"], values["length_mm"] = (
            (width or length, None) if shape == "round" else (length, width)
        )
    has_both = is_paired and isinstance(width, float) and isinstance(length, float)
    sizes = [each for each in (width, length) if isinstance(each, float)]
    if has_both and is_oriented and shape.endswith(SLIT) and sizes[0] != sizes[1]:
        measured = "horizontal_slit" if sizes[0] < sizes[1] else "vertical_slit"
        if stated == SLIT or (not stated and measured != shape):
            stated = values["shape"] = measured
    if stated == SLIT:
        slits = [each for each in usual if each.endswith(SLIT)]
        if not slits:
            raise ValidationError({"shape": _("say whether the slit is horizontal or vertical")})
        # Left empty, the type's usual direction is taken, and marked as assumed.
        values["shape"] = "" if usual[0] == slits[0] else slits[0]
    if not has_both:
        return
    if shape.endswith(SLIT):
        values["width_mm"], values["length_mm"] = sorted(sizes)
    elif shape == "round" and width == length:
        values["length_mm"] = None
    elif stated == "round":
        values["shape"] = "rectangle"  # For τ it counts as a round hole of that area.
