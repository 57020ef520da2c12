from collections.abc import Sequence
from typing import Any

import shapely
from django.db import models
from django.utils.formats import localize
from django.utils.translation import gettext as _

from catalog.entries import MATERIALS
from catalog.models import Material
from core.limits import shown
from exchange.projection import Alignment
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


def material_name(key: str) -> str:
    """It needs no query, since the names come with the program."""
    name_de, name_en, _thickness_mm = MATERIALS.get(key, (key, key, 0))
    return Material(name_de=name_de, name_en=name_en).name
