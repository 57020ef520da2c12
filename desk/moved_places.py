"""An approved plan's work orders never change, but a wall's line and a road's kilometres may."""

from django.utils.translation import gettext as _

from core.limits import shown
from plans.models import Plan
from roads.chainage import Chainage

_NOTICED_M = 5
_MOST = 20


def of(plan: Plan) -> list[str]:
    """A sentence for each defect still to be repaired that is now called by another place."""
    if not plan.is_approved:
        return []
    then = {
        name: Chainage(each) for name, each in plan.backdrops.values_list("barrier", "chainage")
    }
    items = plan.items.filter(is_binding=True, defect__repaired_on=None).exclude(defect=None)
    text = _("The work order has %(id)s at %(then)s. It is now at %(now)s.")
    found = []
    for item in items.select_related("defect__barrier"):
        assert item.defect
        along, now = then.get(item.barrier, Chainage({})), item.defect.barrier.along
        was_m, is_m = item.values["station_m"], item.defect.station_m
        was_km, is_km = along.km_at(was_m), now.km_at(is_m)
        shift_m = 0 if was_km is None or is_km is None else 1000 * abs(was_km - is_km)
        if max(shift_m, abs(was_m - is_m)) > _NOTICED_M:
            found.append(
                text % {"id": item, "then": _place(along, was_m), "now": _place(now, is_m)}
            )
    return found[:_MOST]


def _place(along: Chainage, station_m: float) -> str:
    return ", ".join(filter(None, (along.km_label(station_m), f"{shown(station_m, 1)}\u00a0m")))
