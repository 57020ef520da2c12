"""What each leak of a scene does on the ground and at buildings, together with the others."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np
import shapely

from acoustics import field as sound_field
from acoustics import quadrature
from acoustics.arrays import Complexes, Floats, Indices
from acoustics.influence import CRITICAL_RATIO, increase_db
from priorities.scene import Scene, as_points
from zoning.zone_map import Home

OUTDOOR_M2_PER_PERSON = 100
_OUTLINE_STEP_M = 0.5
# The faintest leaks are not named if together they make up less than this share of the sum.
_NEGLIGIBLE = 0.05
# A leak with a smaller share of the sum lists only its worst building. All count in its impact.
_UNHEARD = 0.005


@dataclass(frozen=True)
class AtHome:
    """The largest ratios on a building's outline: of all leaks, of one, and what is left."""

    home: Home
    impact: float
    total: float
    own: float
    left: float
    # The leaks that make up `left`, where it is largest.
    together: int


@dataclass
class Effect:
    # By the zone map's classes, and last for ground that is in no zone.
    zone_impacts: Floats
    # The leak's share of the critical area: each point counts by rᵢ / r.
    zone_areas_m2: Floats
    # The part of each of the scene's leaks in the sound where this one does harm.
    shares: Floats
    # Samples of the places where it is critical alone, or the loudest.
    places: list[Complexes]
    building_impact: float = 0.0
    homes: list[AtHome] = field(default_factory=list)

    @property
    def impact(self) -> float:
        return float(self.zone_impacts.sum() + self.building_impact)


def measure(scene: Scene) -> list[Effect]:
    """One effect for each leak that is being assessed."""
    weights = weights_per_m2(scene)
    harm_db_m2, areas_m2 = np.zeros((2, len(scene.leaks), len(weights)))
    shares = np.zeros((len(scene.leaks),) * 2)
    places: list[list[Complexes]] = [[] for _ in scene.leaks]
    for points, cells_m2 in quadrature.critical_samples(scene.field, scene.leaks[: scene.count]):
        heard, ratios = scene.field.ratios(points)
        total = ratios.sum(axis=0)
        if not (critical := np.flatnonzero(total > CRITICAL_RATIO)).size:
            continue
        points, cells_m2, total = points[critical], cells_m2[critical], total[critical]
        ratios = ratios[:, critical]
        parts = ratios / total
        harm_db = parts * increase_db(total)
        by_zone = np.zeros((len(points), len(weights)))
        by_zone[np.arange(len(points)), scene.zone_map.ranks_at(points)] = cells_m2
        areas_m2[heard] += parts @ by_zone
        harm_db_m2[heard] += harm_db @ by_zone
        shares[heard[:, None], heard] += (harm_db * cells_m2) @ parts.T
        drawn = ratios >= np.minimum(ratios.max(axis=0), CRITICAL_RATIO)
        for row in np.flatnonzero(drawn.any(axis=1)):
            places[heard[row]].append(points[drawn[row]])

    effects = [
        Effect(harm_db_m2[i] * weights, areas_m2[i], shares[i], places[i])
        for i in range(scene.count)
    ]
    _add_homes(effects, scene)
    return effects


def weights_per_m2(scene: Scene) -> Floats:
    """The people outdoors times their weight, for each of the zone map's ranks."""
    zone_map = scene.zone_map
    return np.array([*(zone_map.weights[use] for use in zone_map.uses), 0]) / OUTDOOR_M2_PER_PERSON


def at_homes(scene: Scene, louder: float = 1) -> Iterator[tuple[Home, Indices, Floats, Floats]]:
    """Each building that may be critical, the leaks heard there, and their ratios on its outline.

    Last comes each point's share of the outline.
    """
    zone_map = scene.zone_map
    possible, _nearest_m = scene.field.survey(zone_map.centres, zone_map.radii_m, louder)
    for home in zone_map.homes(possible):
        points, lengths = _outline(home)
        yield home, *scene.field.ratios(points), lengths / lengths.sum()


def _add_homes(effects: list[Effect], scene: Scene) -> None:
    for home, heard, ratios, lengths in at_homes(scene):
        total = ratios.sum(axis=0)
        if total.max() <= CRITICAL_RATIO:
            continue
        harm_db, left = sound_field.harm_db(ratios) @ lengths, sound_field.left(ratios)
        impacts = home.weight * home.occupants * harm_db
        is_named = (harm_db > _UNHEARD * harm_db.sum()) | (left.max(axis=1) > CRITICAL_RATIO)
        for row in np.flatnonzero(heard < scene.count):
            effect = effects[heard[row]]
            effect.building_impact += impacts[row]
            is_worst = impacts[row] > max((each.impact for each in effect.homes), default=0)
            if is_worst or (is_named[row] and harm_db[row]):
                there = ratios[:, left[row].argmax()]
                rising = np.cumsum(np.sort(there[there <= there[row]]))
                together = int(np.count_nonzero(rising > _NEGLIGIBLE * rising[-1]))
                largest = total.max(), ratios[row].max(), left[row].max()
                effect.homes.append(AtHome(home, impacts[row], *largest, together))


def _outline(home: Home) -> tuple[Complexes, Floats]:
    """Points round the outer outline, its corners among them, and the length each stands for."""
    rings = shapely.get_exterior_ring(shapely.get_parts(home.footprint))
    points, lengths = [], []
    for ring in shapely.segmentize(rings, _OUTLINE_STEP_M):
        closed = as_points(ring)
        steps = np.abs(np.diff(closed))
        points.append(closed[:-1])
        lengths.append((steps + np.roll(steps, 1)) / 2)
    return np.concatenate(points), np.concatenate(lengths)
