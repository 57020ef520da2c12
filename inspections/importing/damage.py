"""Codes, shapes and sizes as defect lists write them."""

import re
from collections.abc import Iterable

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from catalog import entries
from exchange import columns, units
from exchange.records import Record, Source, column_key

# The wording of the report's tables 4.3 and 4.5, where the catalogue's differs.
_REPORTS_NAMES = {
    "A102": "Spalt zwischen Fundament und Paneel",
    "A104": "Spalt zwischen Paneelen/Elementen",
    "A105": "Spalt zwischen vert. Träger und Paneel",
    "A108": "Beschädigte Abdeckung zwischen Paneel und vert. Träger",
    "A111": "Deformation vert. Träger",
    "A112": "Deformation Paneel",
    "A115": "Loch in Paneel",
    "260": "Fehlende Kassette",
    "270": "Graffiti",
}
_BY_NAME = {
    column_key(name): code
    for code, names in [
        *entries.CODES.items(),
        *((code, entry[3:]) for code, entry in entries.TYPES.items()),
        *((code, [name]) for code, name in _REPORTS_NAMES.items()),
    ]
    for name in names
}
_LEADING_CODE = re.compile(r"(a ?)?(\d{3,4})([.,]0+)?(?![\w.,])", re.IGNORECASE)
_SLIT = "slit"
shape = columns.choice(
    ("round", "horizontal_slit", "vertical_slit", "rectangle"),
    {
        "round": "round_hole hole circle rund loch kreis rundes_loch rundes_loch_mit_fuellung",
        "horizontal_slit": (
            "horizontal waagerecht waagerechter_schlitz horizontaler_schlitz schlitz_horizontal "
            "schlitz_waagerecht"
        ),
        "vertical_slit": (
            "vertical vertikal senkrecht senkrechter_schlitz vertikaler_schlitz schlitz_vertikal "
            "schlitz_senkrecht"
        ),
        "rectangle": "rectangular rechteck rechteckig rechteckiges_loch",
        _SLIT: "slit schlitz spalt schlitz_mit_fuellung",
    },
)


class Codes:
    """Numbers from 101 to 120 can be the report's types; 110 and 120 are MARCOCCI's too."""

    def __init__(self, source: Source) -> None:
        found = list(_numbers(source.records))
        self._has_bare_types = any(
            not letter and f"A{number}" in entries.TYPES and number not in entries.CODES
            for letter, number in found
        )
        self._has_other_signs = any(
            letter or f"A{number}" not in entries.TYPES for letter, number in found
        )
        self._chosen = source.options.codes
        if self._has_bare_types and self._chosen != "marcocci":
            source.note(
                _("numbers from 101 to 119 were read as the report's acoustic types"), column="code"
            )

    def of(self, written: str, name: str) -> str:
        """The code, from its own column or else from the damage's name."""
        found = _LEADING_CODE.match(written or name)
        if not found:
            return _BY_NAME.get(column_key(written or name), written or name)
        number, as_type = found[2], f"A{found[2]}"
        if found[1] or self._chosen == "types":
            return as_type if found[1] or as_type in entries.TYPES else number
        if self._chosen == "marcocci" or as_type not in entries.TYPES:
            return number
        if number not in entries.CODES:
            return as_type
        for text in (name, (written or name)[found.end() :].strip(" -–:")):
            if (named := _BY_NAME.get(column_key(text))) in (number, as_type):
                return str(named)
        if not self._has_bare_types:
            return number
        if number == "110" and not self._has_other_signs:
            return as_type
        raise ValidationError(
            {
                "code": _(
                    "{number} is MARCOCCI's code or the type {as_type}, and the file uses "
                    "both lists; write {as_type} for the type, or say which is meant "
                    "(--codes)"
                ).format(number=number, as_type=as_type)
            }
        )


def _numbers(records: Iterable[Record]) -> Iterable[tuple[str | None, str]]:
    matches = (_LEADING_CODE.match(each.text("code") or each.text("damage")) for each in records)
    return ((found[1], found[2]) for found in matches if found)


def split_sizes(source: Source) -> None:
    """The report's column "180 x 160" becomes a width and a length, where those are empty."""
    if "size" not in source.fields:
        return
    unit = source.units["size"] or "mm"
    if not units.is_length(unit):
        source.fail(_("the sizes have the unit {unit}; use mm, cm or m").format(unit=unit))
    source.note(
        _("read as height × length in {unit}; of a slit's two sizes the smaller is its gap").format(
            unit=unit
        ),
        column="size",
    )
    for record in source.records:
        parts = re.split(r"\s*[x×*]\s*", record.text("size").lower().lstrip("ø⌀∅d= "), maxsplit=1)
        if parts[0] and not record.values.keys() & {"width_mm", "length_mm"}:
            last = units.split_cell(parts[-1])[1] or unit
            sizes = (
                part if units.split_cell(part)[1] or not part[-1:].isdigit() else f"{part} {last}"
                for part in parts
            )
            record.values |= dict(zip(("width_mm", "length_mm"), sizes, strict=False)) | {
                "is_paired": True
            }
    for name in ("width_mm", "length_mm"):
        if name not in source.fields:
            source.fields[name], source.units[name] = source.fields["size"], unit


def settle_shape(values: dict[str, object], usual: list[str], is_paired: bool) -> None:
    """`usual` holds the shapes of the defect's type."""
    stated, width, length = values.get("shape"), values.get("width_mm"), values.get("length_mm")
    if stated == _SLIT:
        slits = [each for each in usual if each.endswith(_SLIT)]
        if not slits:
            raise ValidationError({"shape": _("say whether the slit is horizontal or vertical")})
        # Left empty, the type's usual direction is taken, and marked as assumed.
        stated = values["shape"] = "" if usual[0] == slits[0] else slits[0]
    if not (is_paired and isinstance(width, float) and isinstance(length, float)):
        return
    shape = str(stated or next(iter(usual), ""))
    if shape.endswith(_SLIT):
        values["width_mm"], values["length_mm"] = sorted([width, length])
    elif shape == "round" and width == length:
        values["length_mm"] = None
    elif stated == "round":
        values["shape"] = "rectangle"  # For τ it counts as a round hole of that area.
