"""The 18 bands of a measurement, from a table or from pasted text."""

import re

from django.utils.translation import gettext as _

from acoustics.bands import CENTRES_HZ, NOMINAL_HZ
from core import limits
from exchange import columns, numbers, reading
from exchange.matching import Vocabulary
from exchange.records import Source

_COLUMNS = Vocabulary(
    {
        "frequency_hz": "frequency frequenz f hz band terz terzband",
        "si_damaged_db": "si_damaged damaged damage leak si_schaden schaden beschaedigt leckage",
        "si_intact_db": "si_intact intact si_intakt intakt wand wall",
    }
)
_LEVEL = columns.Number(limits.INSULATION_DB.high)


def from_text(text: str) -> list[float]:
    """A row or a column of values, with either decimal mark."""
    words = re.split(r"\s*;\s*|,?\s+", text.strip(" \t\r\n,;[]"))
    if len(words) == 1:
        words = words[0].split(",")
    return [numbers.parse(word, at_most=_LEVEL.at_most) for word in words]


def from_file(source: Source) -> dict[str, list[float]]:
    """One row for each band. With a frequency column, other bands are passed over."""
    reading.read(source, _COLUMNS, lambda trial: len(trial.fields))
    names = ("si_damaged_db", "si_intact_db")
    if not source.fields.keys() >= {*names}:
        source.fail(_('it needs the columns "damaged" and "intact", and may have "frequency"'))
    typed = {"frequency_hz": columns.Number(), **dict.fromkeys(names, _LEVEL)}
    rows = [row for _record, row in columns.typed_rows(source, typed)]
    source.settle()
    if "frequency_hz" in source.fields:
        by_band = [
            [row for row in rows if abs(row.get("frequency_hz", 0) / hz - 1) < 0.03]
            for hz in CENTRES_HZ
        ]
        rows = [found[0] if len(found) == 1 else {} for found in by_band]
    if len(rows) != len(NOMINAL_HZ):
        source.fail(_("Give 18 values, for the bands from 100 Hz to 5 kHz."))
    for row, hz in zip(rows, NOMINAL_HZ, strict=True):
        if not row.keys() >= {*names}:
            source.fail(_("the band of {hz} Hz needs one row with both values").format(hz=hz))
    return {name: [row[name] for row in rows] for name in names}
