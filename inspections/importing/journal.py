"""Checks and stores a file's rows, and keeps what the next import and an undo need to know."""

import copy
from collections.abc import Collection, Iterable
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from core.authors import current_author
from core.labels import field_label
from exchange.records import Record, Source
from exchange.summary import RowReport, Summary
from inspections import conflicts, services
from inspections.display import shown_change
from inspections.importing import guards
from inspections.importing.comparing import Comparison
from inspections.importing.rows import Row, keep_alike
from inspections.models import Defect, ImportedRow
from inspections.models.fields import as_json, copy_with, plain
from inspections.services import Outcome

# A preview shows this many rows that change nothing stored, and this many with their cells.
_REPORTED, _WITH_CELLS = 5000, 200


class Journal:
    """Until `is_storing` is set, it locks and writes nothing."""

    def __init__(self, source: Source, model: Any) -> None:
        self._source, self._model, self._kind = source, model, model._meta.model_name
        self._file_name = source.name[:255]
        self.change_reason = (guards.BY_FILE + source.name)[:100]
        self.is_storing = False
        # Of the last row: what the journal is to keep, and the new defect if it is ready to insert.
        self.entry: dict[str, Any] | None = None
        self.prepared: Defect | None = None
        self._subjects: dict[str, Any] = {}
        self._taken: set[str] = set()
        self._waiting: list[ImportedRow] = []
        self._reports: dict[tuple[str, str], RowReport] = {}
        self._conflicts, self._kept = set[str](), set[str]()

    def look_ahead(self, keys: Collection[str]) -> None:
        """Call this with the ids of the next rows. One query serves them all."""
        earlier = ImportedRow.objects.filter(kind=self._kind, key__in=keys).order_by("pk")
        self._subjects = dict(earlier.values_list("key", "subject"))
        stored = self._model.objects.filter(reference__in=keys)
        self._taken = set(stored.values_list("reference", flat=True))

    def knows(self, key: str) -> bool:
        """Whether something has this id, or had it from a file."""
        return key in self._subjects or key in self._taken

    def find(self, key: str, **identity: Any) -> Any:
        """The stored row, locked if it is to change. It is found even under a later id."""
        rows = self._model.objects.select_for_update() if self.is_storing else self._model.objects
        found = rows.filter(**identity).first()
        if found is None and key in self._subjects:
            return rows.filter(uuid=self._subjects[key]).first()
        return found

    def was_deleted(self, key: str, values: Row) -> bool:
        """For a row whose subject is gone: whether a file has said just this before."""
        if key not in self._subjects:
            return False
        earlier = ImportedRow.objects.filter(subject=self._subjects[key])
        return as_json(values) in earlier.values_list("values", flat=True)

    def create(self, record: Record, key: str, row: Any, values: Row) -> Outcome:
        row._change_reason = self.change_reason
        if not self.is_storing and self._model is Defect and row.reference and not self.knows(key):
            services.NewDefects.prepare(row, values)
            self.prepared = row
        else:
            self._save(row, values)
        self._note_entry(key, row, as_json(values), is_creation=True)
        self._report(record, key, row, values, Outcome.CREATED)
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
        outcome = self._save(stored, keep_alike(stored, row.to_apply()) | more)
        names = [each.name for each in stored._meta.fields if each.editable]
        before, after = plain(old, names), plain(stored, names)
        changed = [name for name in names if before[name] != after[name]]
        # Were they left out, taking the line back would carry them along with it.
        is_pinned = "geometry" in changed and before.get("sections")
        noted = {*changed, "sections"} if is_pinned else changed

        disputed = {name: row.values[name] for name in sorted(row.disputed)}
        conflict = None
        if disputed and self.is_storing:
            conflict = conflicts.keep(stored, disputed, current_author(), self._file_name)
        for keys, applies in ((self._conflicts, disputed), (self._kept, row.kept)):
            (keys.add if applies else keys.discard)(key)
        if changed or not row.is_repeat:
            self._note_entry(
                key,
                stored,
                row.said,
                before={name: before[name] for name in noted},
                after={name: after[name] for name in noted},
                finding_count=stored.findings.count() if changed and self._model is Defect else 0,
                conflict=conflict,
            )
        said = copy_with(old, row.values)
        self._report(
            record,
            key,
            stored,
            row.values,
            outcome,
            changes=self._pairs(changed, old, stored),
            conflicts=self._pairs(row.disputed, stored, said),
            kept=self._pairs(row.kept - {*changed, *more}, stored, said),
        )
        return outcome

    def disputes(self, key: str) -> bool:
        return key in self._conflicts

    def sum_up(self, summary: Summary) -> None:
        summary.conflicts = len(self._conflicts)
        self._source.rows = list(self._reports.values())

    def note_counts(self) -> None:
        if self._conflicts:
            text = _("rows that await an engineer's decision under Conflicts: {count}")
            self._source.note(text.format(count=len(self._conflicts)))
        if self._kept:
            text = _("rows whose stored values are newer than the file's, and stay: {count}")
            self._source.note(text.format(count=len(self._kept)))

    def write(self, entry: dict[str, Any]) -> None:
        own = {"run": self._source.run, "file_name": self._file_name, "kind": self._kind}
        self._waiting.append(ImportedRow(**own, **entry))

    def flush(self) -> None:
        ImportedRow.objects.bulk_create(self._waiting)
        self._waiting = []

    def _save(self, row: Any, values: Row) -> Outcome:
        return (services.save if self.is_storing else services.rehearse)(row, values)

    def _note_entry(self, key: str, row: Any, said: dict[str, Any], **more: Any) -> None:
        self.entry = {"key": key, "subject": row.uuid, "values": said, **more}

    def _report(
        self, record: Record, key: str, row: Any, values: Row, outcome: Outcome, **found: Any
    ) -> None:
        earlier = self._reports.get((record.place, key))
        most = _REPORTED * (10 if any(found.values()) else 1)
        if len(self._reports) >= most and not earlier:
            return
        # Only the first rows keep their subject, which is large.
        subject = row if len(self._reports) < _REPORTED else None
        report = RowReport(record.place, row.reference, outcome.value, subject=subject, **found)
        if earlier.cells if earlier else len(self._reports) < _WITH_CELLS:
            said = copy_with(row, values)
            report.cells = {label: text for label, _old, text in self._pairs(values, row, said)}
        self._reports[record.place, key] = report

    def _pairs(self, names: Iterable[str], old: Any, new: Any) -> list[tuple[str, str, str]]:
        names = set(names)
        return [
            (field_label(field, old, new), *shown_change(old, new, field))
            for field in self._model._meta.fields
            if names & {field.name, field.attname}
        ]
