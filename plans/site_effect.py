"""What a set of repairs really gains on site.

A leak's site figures are its share of the rise that all leaks at a house cause together. While
others stay open, closing it gains less than that. So each house is computed with the repairs done.
"""

import time
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Set
from dataclasses import replace

import numpy as np

from acoustics.arrays import Floats
from core.spatial.boxes import Box
from exchange.projection import projection_for
from priorities.levels import gains
from priorities.levels.neighbourhood import HouseLevels, Neighbourhood
from priorities.models import Exposure, MethodSettings
from zoning.models import Building
from zoning.zone_map import ZoneMap

TIME_LIMIT_S = 30
# Houses in a square of this size share their surroundings.
_TOGETHER_DEGREES = 0.005


def gained(
    ways: Mapping[str, Set[int]], still_wanted: Callable[[], None] = lambda: None
) -> dict[str, dict[str, float]] | None:
    """For each named set of repaired leaks, the site figures that it removes.

    As for one leak, the buildings in their critical areas count. None if time runs out.
    """
    deadline = time.monotonic() + TIME_LIMIT_S
    reached = defaultdict[int, set[str]](set)
    for leak, building in Exposure.objects.values_list("assessment", "building").iterator():
        if names := {name for name, repaired in ways.items() if leak in repaired}:
            reached[building] |= names
    totals = {name: np.zeros(len(gains.Gain._fields)) for name in ways}
    for levels in _levels(reached.keys()):
        still_wanted()
        if time.monotonic() >= deadline:
            return None
        for name in reached[levels.home.building.pk]:
            totals[name] += _gain(levels, ways[name])
    return {name: gains.Gain(*each.tolist())._asdict() for name, each in totals.items()}


def _gain(levels: HouseLevels, repaired: Set[int]) -> Floats:
    """With the leaks that stay open as part of the base, the others' shares add up to the gain."""
    closed = {defect: each for defect, each in levels.leaks.items() if defect.pk in repaired}
    still_open = sum(each for defect, each in levels.leaks.items() if defect not in closed)
    afterwards = replace(levels, intact=levels.intact + still_open, leaks=closed)
    return np.asarray(np.sum([gains.of(afterwards, defect) for defect in closed], axis=0))


def _levels(keys: Set[int]) -> Iterator[HouseLevels]:
    squares = defaultdict(list)
    for building in Building.objects.in_bulk(list(keys)).values():
        square = tuple(each // _TOGETHER_DEGREES for each in building.box.centre)
        squares[square].append(building)
    spectrum = MethodSettings.current().spectrum
    for buildings in squares.values():
        box, own = Box.around(each.box for each in buildings), {each.pk for each in buildings}
        projection = projection_for(buildings[0].geometry)
        place = Neighbourhood(box, projection, spectrum)
        homes = ZoneMap(box, projection).homes()
        yield from (place.levels(home) for home in homes if home.building.pk in own)
