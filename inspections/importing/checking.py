"""A file of barriers or defects, in two steps: all checks without a lock, and then the writing."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from django.core.exceptions import ValidationError
from django.db import transaction

from exchange.records import Record
from exchange.spool import Spool, in_parts
from exchange.summary import Summary
from inspections import services
from inspections.importing.journal import Journal
from inspections.importing.rows import Row, Sheet
from inspections.models import Defect
from inspections.services import Outcome

_DEFECT_FIELDS = [each.attname for each in Defect._meta.fields]


class _Step(NamedTuple):
    """A row for which there is something to store."""

    record: Record
    row: Row
    outcome: Outcome
    entry: dict[str, Any] | None
    # The fields of a new defect that only needs inserting.
    prepared: dict[str, Any]


class CheckedRows:
    """Making one checks the file. A subclass says what a row does.

    Others may write between the check and `store`. So a row that changes something stored is
    compared again under the lock, and so is a new one whose id or barrier is no longer as it was.
    """

    def __init__(self, sheet: Sheet, journal: Journal) -> None:
        self.source, self.sheet, self.journal = sheet.source, sheet, journal
        self._steps, self._outcomes = Spool[_Step](), Counter[str]()
        for part in in_parts(self._identified()):
            self.look_ahead([row for _record, row in part])
            for record, row in part:
                if (outcome := self._attempt(record, row)) is None:
                    continue
                if journal.entry or journal.disputes(row["key"]):
                    new = journal.prepared
                    fields = {name: getattr(new, name) for name in _DEFECT_FIELDS} if new else {}
                    self._steps.append(_Step(record, row, outcome, journal.entry, fields))
        self._sum_up()
        journal.note_counts()

    def apply(self, record: Record, row: Row) -> Outcome:
        """Put one row through the journal. Raises ValidationError if it is refused."""
        raise NotImplementedError

    def identify(self, record: Record, row: Row) -> str:
        """The key by which the journal knows a row. It becomes the row's `key`."""
        return str(row.get("id", ""))

    def is_still_valid(self, defect: Defect) -> bool:
        """Whether what a prepared defect was checked against is unchanged."""
        return False

    def look_ahead(self, rows: Sequence[Row]) -> None:
        """Fetch in few queries what the next rows need."""
        self.journal.look_ahead([row["key"] for row in rows])

    @transaction.atomic
    def store(self) -> Summary:
        journal, notes = self.journal, list(self.source.notes)
        journal.is_storing, new = True, services.NewDefects(journal.change_reason)
        for part in in_parts(self._steps):
            self.look_ahead([step.row for step in part])
            for step in part:
                self._store_step(step, new)
            new.flush()
            journal.flush()
        self.source.notes = notes  # Rows that were compared again have repeated theirs.
        return self._sum_up()

    def _identified(self) -> Iterator[tuple[Record, Row]]:
        for record, row in self.sheet.rows():
            try:
                row["key"] = self.identify(record, row)
            except ValidationError as error:
                self.sheet.refuse(record, error)
            else:
                yield record, row

    def _store_step(self, step: _Step, new: services.NewDefects) -> None:
        key, entry = step.row["key"], step.entry
        defect = Defect(**step.prepared) if step.prepared else None
        if defect and not self.journal.knows(key) and self.is_still_valid(defect):
            new.add_prepared(defect)
        elif step.outcome != Outcome.UNCHANGED or self.journal.disputes(key):
            self._outcomes[step.outcome] -= 1
            entry = self.journal.entry if self._attempt(step.record, step.row) else None
        if entry:
            self.journal.write(entry)

    def _attempt(self, record: Record, row: Row) -> Outcome | None:
        self.journal.entry = self.journal.prepared = None
        try:
            outcome = self.apply(record, row)
        except ValidationError as error:
            self.sheet.refuse(record, error)
            return None
        self._outcomes[outcome] += 1
        return outcome

    def _sum_up(self) -> Summary:
        self.summary = Summary(**self._outcomes, skipped=self.source.settle())
        self.journal.sum_up(self.summary)
        return self.summary
