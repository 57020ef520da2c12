"""What a file may not do to a stored barrier or defect without a person's word."""

from datetime import date
from itertools import pairwise
from typing import Any

import shapely
from django.utils import timezone
from django.utils.formats import date_format
from django.utils.text import Truncator
from django.utils.translation import gettext as _

from core.limits import shown
from exchange.records import Source
from exchange.spool import in_parts
from inspections import facts, ratings, section_moves, standing
from inspections.importing.comparing import Comparison
from inspections.models import Barrier, Defect, Finding
from inspections.models.barrier import MAX_OFFSET_M
from inspections.models.fields import plain

# Two fields, or what a tablet's GPS can be off.
_FAR_ALONG_M = 10
# Other damage at another spot is another defect.
_SAME_SPOT_M = 1
# The history's reason for a change by a file begins with this.
BY_FILE = "import: "
_OF_A_REPORT = {*facts.DAMAGE, *ratings.NAMES, "found_on", "note"}


def defect_clash(row: Comparison) -> str | None:
    """Why the row seems to be another defect than the stored one of its id."""
    stored, values = row.stored, row.values
    limit_m = _SAME_SPOT_M if "damage_code" in row.changes else _FAR_ALONG_M
    is_moved = "barrier" in row.changes or (
        "station_m" in row.changes and abs(values["station_m"] - stored.station_m) > limit_m
    )
    if is_moved:
        text = _("the stored {id} is {stored}, but this row is {row}")
    elif is_new_damage(row) and standing.is_closed(stored):
        text = _("the stored {id} is {stored} and is closed, but this row is {row}")
    else:
        return None
    code = values["damage_type"] or values["damage_code"]
    return text.format(
        id=stored.reference,
        stored=_described(stored.damage_type or stored.damage_code, vars(stored), stored.barrier),
        row=_described(code, values, values["barrier"]),
    )


def is_new_damage(row: Comparison) -> bool:
    repaired_on, found_on = row.stored.repaired_on, row.values.get("found_on")
    return bool(
        row.changes & set(facts.DAMAGE)
        or ("safety_hazard" in row.changes and row.values["safety_hazard"])
        or ("found_on" in row.changes and repaired_on and found_on and found_on > repaired_on)
        or reports_hazard_anew(row)
    )


def reports_hazard_anew(row: Comparison) -> bool:
    """Whether the row has news of a hazard. Its date may show that the repair came later."""
    values, repaired_on = row.values, row.stored.repaired_on
    if not values.get("safety_hazard") or values.get("repaired_on"):
        return False
    if repaired_on and (found_on := values.get("found_on")) and found_on < repaired_on:
        return False
    news = row.changes - row.outdated
    return any(values[name] for name in news & _OF_A_REPORT)


def barrier_clash(row: Comparison) -> str | None:
    line = row.values.get("geometry")
    if "geometry" not in row.changes or not isinstance(line, shapely.LineString):
        return None
    if (apart_m := section_moves.apart_m(row.stored.geometry, line)) <= MAX_OFFSET_M:
        return None
    return _("the stored barrier {stored} lies {distance} m from this row's line").format(
        stored=row.stored, distance=shown(apart_m, 0)
    )


def shares_numbering(source: Source) -> bool:
    """Whether some row has the id and the place of a stored barrier."""
    for part in in_parts(source.records):
        lines = {source.options.id_prefix + each.text("id"): each.geometry for each in part}
        for stored in Barrier.objects.filter(reference__in=lines):
            line = lines[stored.reference]
            if line and section_moves.apart_m(stored.geometry, line) <= MAX_OFFSET_M:
                return True
    return False


def dispute_what_would_hide(row: Comparison) -> None:
    """A file does not end a hazard, nor close a defect that someone has seen since."""
    stored = row.stored
    if "safety_hazard" in row.changes and stored.safety_hazard:
        row.disputed.add("safety_hazard")
    if not ratings.is_hazard(row.values) and ratings.is_hazard(vars(stored)):
        row.disputed |= row.changes & set(ratings.OF_SAFETY)
    day = row.values.get("repaired_on")
    if "repaired_on" in row.changes and day and not stored.repaired_on and _seen_from(stored, day):
        row.disputed.add("repaired_on")


def _seen_from(defect: Defect, day: date) -> bool:
    findings = defect.findings.exclude(result=Finding.Result.GONE)
    if findings.filter(inspection__date__gte=day).exists():
        return True
    versions = list(defect.history.order_by("history_id"))
    names = (*facts.DAMAGE, *facts.CONDITION)
    return any(each.repaired_on == day for each in versions) or any(
        timezone.localdate(new.history_date) >= day
        and plain(old, names) != plain(new, names)
        and (new.safety_hazard or not (new.history_change_reason or "").startswith(BY_FILE))
        for old, new in pairwise(versions)
    )


def _described(damage: Any, values: dict[str, Any], barrier: Any) -> str:
    sizes = " × ".join(shown(values[name]) for name in facts.SIZE[1:] if values.get(name))
    remarks = [
        *([f"{sizes} mm"] if sizes else []),
        *([_("Safety hazard")] if values.get("safety_hazard") else []),
        *([date_format(values["found_on"])] if values.get("found_on") else []),
        *([Truncator(values["note"]).chars(40)] if values.get("note") else []),
    ]
    return _('"{damage}" on {barrier} at {station} m').format(
        damage=", ".join([str(damage), *remarks]),
        barrier=barrier.reference,
        station=shown(values["station_m"], 1),
    )
