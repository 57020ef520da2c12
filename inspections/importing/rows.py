"""What both imports share. Rows are matched by id, and a file is taken whole or not at all.

A column that the file lacks leaves stored values alone, and an empty cell clears one. The exception
is what people find out in the field (`_KEPT`): loading an older list must not undo that.
"""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from django.core.exceptions import ValidationError
from django.db import models, transaction

from catalog.limits import Between
from exchange import columns, reading
from exchange.columns import Column, Number
from exchange.problems import InputError
from exchange.records import Record
from exchange.summary import Summary
from inspections.services import Outcome

Row = dict[str, Any]

_KEPT = {
    *("height_m", "height_assumed", "road_side", "field_length_m", "panel_height_m"),
    *("found_on", "repaired_on"),
}
_COLUMN_OF_FIELD = {"reference": "id", "damage_code": "code", "__all__": ""}


class Sheet:
    """A file whose columns are a model's `fields`, plus `others` that need looking up."""

    def __init__(
        self, path: Path, model: type[models.Model], fields: str, others: Mapping[str, Column]
    ) -> None:
        self._fields: dict[str, Any] = {
            name: model._meta.get_field(name) for name in fields.split()
        }
        self._columns = {**others, **{name: _column(field) for name, field in self._fields.items()}}
        self.source = reading.read(path, self._columns)
        columns.note_unused(self.source, self._columns)

    def require(self, *names: str) -> None:
        missing = [name for name in names if name not in self.source.columns]
        if missing and self.source.records:
            cause = f"no column {' or '.join(missing)} among: {', '.join(self.source.columns)}"
            raise InputError.about(self.source.name, cause)

    def values(self, row: Row) -> Row:
        """The model's fields that this row sets or clears."""
        return {
            name: row.get(name, field.get_default())
            for name, field in self._fields.items()
            if name in row or (name in self.source.columns and name not in _KEPT)
        }

    @transaction.atomic
    def save_each(self, save: Callable[[Record, Row], Outcome]) -> Summary:
        source = self.source
        summary = Summary(notes=source.notes)
        places: dict[str, str] = {}
        for record, row in columns.typed_rows(source, self._columns):
            try:
                if "id" in row and places.setdefault(row["id"], record.place) != record.place:
                    raise ValidationError({"id": f"{places[row['id']]} has the same id"})
                outcome = save(record, row)
                setattr(summary, outcome, getattr(summary, outcome) + 1)
            except ValidationError as error:
                for name, messages in error.message_dict.items():
                    source.refuse(
                        " ".join(messages), record.place, _COLUMN_OF_FIELD.get(name, name)
                    )
        if source.problems:
            raise InputError(source.problems)
        return summary


def _column(field: Any) -> Column:
    if isinstance(field, models.FloatField):
        return Number(next(each.high for each in field.validators if isinstance(each, Between)))
    if isinstance(field, models.BooleanField):
        return columns.flag
    if isinstance(field, models.DateField):
        return columns.date
    return columns.choice(dict(field.choices)) if field.choices else columns.text
