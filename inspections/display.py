from typing import Any

import shapely
from django.db import models
from django.utils.formats import localize
from django.utils.translation import gettext as _

from core.limits import shown
from exchange.projection import Alignment


def shown_value(instance: models.Model, field: "models.Field[Any, Any]") -> str:
    """Any field's value, as a reader would expect it."""
    value = getattr(instance, field.name, None)
    if value in (None, ""):
        return "–"
    if isinstance(value, shapely.LineString):
        length = shown(Alignment(value).length_m, 1)
        return _("a line of %(length)s m") % {"length": length}
    if isinstance(value, bool):
        return _("yes") if value else _("no")
    if isinstance(value, float):
        return shown(value)
    return str(dict(field.flatchoices).get(value) or localize(value))
