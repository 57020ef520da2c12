"""Values that are possible but unusual, and so more often a slip than a fact.

The ranges are this project's own. A value outside them is queried, and never refused.
"""

from collections.abc import Iterable, Mapping
from typing import Any

from django.db import models
from django.utils.translation import gettext as _

from core.labels import field_label
from core.limits import shown
from exchange.numbers import Range

# By the name of the field, in its unit.
USUAL: dict[str, Range] = {
    "height_m": (1, 12),
    "foot_m": (0, 15),
    "thickness_mm": (5, 1500),
    "lane_distance_m": (2, 100),
    "far_lane_distance_m": (3, 150),
    "field_length_m": (1, 12),
    "panel_height_m": (0.25, 8),
    "dl_alpha_db": (0, 20),
    "dtv": (500, 250_000),
    "day_vehicles_h": (30, 15_000),
    "night_vehicles_h": (5, 5000),
    "car_speed_kmh": (30, 140),
    "lorry_speed_kmh": (30, 100),
    "surface_db": (-8, 7),
    "day_lorry1_percent": (0, 30),
    "night_lorry1_percent": (0, 30),
    "day_lorry2_percent": (0, 60),
    "night_lorry2_percent": (0, 60),
    "width_mm": (0.5, 8000),
    "length_mm": (10, 100_000),
    "fill_kpa_s_m2": (0, 100),
    "front_cover_kg_m2": (0, 50),
    "back_cover_kg_m2": (0, 50),
    "tau": (0, 10),
    "storeys": (1, 40),
    "occupants": (0, 5000),
}


def doubts(model: type[models.Model], values: Mapping[str, Any], row: Any = None) -> list[str]:
    """A question for each unusual value."""
    text = _("%(label)s: %(value)s is unusual; most are from %(low)s to %(high)s. Is it right?")
    found = []
    for name, value in values.items():
        if name in USUAL and value is not None and not USUAL[name][0] <= value <= USUAL[name][1]:
            field: Any = model._meta.get_field(name)
            low, high = map(shown, USUAL[name])
            label = field_label(field, row)
            found.append(text % {"label": label, "value": shown(value), "low": low, "high": high})
    return found


def doubts_about(row: models.Model, names: Iterable[str] = USUAL) -> list[str]:
    return doubts(type(row), {name: vars(row).get(name) for name in names}, row)
