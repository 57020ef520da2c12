"""What a decision or a measurement rests on, and whether that still holds.

Facts are stored as JSON. One that is missing there was not recorded, and is not compared.
"""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

import shapely

from catalog.remains import Inside
from exchange.projection import projection_for
from inspections import ratings

SIZE = ("shape", "width_mm", "length_mm")
OPENING = (*SIZE, *Inside._fields)
DAMAGE = ("damage_code", "damage_type", *SIZE)
CONDITION = ("safety_hazard", *ratings.NAMES)
ALL = (*DAMAGE, *Inside._fields, "tau", "centre_height_m", *CONDITION, "barrier", "place")

# Measuring the same thing twice differs by this much.
_SHARE = 0.1
_HEIGHT_M = 0.5
# A line that is surveyed anew takes its defects along by up to this.
_PLACE_M = 30


class Change(NamedTuple):
    name: str
    before: Any
    after: Any


def of(defect: Any, names: Iterable[str] = ALL) -> dict[str, Any]:
    """The values as the computation takes them, usual ones included."""
    derived = {
        "shape": str(defect.leak_shape or ""),
        "place": defect.geometry and [defect.geometry.x, defect.geometry.y],
        **defect.inside._asdict(),
    }
    return {
        name: derived[name] if name in derived else defect.serializable_value(name)
        for name in names
    }


def changes(then: Mapping[str, Any], defect: Any, names: Iterable[str] = ALL) -> list[Change]:
    """Those that matter. An ended hazard, a milder rating or more left in a leak does not."""
    if "safety_hazard" in then:  # Facts of storage format 1 are of a defect without ratings.
        then = {**dict.fromkeys(ratings.NAMES), **then}
    now = of(defect, (name for name in names if name in then))
    compared = (Change(name, then[name], value) for name, value in now.items())
    return [each for each in compared if each.before != each.after and _matters(*each)]


def _matters(name: str, before: Any, after: Any) -> bool:
    if name in ratings.NAMES:
        return ratings.priority_of(name, after) < ratings.priority_of(name, before)
    if before is None or after is None:
        return True
    if name == "safety_hazard":
        return bool(after)
    if name in Inside._fields:
        return bool(after < (1 - _SHARE) * before)
    if name in ("width_mm", "length_mm", "tau"):
        return bool(round(abs(after - before) - _SHARE * before, 9) > 0)
    if name == "centre_height_m":
        return bool(abs(after - before) > _HEIGHT_M)
    if name == "place":
        line = shapely.LineString([before, after])
        return projection_for(line).to_metres(line).length > _PLACE_M
    return True
