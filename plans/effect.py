"""What a set of repairs really removes.

A leak's impact is its share of a joint harm. Without it the others' shares change, and where the
sum falls below the critical level their harm vanishes too. So the neighbourhood is computed anew.
"""

from collections import defaultdict
from collections.abc import Callable, Set

import shapely

from acoustics.leaks import REACH_M
from core.spatial.boxes import Box
from priorities import assessing
from priorities.models import Assessment

_TOGETHER_M = 200


def removed_impact(repaired: Set[int], still_wanted: Callable[[], None] = lambda: None) -> float:
    """`still_wanted` is called between steps, and may raise to stop the work."""
    sides = (f"defect__{side}" for side in Box._fields)
    leaks = Assessment.objects.filter(radius_m__isnull=False).values_list(
        "pk", "impact", "defect__barrier", "defect__station_m", *sides
    )
    rows = list(leaks)
    gone = [row for row in rows if row[0] in repaired]
    # Only a leak that does harm now can do any afterwards.
    others = [row for row in rows if row[1] and row[0] not in repaired]
    reaches = shapely.STRtree([shapely.box(*Box(*row[4:]).padded(2 * REACH_M)) for row in gone])
    groups = defaultdict(list)
    for row in others:
        if reaches.query(shapely.box(*row[4:])).size:
            groups[row[2], row[3] // _TOGETHER_M].append(row)

    removed = sum(row[1] or 0 for row in gone)
    for group in groups.values():
        still_wanted()
        after = assessing.total_impact([row[0] for row in group], without=repaired)
        removed += sum(row[1] for row in group) - after
    return float(max(removed, 0))
