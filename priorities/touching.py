"""Leaks that touch each other in a wall's face, and so are one opening to whoever repairs them."""

import itertools
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import NamedTuple
from uuid import UUID

import numpy as np
import shapely
from scipy.sparse import coo_array, csgraph

from catalog.limits import SLACK_M
from priorities.models import Assessment


class Member(NamedTuple):
    key: int
    barrier: int
    uuid: UUID
    reference: str
    impact: float | None
    face_m: list[float]


@dataclass(frozen=True)
class Group:
    members: list[Member]

    @property
    def impact(self) -> float | None:
        impacts = [member.impact for member in self.members if member.impact is not None]
        return sum(impacts) if impacts else None


def groups(barriers: Collection[int]) -> dict[int, Group]:
    """The group of each leak on these barriers that touches another, by the defect's key."""
    rows = (
        Assessment.objects.filter(defect__barrier__in=barriers, face_m__isnull=False)
        .order_by("defect__barrier", "defect__station_m", "defect__reference")
        .values_list(
            "pk", "defect__barrier", "defect__uuid", "defect__reference", "impact", "face_m"
        )
    )
    by_barrier = itertools.groupby(map(Member._make, rows), key=lambda member: member.barrier)
    found = (group for _, members in by_barrier for group in _connected(list(members)))
    return {member.key: group for group in found for member in group.members}


def _connected(members: list[Member]) -> Iterator[Group]:
    start, end, bottom, top = np.array([member.face_m for member in members]).T
    faces = shapely.box(start, bottom, end, top)
    pairs = shapely.STRtree(faces).query(faces, predicate="dwithin", distance=SLACK_M)
    if pairs.shape[1] == len(members):  # Each touches only itself.
        return
    _, labels = csgraph.connected_components(coo_array((np.ones(pairs.shape[1]), tuple(pairs))))
    for label in np.flatnonzero(np.bincount(labels) > 1):
        yield Group([members[index] for index in np.flatnonzero(labels == label)])
