from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import shapely
from django.db import models
from django.utils.formats import localize
from django.utils.translation import gettext as _

from catalog.entries import MATERIALS
from catalog.models import Material
from core.limits import shown
from exchange.projection import Alignment
from inspections import lines
from inspections.sections import FIELDS, Section, span


def shown_value(instance: models.Model, field: "models.Field[Any, Any]") -> str:
    """Any field's value, as a reader would expect it."""
    value = getattr(instance, field.name, None)
    if value is None or value == "":
        return "–"
    if field.name == "sections":
        return shown_sections(value)
    if isinstance(value, shapely.LineString):
        length = shown(Alignment(value).length_m, 1)
        return _("a line of %(length)s m") % {"length": length}
    if isinstance(value, bool):
        return _("yes") if value else _("no")
    if isinstance(value, float):
        return shown(value)
    return str(dict(field.flatchoices).get(value) or localize(value))


def shown_change(
    old: models.Model, new: models.Model, field: "models.Field[Any, Any]"
) -> tuple[str, str]:
    """Both values. Lengths alone do not tell two lines apart, so the second says what differs."""
    before, after = shown_value(old, field), shown_value(new, field)
    values: list[Any] = [getattr(each, field.name, None) for each in (old, new)]
    if all(isinstance(each, shapely.LineString) and not each.is_empty for each in values):
        after = ", ".join([after, *_line_changes(*values)])
    return before, after


def _line_changes(old_line: shapely.LineString, line: shapely.LineString) -> Iterator[str]:
    if lines.is_reversed(Alignment(old_line), line):
        yield _("reversed")
    if shift_m := round(lines.shift_m(old_line, line), 2):
        yield _("moved by up to %(metres)s m") % {"metres": shown(shift_m)}


def shown_sections(sections: Sequence[Section]) -> str:
    return "; ".join(map(shown_section, sections)) or "–"


def shown_section(section: Section) -> str:
    """Such as "100–140 m: 2.5 m high, Concrete"."""
    phrases = {
        "height_m": _("%(value)s m high"),
        "thickness_mm": _("%(value)s mm thick"),
        "foot_m": _("foot %(value)s m"),
        "field_length_m": _("posts every %(value)s m"),
        "panel_height_m": _("panels %(value)s m high"),
        "dl_alpha_db": _("DLα %(value)s dB"),
    }
    differences = [
        phrases[name] % {"value": shown(section[name], 3)}
        if name in phrases
        else material_name(section[name])
        for name in FIELDS
        if name in section
    ]
    text = ", ".join(differences) or _("like the rest of the wall")
    return f"{span(section)}: {text}"


def shown_materials(lengths_m: Iterable[tuple[str | None, float]]) -> str:
    """Those of a wall's parts, the longest first. Empty if none is known."""
    totals_m = defaultdict[str | None, float](float)
    for key, length_m in lengths_m:
        totals_m[key] += length_m
    known = filter(None, sorted(totals_m, key=lambda key: -totals_m[key]))
    names = ", ".join(map(material_name, known))
    if names and None in totals_m:
        return _("%(materials)s, the rest unknown") % {"materials": names}
    return names


def material_name(key: str) -> str:
    """It needs no query, since the names come with the program."""
    name_de, name_en, _thickness_mm = MATERIALS.get(key, (key, key, 0))
    return Material(name_de=name_de, name_en=name_en).name
