"""Reports head the three ratings S, V and D, or put them into one column."""

import re

from django.utils.translation import gettext as _

from exchange.cells import Day
from exchange.records import Record, Source
from inspections import ratings

# An unused column of this kind may hide a hazard, so the user has to say what it is.
LIKE_A_RATING = r"bewertung|rating|zustandsnote|^[sv]$"

_LETTERS = dict(zip(ratings.NAMES, "svd", strict=True))


def review(source: Source) -> None:
    """One of these letters alone may mean anything."""
    if _LETTERS.keys() & {*source.fields, *source.options.columns}:
        return
    free = [key for key in source.headers if key not in source.fields.values()]
    found = {
        name: key
        for name, letter in _LETTERS.items()
        for key in free
        if re.fullmatch(rf"((bewertung|note|rating)_?)?\(?{letter}\)?", key)
    }
    if len(found) > 1:
        source.fields |= found


def split_joint_column(source: Source) -> None:
    if "ratings" not in source.fields:
        return

    refused = set[str]()

    def split(record: Record) -> Record:
        if "ratings" not in record.values:
            return record
        steps = re.fullmatch(r"\D*(\d)\D*(\d)\D*(\d)", cell := record.text("ratings"))
        if steps and not isinstance(record.values["ratings"], Day):
            record.values = dict(zip(ratings.NAMES, steps.groups(), strict=True)) | record.values
        elif cell.strip("-–/ "):
            cause = _('"{value}" is not three ratings, such as 4/3/2').format(value=cell)
            source.refuse(cause, record.place, "ratings")
            refused.add(record.place)
        return record

    source.rewrite(each for each in map(split, source.records) if each.place not in refused)
    for name in ratings.NAMES:
        source.fields.setdefault(name, source.fields["ratings"])
