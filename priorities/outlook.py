"""Which defects will have no priority, found without computing their effect."""

from collections import defaultdict
from collections.abc import Iterable

from inspections.models import Defect
from inspections.models.fields import copy_with
from priorities import reasons
from priorities.models import Assessment, MethodSettings, Status
from priorities.scene import Scene
from priorities.sources import Source

_TOGETHER_M = 2000


def obstacles(defects: Iterable[Defect]) -> dict[int, str]:
    """Why each open leak cannot be ranked, by its index. They need not be stored."""
    spectrum, found, by_place = MethodSettings.current().spectrum, {}, defaultdict(list)
    for index, defect in enumerate(defects):
        if defect.repaired_on or defect.safety_hazard or not defect.leak_shape:
            continue
        # Any τ will do here, and a given one costs no time.
        source = Source(copy_with(defect, {"pk": index, "tau": 1.0, "tau_facts": {}}), spectrum)
        if source.leak:
            by_place[defect.barrier_id, defect.station_m // _TOGETHER_M].append(source)
        else:
            found[index] = _reason(defect, Status.INCOMPLETE, source.missing)
    for sources in by_place.values():
        scene = Scene(sources, spectrum, alone=True)
        for index, source in enumerate(sources):
            if not scene.has_zoning_behind(index):
                found[source.defect.pk] = _reason(source.defect, Status.NO_ZONING, [])
    return found


def _reason(defect: Defect, status: Status, missing: list[str]) -> str:
    return reasons.computed_reason(
        Assessment(defect=copy_with(defect, {}), status=status, missing=missing)
    )
