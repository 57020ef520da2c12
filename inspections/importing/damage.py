"""Codes and shapes as defect lists write them."""

import re
from collections.abc import Iterable

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from catalog import entries
from catalog.models import SHAPE_NAMES
from exchange import columns
from exchange.records import Record, Source, column_key
from inspections.importing.sizes import SLIT

# The wording of the report's tables 4.3 and 4.5, where the catalogue's differs.
_REPORTS_NAMES = {
    "A102": "Spalt zwischen Fundament und Paneel",
    "A104": "Spalt zwischen Paneelen/Elementen",
    "A105": "Spalt zwischen vert. Träger und Paneel",
    "A108": "Beschädigte Abdeckung zwischen Paneel und vert. Träger",
    "A111": "Deformation vert. Träger",
    "A112": "Deformation Paneel",
    "A113": "Rost",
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
shape = columns.choice(
    SHAPE_NAMES,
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
        SLIT: "slit schlitz spalt schlitz_mit_fuellung",
    },
)


class Codes:
    """Numbers from 101 to 120 can be the report's types; 110 and 120 are MARCOCCI's too."""

    def __init__(self, source: Source) -> None:
        found = set(_numbers(source.records))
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
