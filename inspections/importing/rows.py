"""What both imports share. Rows are matched by id, and a file is taken whole or not at all.

A column that the file lacks says nothing, and an empty cell clears a value. The exception is what
people find out in the field (`_KEPT`), which a list often leaves empty.
"""

import math
import re
import unicodedata
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from django.core.exceptions import ValidationError
from django.db import models, transaction
from django.utils.translation import gettext as _

from acoustics import absorption
from core import plausibility
from core.limits import Between
from exchange import columns, units
from exchange.cells import Figure
from exchange.columns import Column, Number
from exchange.records import Record, Source
from exchange.spool import Index
from exchange.summary import Summary
from inspections import ratings
from inspections.services import Outcome

Row = dict[str, Any]

_KEPT = {
    "height_m",
    "height_assumed",
    "road_side",
    "field_length_m",
    "panel_height_m",
    "found_on",
    "repaired_on",
    *ratings.NAMES,
}
_YEARS_TO_BUILD = 3
_COLUMN_OF_FIELD = {"reference": "id", "damage_code": "code", "__all__": ""}
_GERMAN_CHOICES = {
    "road_side": {"left": "links l li", "right": "rechts r re"},
    "side": {
        "front": "vorn vorne vorderseite strassenseite v",
        "back": "hinten rueckseite anliegerseite h rear",
    },
    "road_class": {
        "motorway": "autobahn",
        "federal": "bundesstrasse",
        "state": "landesstrasse kreisstrasse",
        "local": "gemeindestrasse",
    },
}


class Sheet:
    """A source whose fields are a model's, plus `others` that are read in a way of their own."""

    def __init__(
        self, source: Source, model: type[models.Model], others: Mapping[str, Column]
    ) -> None:
        self.source, self._model = source, model
        own = {field.name: field for field in model._meta.fields}
        self._fields = {
            name: own[name] for name in source.fields if name in own and name not in others
        }
        self._columns = {**{name: _column(field) for name, field in self._fields.items()}, **others}

    def require(self, *names: str) -> None:
        """One of these."""
        if self.source.records and not self.source.fields.keys() & names:
            listed = ", ".join(self.source.headers.values())
            self.source.fail(
                _('no column for "{label}"; name it (--column {names}=…) among: {listed}').format(
                    label=self.source.labels.get(names[0], names[0]), names=names[0], listed=listed
                )
            )

    def values(self, row: Row) -> Row:
        """The model's fields that this row sets or clears."""
        return {
            name: row.get(name, field.get_default())
            for name, field in self._fields.items()
            if name in row or name not in _KEPT
        }

    def rows(self) -> Iterator[tuple[Record, Row]]:
        """The sound rows, each id once and with its prefix."""
        source, places = self.source, Index()
        for record, row in self.typed_rows():
            if "id" in row:
                row["id"] = source.options.id_prefix + self._id_of(record)
                if earlier := places.get(row["id"]):
                    cause = _("{row} has the same id").format(row=earlier[0])
                    source.refuse(cause, record.place, "id")
                    continue
                places.add(row["id"], record.place)
            yield record, row

    def typed_rows(self) -> Iterator[tuple[Record, Row]]:
        return columns.typed_rows(self.source, self._columns)

    def refuse(self, record: Record, error: ValidationError) -> None:
        for name, messages in error.message_dict.items():
            self.source.refuse(" ".join(messages), record.place, _COLUMN_OF_FIELD.get(name, name))

    @transaction.atomic
    def save_each(self, save: Callable[[Record, Row], Outcome]) -> Summary:
        """Check and store in one step, for callers to whom the lock does not matter."""
        summary = Summary()
        for record, row in self.rows():
            try:
                outcome = save(record, row)
                setattr(summary, outcome, getattr(summary, outcome) + 1)
            except ValidationError as error:
                self.refuse(record, error)
        summary.skipped = self.source.settle()
        return summary

    def _id_of(self, record: Record) -> str:
        """What a workbook shows as 007 is 7, if only that is stored."""
        cell, prefix = record.values["id"], self.source.options.id_prefix
        if isinstance(cell, Figure):
            bare = f"{cell.number:.15g}"
            stored = self._model._default_manager.filter(
                reference__in=[prefix + bare, prefix + cell]
            )
            if set(stored.values_list("reference", flat=True)) == {prefix + bare}:
                return bare
        return columns.text(cell)


def keep_alike(instance: models.Model, values: Row) -> Row:
    """A stored value stays where the file differs only as a trip through a file makes it."""
    stored = {name: getattr(instance, name, None) for name in values}
    return {
        name: stored[name] if is_alike(stored[name], value) else value
        for name, value in values.items()
    }


def is_alike(stored: Any, value: Any) -> bool:
    """Whether two values differ at most as a trip through a file makes them."""
    if isinstance(stored, float) and isinstance(value, float):
        return math.isclose(stored, value, rel_tol=2e-7)
    if isinstance(stored, str) and isinstance(value, str):
        return _tidy(stored) == _tidy(value)
    return bool(stored == value)


def _tidy(text: str) -> str:
    return unicodedata.normalize("NFC", columns.text(text)).strip()


class _Absorption(Number):
    """A DL_α, or a group of ZTV-Lsw."""

    def parse(self, value: object, stated: str, mark: str | None) -> float:
        rating_db = absorption.group_rating_db(str(value))
        return super().parse(value, stated, mark) if rating_db is None else rating_db


def _column(field: Any) -> Column:
    if isinstance(field, models.FloatField):
        high = next(each.high for each in field.validators if isinstance(each, Between))
        kind = _Absorption if field.name == "dl_alpha_db" else Number
        return kind(high, units.split_header(field.name)[1], plausibility.USUAL.get(field.name))
    if isinstance(field, models.BooleanField):
        return columns.flag
    if isinstance(field, models.DateField):
        return columns.date
    if field.name in ratings.NAMES:
        return _rating
    if field.name == "year_built":
        return _year
    if field.choices:
        return columns.choice(dict(field.choices), _GERMAN_CHOICES.get(field.name, {}))
    return columns.text


def _year(cell: object) -> int | None:
    """Also from a date, "ca. 1985" or "1998/99". Inventories write 0 for unknown."""
    text = re.sub(r"^([12])\W(\d{3})$", r"\1\2", columns.text(cell).strip())
    if re.fullmatch(r"0+([.,]0+)?|\?", text):
        return None
    years = {int(each) for each in re.findall(r"(?<!\d)\d{4}(?!\d)", text)}
    if not years or max(years) - min(years) > _YEARS_TO_BUILD:
        raise ValueError(_('"{value}" is no single year; give one such as 1998').format(value=text))
    return min(years)


def _rating(cell: object) -> int:
    """A step's number, alone or with its words as the template offers it."""
    if found := re.fullmatch(r"([0-4])(?:[.,]0|:.+)?", columns.text(cell).strip()):
        return int(found[1])
    raise ValueError(_('"{value}" is no rating from 0 to 4').format(value=columns.text(cell)))
