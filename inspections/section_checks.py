"""Refusing sections that cannot be, and bringing the others into the form that is stored."""

from collections.abc import Mapping
from itertools import pairwise
from operator import itemgetter
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.text import Truncator
from django.utils.translation import gettext as _

from catalog.entries import MATERIALS
from inspections.sections import ENDS, LABELS, LIMITS, Section, span

MOST = 500
SHORTEST_M = 0.1


def tidy(given: object) -> list[dict[str, Any]]:
    """Ordered by station, without empty members. Raises ValidationError with every cause."""
    if given is None:
        return []
    if not isinstance(given, list | tuple) or not all(isinstance(each, Mapping) for each in given):
        raise ValidationError(_("Give the sections as a list, each with start_m and end_m."))
    if len(given) > MOST:
        raise ValidationError(_("A barrier has at most %(count)s sections.") % {"count": MOST})
    found, errors = [], []
    for number, section in enumerate(given, 1):
        try:
            found.append(tidy_one(section))
        except ValidationError as error:
            errors += [numbered(number, cause) for cause in error.messages]
    found.sort(key=itemgetter(*ENDS))
    errors += [
        _("The sections %(first)s and %(second)s overlap.")
        % {"first": span(first), "second": span(second)}
        for first, second in pairwise(found)
        if second["start_m"] < first["end_m"]
    ]
    if errors:
        raise ValidationError(errors)
    return found


def tidy_one(section: Section) -> dict[str, Any]:
    text = _('"%(name)s" is unknown. A section can have: %(names)s.')
    errors = [
        text % {"name": _short(name), "names": ", ".join(LABELS)}
        for name in section
        if name not in LABELS
    ]
    values: dict[str, Any] = {}
    for name, label in LABELS.items():
        try:
            if section.get(name) not in (None, ""):
                values[name] = _checked(name, section[name])
            elif name in ENDS:
                raise ValidationError(_("This is missing."))
        except ValidationError as error:
            errors += [f"{label}: {cause}" for cause in error.messages]
    if not errors and round(values["end_m"] - values["start_m"], 6) < SHORTEST_M:
        errors.append(_("It must end at least 10 cm after its start."))
    if errors:
        raise ValidationError(errors)
    return values


def numbered(number: int, cause: str) -> str:
    return _("Section %(number)s: %(cause)s") % {"number": number, "cause": cause}


def _checked(name: str, value: object) -> float | str:
    if name == "material":
        if isinstance(value, str) and value in MATERIALS:
            return value
        text = _('"%(value)s" is not one of %(names)s.')
        raise ValidationError(text % {"value": _short(value), "names": ", ".join(MATERIALS)})
    if isinstance(value, bool) or not isinstance(value, int | float):
        raise ValidationError(_("Enter a number."))
    LIMITS[name](value)
    return float(value)


def _short(value: object) -> str:
    # JSON can hold half a surrogate pair, which no response could encode.
    return Truncator(str(value).encode(errors="replace").decode()).chars(40)
