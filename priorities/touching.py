"""Leaks that touch each other in a wall's face, and so are one opening to whoever repairs them."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass
from typing import Any, NamedTuple
from uuid import UUID

import numpy as np
import shapely
from scipy.sparse import coo_array, csgraph

from core.limits import SLACK_M
from priorities.models import Assessment

_MEMBER = ("pk", "defect__uuid", "defect__reference", "impact", "defect__station_m")
_APART_M = 1000
_AT_ONCE = 5000


class Member(NamedTuple):
    key: int
    uuid: UUID
    reference: str
    impact: float | None
    station_m: float


@dataclass(frozen=True)
class Group:
    members: list[Member]

    @property
    def impact(self) -> float | None:
        impacts = [member.impact for member in self.members if member.impact is not None]
        return sum(impacts) if impacts else None


def groups(barriers: Collection[int]) -> dict[int, Group]:
    """The group of each leak on these barriers that touches another, by the defect's key."""
    leaks = Assessment.objects.filter(defect__barrier__in=barriers, face_m__isnull=False)
    labels = _labels(list(leaks.values_list("pk", "defect__barrier", "face_m")))
    found: defaultdict[int, Group] = defaultdict(lambda: Group([]))
    for keys in (
        list(labels)[start : start + _AT_ONCE] for start in range(0, len(labels), _AT_ONCE)
    ):
        rows = Assessment.objects.filter(pk__in=keys).values_list(*_MEMBER)
        for member in map(Member._make, rows):
            found[labels[member.key]].members.append(member)
    for group in found.values():
        group.members.sort(key=lambda member: (member.station_m, member.reference))
    return {member.key: group for group in found.values() for member in group.members}


def _labels(rows: list[tuple[int, int, Any]]) -> dict[int, int]:
    """The number of its group, for each leak that has one."""
    if not rows:
        return {}
    keys, barriers, faces_m = (np.array(column) for column in zip(*rows, strict=True))
    start, end, bottom, top = faces_m.T
    lift = _APART_M * barriers  # All walls are drawn one above another.
    faces = shapely.box(start, bottom + lift, end, top + lift)
    pairs = shapely.STRtree(faces).query(faces, predicate="dwithin", distance=SLACK_M)
    _, labels = csgraph.connected_components(coo_array((np.ones(pairs.shape[1]), tuple(pairs))))
    shared = np.bincount(labels)[labels] > 1
    return dict(zip(keys[shared].tolist(), labels[shared].tolist(), strict=True))
