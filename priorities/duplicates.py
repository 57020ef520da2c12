"""Probable duplicates: two open leaks of one wall that cover the same opening."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from operator import attrgetter

from core.spatial.boxes import Box
from core.spatial.models import overlaps
from inspections import facts
from inspections.models import Defect
from priorities.models import OUTSTANDING, Distinction, Repair, State
from priorities.sources import Source, open_defects

# Each leak's rectangle is grown by this all round. They must then overlap by over half of each.
_GROWN_M = 0.1

Pair = tuple[Defect, Defect]


def originals(sources: Sequence[Source]) -> dict[int, Defect]:
    """For each duplicate among these, by its key, the leak that counts for it."""
    by_key = {each.defect.pk: each for each in sources}

    def order(defect: Defect) -> tuple[bool, float, str]:
        # A dismissed leak must not stand for one that is on the list.
        area_m2 = (by_key[defect.pk].tau or 0) * (defect.opening.area_m2 if defect.opening else 0)
        is_dismissed = Repair.of(defect).state == State.DISMISSED
        return is_dismissed, -float(f"{area_m2:.9g}"), defect.reference

    found: dict[int, Defect] = {}
    for pair in pairs([each.defect for each in sources]):
        original, duplicate = sorted(pair, key=order)
        found[duplicate.pk] = min(original, found.get(duplicate.pk, original), key=order)
    return found


def originals_of(sources: Sequence[Source], spectrum: str) -> dict[int, Defect]:
    """Like `originals`, but looks the other leaks of their walls up."""
    own = [each.defect for each in sources if each.defect.face_m]
    keys = {each.pk for each in own}
    paired = {each for pair in pairs([*own, *_others_at(own)]) for each in pair}
    others = [Source(each, spectrum) for each in paired if each.pk not in keys]
    found = originals([*(each for each in sources if each.defect in paired), *others])
    return {key: original for key, original in found.items() if key in keys}


def twins_of(defect: Defect) -> list[Defect]:
    """The leaks on the list that cover the same opening."""
    others = [each for each in _others_at([defect]) if Repair.of(each).state in OUTSTANDING]
    found = pairs([defect, *others])
    return [each for pair in found if defect in pair for each in pair if each != defect]


def pairs(defects: Collection[Defect]) -> list[Pair]:
    """Those that overlap enough, and that nobody has told apart. The lower key comes first."""
    if not (found := list(_overlapping(defects))):
        return []
    by_keys = {(first.pk, second.pk): (first, second) for first, second in found}
    for each in Distinction.objects.filter(first__in={first for first, _second in by_keys}):
        if pair := by_keys.get((each.first_id, each.second_id)):
            then = (each.first_values, each.second_values)
            if not any(map(facts.changes, then, pair)):
                del by_keys[each.first_id, each.second_id]
    return list(by_keys.values())


def _others_at(defects: Collection[Defect]) -> list[Defect]:
    if not defects:
        return []
    box = Box.around(each.box for each in defects).padded(1)
    near = open_defects().filter(overlaps(box), barrier__in={each.barrier_id for each in defects})
    return list(near.exclude(pk__in=[each.pk for each in defects]).order_by())


def _overlapping(defects: Collection[Defect]) -> Iterator[Pair]:
    by_wall = defaultdict(list)
    for defect in defects:
        if face := defect.face_m:
            grown = [edge + way * _GROWN_M for edge, way in zip(face, (-1, 1, -1, 1), strict=True)]
            by_wall[defect.barrier_id].append((grown, defect))
    for leaks in by_wall.values():
        leaks.sort(key=lambda leak: leak[0])
        for index, (face, defect) in enumerate(leaks):
            for later in range(index + 1, len(leaks)):
                other_face, other = leaks[later]
                if other_face[0] >= face[1]:
                    break
                if _shared_m2(face, other_face) > max(map(_area_m2, (face, other_face))) / 2 + 1e-9:
                    first, second = sorted((defect, other), key=attrgetter("pk"))
                    yield first, second


def _shared_m2(one: list[float], other: list[float]) -> float:
    edges = zip((max, min, max, min), one, other, strict=True)
    return _area_m2([inner(*both) for inner, *both in edges])


def _area_m2(face: list[float]) -> float:
    start, end, bottom, top = face
    return max(end - start, 0) * max(top - bottom, 0)
