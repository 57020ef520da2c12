"""What a set of repairs really removes.

A leak's impact is its share of a joint harm. Without it the others' shares change, and where the
sum falls below the critical level their harm vanishes too. So the neighbourhood is computed anew.
"""

from collections import defaultdict
from collections.abc import Callable, Set
from typing import NamedTuple

import shapely

from acoustics.leaks import REACH_M
from core.spatial.boxes import Box
from priorities import assessing
from priorities.models import Assessment

_TOGETHER_M = 200


class _Leak(NamedTuple):
    key: int
    impact: float
    barrier: int
    station_m: float
    box: Box


def removed_impact(repaired: Set[int], still_wanted: Callable[[], None] = lambda: None) -> float:
    """`still_wanted` is called between steps, and may raise to stop the work."""
    leaks = _leaks()
    gone = [leak for leak in leaks if leak.key in repaired]
    # Only a leak that does harm now can do any afterwards.
    others = [leak for leak in leaks if leak.impact and leak.key not in repaired]
    reaches = shapely.STRtree([shapely.box(*leak.box.padded(2 * REACH_M)) for leak in gone])
    groups = defaultdict(list)
    for leak in others:
        if reaches.query(shapely.box(*leak.box)).size:
            groups[leak.barrier, leak.station_m // _TOGETHER_M].append(leak)

    removed = sum(leak.impact for leak in gone)
    for group in groups.values():
        still_wanted()
        after = assessing.total_impact([leak.key for leak in group], without=repaired)
        removed += sum(leak.impact for leak in group) - after
    return float(max(removed, 0))


def _leaks() -> list[_Leak]:
    sides = (f"defect__{side}" for side in Box._fields)
    rows = Assessment.objects.filter(radius_m__isnull=False).values_list(
        "pk", "impact", "defect__barrier", "defect__station_m", *sides
    )
    return [
        _Leak(key, impact or 0, barrier, station_m, Box(*box))
        for key, impact, barrier, station_m, *box in rows
    ]
