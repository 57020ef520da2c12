"""Stores a file's rows, and keeps what the next import and an undo need to know."""

import copy
from collections.abc import Callable, Iterable
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from core.authors import current_author
from exchange.records import Record, Source
from exchange.summary import RowReport, Summary
from inspections import conflicts, services
from inspections.display import shown_value
from inspections.importing import guards
from inspections.importing.comparing import Comparison
from inspections.importing.rows import Row, keep_alike
from inspections.models import Defect, ImportedRow
from inspections.models.fields import as_json, copy_with, plain
from inspections.services import Outcome

# A preview shows this many rows that change nothing stored, and this many with their cells.
_REPORTED, _WITH_CELLS = 5000, 200
_AT_ONCE = 1000


class Journal:
    def __init__(self, source: Source, model: Any) -> None:
        self._source, self._model, self._kind = source, model, model._meta.model_name
        self._file_name = source.name[:255]
        self.change_reason = (guards.BY_FILE + source.name)[:100]
        earlier = ImportedRow.objects.filter(kind=self._kind).order_by("pk")
        self._subjects = dict(earlier.values_list("key", "subject"))
        self._waiting: list[ImportedRow] = []
        self._conflicts = self._kept = 0

    def knows(self, key: str) -> bool:
        return key in self._subjects

    def find(self, key: str, **identity: Any) -> Any:
        """The stored row, locked. It is found even if its id has been changed since."""
        rows = self._model.objects.select_for_update()
        found = rows.filter(**identity).first()
        return found or (rows.filter(uuid=self._subjects[key]).first() if self.knows(key) else None)

    def was_deleted(self, key: str, values: Row) -> bool:
        """For a row whose subject is gone: whether a file has said just this before."""
        if not self.knows(key):
            return False
        earlier = ImportedRow.objects.filter(subject=self._subjects[key])
        return as_json(values) in earlier.values_list("values", flat=True)

    def create(
        self, record: Record, key: str, row: Any, values: Row, save: Callable[[Any, Row], Outcome]
    ) -> Outcome:
        row._change_reason = self.change_reason
        save(row, values)
        self._write(key, row, as_json(values), is_creation=True)
        self._report(record, row, values, Outcome.CREATED)
        return Outcome.CREATED

    def compare(self, stored: Any, values: Row) -> Comparison:
        return Comparison(stored, values, self._file_name)

    def refuse_clash(self, clash: str | None) -> None:
        if clash and not self._source.options.same_ids:
            self._source.has_clashes = True
            text = _(
                "{clash}. If the file holds new ones, give its ids a prefix (--prefix); or say "
                "that they are the same (--same-ids)"
            )
            raise ValidationError({"id": text.format(clash=clash)})

    def update(self, record: Record, key: str, row: Comparison, **more: Any) -> Outcome:
        """`more` are values to set beside the file's."""
        stored, old = row.stored, copy.copy(row.stored)
        stored._change_reason = self.change_reason
        outcome = services.save(stored, keep_alike(stored, row.to_apply()) | more)
        names = [each.name for each in stored._meta.fields if each.editable]
        before, after = plain(old, names), plain(stored, names)
        changed = [name for name in names if before[name] != after[name]]

        disputed = {name: row.values[name] for name in sorted(row.disputed)}
        conflict = disputed and conflicts.keep(stored, disputed, current_author(), self._file_name)
        self._conflicts += bool(disputed)
        self._kept += bool(row.kept)
        if changed or not row.is_repeat:
            self._write(
                key,
                stored,
                row.said,
                before={name: before[name] for name in changed},
                after={name: after[name] for name in changed},
                finding_count=stored.findings.count() if changed and self._model is Defect else 0,
                conflict=conflict or None,
            )
        said = copy_with(old, row.values)
        self._report(
            record,
            stored,
            row.values,
            outcome,
            changes=self._pairs(changed, old, stored),
            conflicts=self._pairs(row.disputed, stored, said),
            kept=self._pairs(row.kept - {*changed, *more}, stored, said),
        )
        return outcome

    def close(self, summary: Summary) -> Summary:
        self._flush()
        summary.conflicts = self._conflicts
        if self._conflicts:
            text = _("rows that await an engineer's decision under Conflicts: {count}")
            self._source.note(text.format(count=self._conflicts))
        if self._kept:
            text = _("rows whose stored values are newer than the file's, and stay: {count}")
            self._source.note(text.format(count=self._kept))
        return summary

    def _write(self, key: str, row: Any, said: dict[str, Any], **more: Any) -> None:
        self._waiting.append(
            ImportedRow(
                run=self._source.run,
                file_name=self._file_name,
                kind=self._kind,
                key=key,
                subject=row.uuid,
                values=said,
                **more,
            )
        )
        if len(self._waiting) >= _AT_ONCE:
            self._flush()

    def _flush(self) -> None:
        ImportedRow.objects.bulk_create(self._waiting)
        self._waiting = []

    def _report(
        self, record: Record, row: Any, values: Row, outcome: Outcome, **found: Any
    ) -> None:
        reports = self._source.rows
        if len(reports) >= _REPORTED and not any(found.values()):
            return
        report = RowReport(record.place, row.reference, outcome.value, subject=row, **found)
        if len(reports) < _WITH_CELLS:
            said = copy_with(row, values)
            report.cells = {label: text for label, _old, text in self._pairs(values, row, said)}
        reports.append(report)

    def _pairs(self, names: Iterable[str], old: Any, new: Any) -> list[tuple[str, str, str]]:
        names = set(names)
        return [
            (str(capfirst(field.verbose_name)), shown_value(old, field), shown_value(new, field))
            for field in self._model._meta.fields
            if names & {field.name, field.attname}
        ]
