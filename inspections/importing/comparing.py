"""A row beside what its file said last time, and beside what is stored now."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from inspections import facts
from inspections.importing.rows import Row, is_alike
from inspections.models import ImportedRow
from inspections.models.fields import as_json, plain

# Each second set is meant for the first: a width for a kind of damage, a road side for a line.
_BELONG_TOGETHER = (
    ({"damage_code", "damage_type", "shape"}, {*facts.OPENING, "size_assumed", "tau"}),
    ({"barrier"}, {"station_m"}),
    ({"geometry"}, {"road_side"}),
    ({"geometry"}, {"sections"}),
    ({"height_m"}, {"height_assumed"}),
)
_SAME_STATION_M = 0.01
# That one of these comes back tells nothing of a file's age.
_TWO_VALUED = {"safety_hazard", "side", "size_assumed", "road_side", "height_assumed"}
# The history's reason for taking an import back begins with this.
BY_UNDO = "undo: "


class Comparison:
    """Sorts a row's fields into those to apply, to dispute, and to leave as they are stored."""

    def __init__(self, stored: Any, values: Row, file_name: str) -> None:
        self.stored, self.values, self.said = stored, values, as_json(values)
        earlier = list(ImportedRow.objects.filter(subject=stored.uuid).order_by("-pk"))
        own = [each for each in earlier if each.file_name == file_name]
        self.is_repeat = bool(own) and own[0].values == self.said
        # A file under a new name is a copy of an earlier one, or else follows the latest.
        copied = [each for each in earlier if each.values == self.said]
        base, now = self._base([*own, *copied, *earlier]), plain(stored, self.said)

        self.news = _differing(base, self.said)
        self._theirs = _differing(base, now)
        self._open = _differing(now, self.said)
        # It may also be an old list that was edited, or an old export.
        self.outdated = set[str]() if own else self._replaced_values()
        self._theirs |= self.outdated
        self.disputed = self.news & self._theirs & self._open
        for leading, following in _BELONG_TOGETHER:
            members = (leading | following) & self._open
            if members & leading and members & self.news and members & self._theirs:
                self.disputed |= members

    @property
    def changes(self) -> set[str]:
        """What the file has changed and is not yet stored, disputed or not."""
        return self.news & self._open

    @property
    def kept(self) -> set[str]:
        return self._open - self.news - self.disputed

    def to_apply(self) -> Row:
        names = self.changes - self.disputed
        for leading, following in _BELONG_TOGETHER:
            if names & (leading | following):
                names |= (following & self.said.keys()) - self._theirs - self.disputed
        return {name: self.values[name] for name in names}

    def insist_on(self, *names: str) -> None:
        """Apply these as the file has them, whoever else has changed them."""
        self.news |= self.said.keys() & names
        self.disputed -= set(names)

    def _replaced_values(self) -> set[str]:
        """The changes that would bring back a value which a later one has replaced."""
        names, found = self.changes - _TWO_VALUED, set[str]()
        if not names:
            return found
        versions = type(self.stored).history.filter(uuid=self.stored.uuid).order_by("history_id")
        for old, new in pairwise(versions):
            if not (new.history_change_reason or "").startswith(BY_UNDO):
                before = plain(old, names)
                found |= _differing(before, plain(new, names)) - _differing(before, self.said)
        return found

    def _base(self, readings: Sequence[ImportedRow]) -> dict[str, Any]:
        """What no file has said yet is compared with the first version."""
        base: dict[str, Any] = {}
        for reading in readings:
            base = reading.values | base
        if missing := self.said.keys() - base.keys():
            versions = type(self.stored).history.filter(uuid=self.stored.uuid)
            base |= plain(versions.order_by("history_id").first() or self.stored, missing)
        return {name: base[name] for name in self.said}


def _differing(one: dict[str, Any], other: dict[str, Any]) -> set[str]:
    def is_same(name: str) -> bool:
        if name == "station_m":
            return bool(abs(one[name] - other[name]) <= _SAME_STATION_M)
        return is_alike(one[name], other[name])

    return {name for name in one if not is_same(name)}
