"""A wall's sections as one form field, with a row of inputs for each.

Its value travels as JSON of what is typed, so that it can be sent back as the hidden initial one.
"""

import json
import re
from collections.abc import Mapping
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.template.loader import render_to_string
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from catalog.entries import MATERIALS
from core import plausibility
from core.forms import AbsorptionField, NumberField
from inspections import section_checks
from inspections.display import material_name
from inspections.sections import LABELS, LIMITS

_NUMBERS = {
    name: NumberField(limit, plausibility.USUAL.get(name)) for name, limit in LIMITS.items()
} | {"dl_alpha_db": AbsorptionField()}


class SectionRows(forms.Widget):
    """Its inputs are named like sections-0-height_m. A program may post JSON as `sections`."""

    def value_from_datadict(self, data: Mapping[str, Any], files: Any, name: str) -> str | None:
        if name in data:
            return str(data[name])
        found = (re.fullmatch(rf"({name}-\d+)-start_m", key) for key in data)
        rows = [
            {member: data.get(f"{row[1]}-{member}", "").strip() for member in LABELS}
            for row in filter(None, found)
        ]
        # The page always has a row, if only an empty one.
        return json.dumps([row for row in rows if any(row.values())]) if rows else None

    def value_omitted_from_data(self, data: Mapping[str, Any], files: Any, name: str) -> bool:
        return self.value_from_datadict(data, files, name) is None

    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> SafeString:
        try:
            rows = _rows(value)
        except ValidationError:
            rows = []
        context = {
            "name": name,
            "materials": {key: material_name(key) for key in MATERIALS},
            "rows": [
                [(member, label, row.get(member, "")) for member, label in LABELS.items()]
                for row in rows or [{}]
            ],
        }
        return render_to_string("desk/recording/section_rows.html", context)


class SectionsField(forms.Field):
    widget = SectionRows

    def prepare_value(self, value: Any) -> Any:
        if not isinstance(value, list):
            return value
        return json.dumps([{name: _typed(name, row[name]) for name in row} for row in value])

    def to_python(self, value: Any) -> list[dict[str, Any]]:
        found, errors = [], []
        for number, row in enumerate(_rows(value), 1):
            found.append(section := dict(row))
            for name in (name for name in _NUMBERS if name in row):
                try:
                    section[name] = _NUMBERS[name].to_python(row[name])
                except ValidationError as error:
                    cause = f"{LABELS[name]}: {' '.join(error.messages)}"
                    errors.append(section_checks.numbered(number, cause))
        if errors:
            raise ValidationError(errors)
        return section_checks.tidy(found)


def _typed(name: str, value: Any) -> Any:
    return _NUMBERS[name].prepare_value(value) if name in _NUMBERS else value


def _rows(value: Any) -> list[dict[str, Any]]:
    try:
        rows = json.loads(value) if isinstance(value, str) and value else value or []
    except (ValueError, RecursionError):
        rows = None
    if not isinstance(rows, list) or not all(isinstance(row, dict) for row in rows):
        raise ValidationError(_("Give the sections as a list, each with start_m and end_m."))
    return rows
