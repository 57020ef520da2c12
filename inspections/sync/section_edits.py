"""An inspector's change to a wall's sections.

A record holds the whole list before and after. Only the difference is applied, so that what a
colleague has meanwhile changed elsewhere on the wall stays.
"""

import copy
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from inspections import conflicts, section_checks, services
from inspections.models import Barrier
from inspections.models.fields import copy_with
from inspections.sections import ENDS
from inspections.sync import placing

_Section = dict[str, Any]

# Tablet and server each round an end that they move onto a new line.
_SAME_M = 0.15


@dataclass(frozen=True)
class Edit:
    """Its stations count along the line as it is now."""

    removed: list[_Section]
    added: list[_Section]
    # Whether the record says which sections its author saw.
    has_base: bool

    def onto(self, sections: list[_Section]) -> list[_Section]:
        """The sections with this edit, which replaces all that are in its way."""
        kept = [each for each in sections if not self._touches(each)]
        added = [_abut(each, kept) for each in self.added]
        return sorted([*kept, *added], key=lambda each: each["start_m"])

    def fits(self, sections: list[_Section]) -> bool:
        """Whether nobody else has changed the lengths of wall that it touches."""
        touched = [each for each in sections if self._touches(each)]
        is_done = _are_alike(touched, self.added)
        return is_done or (self.has_base and _are_alike(touched, self.removed))

    def _touches(self, section: _Section) -> bool:
        return any(_overlap(section, each) for each in (*self.removed, *self.added))


def take_from(record: placing.Record, barrier: Barrier) -> Edit | None:
    """Remove the sections from a record, whose other values follow the usual rule."""
    if "sections" not in record["values"]:
        return None
    has_base, places = "sections" in record["before"], record["section_places"]
    after = _moved(record["values"].pop("sections"), places, barrier)
    before = _moved(record["before"].pop("sections", []), record["before_section_places"], barrier)
    for index, each in enumerate(after):
        is_on_line = not places or (_has_length(each) and placing.is_beside(places[index], barrier))
        if not is_on_line and each not in before:
            message = _("The wall's line has been changed, and no longer reaches this section.")
            raise ValidationError({"sections": message})
    removed = [each for each in before if each not in after and _has_length(each)]
    return Edit(removed, [each for each in after if each not in before], has_base)


def apply(edit: Edit, barrier: Barrier, author: Any) -> bool:
    """False if the edit is kept for an engineer instead."""
    stored = barrier.sections
    sections = _checked(barrier, edit.onto(stored))
    is_applied = edit.fits(stored) and not _changes_surveyed_height(barrier, sections)
    if is_applied:
        services.save(barrier, {"sections": sections})

    # A conflict holds the whole list. If each edit had its own, taking one would undo the others.
    earlier = conflicts.undecided(barrier).filter(sent_by=author, file_name="")
    waiting = [each for each in earlier.order_by("pk") if each.values.keys() == {"sections"}]
    if waiting:
        sections = edit.onto(waiting[-1].values["sections"])
        waiting[-1].delete()
    if sections == barrier.sections:
        return True
    conflicts.keep(barrier, {"sections": sections}, author)
    return is_applied


def _moved(given: object, places: list[Any], barrier: Barrier) -> list[_Section]:
    try:
        sections = section_checks.tidy(given)
    except ValidationError as error:
        raise ValidationError({"sections": error.messages}) from None
    if not places:
        return sections
    if len(places) != len(sections):
        raise ValidationError({"section_places": _("Give one pair of places for each section.")})
    pairs = zip(sections, places, strict=True)
    return [placing.move_section(each, ends, barrier) for each, ends in pairs]


def _checked(barrier: Barrier, sections: list[_Section]) -> list[_Section]:
    """As they would be stored. An engineer is not asked about a list that cannot be."""
    rehearsed = copy.copy(barrier)
    services.rehearse(rehearsed, {"sections": sections})
    return list(rehearsed.sections)


def _changes_surveyed_height(barrier: Barrier, sections: list[_Section]) -> bool:
    changed = copy_with(barrier, {"sections": sections})
    ends_m = sorted({each[name] for each in (*barrier.sections, *sections) for name in ENDS})
    for start_m, end_m in pairwise(ends_m):
        old, new = (each.at((start_m + end_m) / 2) for each in (barrier, changed))
        is_surveyed = old.height_m and not old.height_assumed
        if is_surveyed and new.height_m != old.height_m and end_m - start_m > _SAME_M:
            return True
    return False


def _abut(section: _Section, others: list[_Section]) -> _Section:
    """With its ends on those of its neighbours, where only rounding parts them."""
    return section | {
        name: other[facing]
        for name, facing in (ENDS, ENDS[::-1])
        for other in others
        if abs(other[facing] - section[name]) <= _SAME_M
    }


def _has_length(section: _Section) -> bool:
    return bool(round(section["end_m"] - section["start_m"], 6) >= section_checks.SHORTEST_M)


def _overlap(one: _Section, other: _Section) -> bool:
    shared_m = min(one["end_m"], other["end_m"]) - max(one["start_m"], other["start_m"])
    return bool(shared_m > _SAME_M) or _is_among(one, [other])


def _is_among(section: _Section, others: list[_Section]) -> bool:
    no_ends = dict.fromkeys(ENDS)
    return any(
        section | no_ends == other | no_ends
        and all(abs(section[name] - other[name]) <= _SAME_M for name in ENDS)
        for other in others
    )


def _are_alike(some: list[_Section], others: list[_Section]) -> bool:
    return len(some) == len(others) and all(_is_among(each, others) for each in some)
