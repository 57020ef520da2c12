"""What each leak of a scene does on the ground and at buildings, together with the others."""

import itertools
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import shapely

from acoustics import field as sound_field
from acoustics import quadrature
from acoustics.arrays import Complexes, Floats
from acoustics.influence import CRITICAL_RATIO
from priorities.assessing.scene import Scene, as_points
from zoning.zone_map import Home

OUTDOOR_M2_PER_PERSON = 100
_OUTLINE_STEP_M = 0.5
# The faintest leaks, up to this part of a sum, are not worth a mention.
_NEGLIGIBLE = 0.05
# Bounds the memory: the ratios have a row for each leak and a column for each point.
_RATIOS_AT_ONCE = 2_000_000


def _sums() -> defaultdict[Any, float]:
    return defaultdict(float)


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
    # By zone class; None stands for ground that is in no zone.
    zone_impacts: defaultdict[str | None, float] = field(default_factory=_sums)
    # The leak's share of the critical area: each point counts by rᵢ / r.
    zone_areas_m2: defaultdict[str | None, float] = field(default_factory=_sums)
    homes: list[AtHome] = field(default_factory=list)
    # Each leak's part in the sound where this one does harm, by the defect's UUID and id.
    shares: defaultdict[tuple[str, str], float] = field(default_factory=_sums)
    # Corners of boxes that cover the places where it is critical alone, or the loudest.
    extent: list[complex] = field(default_factory=list)

    @property
    def impact(self) -> float:
        return sum(self.zone_impacts.values()) + sum(each.impact for each in self.homes)


def measure(scene: Scene) -> list[Effect]:
    """One effect for each leak that is being assessed."""
    effects = [Effect() for _ in range(scene.count)]
    points, areas_m2 = quadrature.critical_samples(scene.leaks, scene.leaks[: scene.count])
    step = max(1000, _RATIOS_AT_ONCE // len(scene.leaks))
    for start in range(0, len(points), step):
        _add_ground(effects, scene, points[start : start + step], areas_m2[start : start + step])
    _add_homes(effects, scene)
    return effects


def _add_ground(effects: list[Effect], scene: Scene, points: Complexes, areas_m2: Floats) -> None:
    ratios = sound_field.ratios(scene.leaks, points)
    critical = ratios.sum(axis=0) > CRITICAL_RATIO
    points, areas_m2, ratios = points[critical], areas_m2[critical], ratios[:, critical]
    harm_db, parts = sound_field.harm_db(ratios), ratios / ratios.sum(axis=0)
    loudest = ratios.max(axis=0)

    zone_map = scene.zone_map
    ranks, uses = zone_map.ranks_at(points), [*zone_map.uses, None]
    for index, effect in enumerate(effects):
        harm_db_m2 = harm_db[index] * areas_m2
        by_rank = np.bincount(ranks, harm_db_m2), np.bincount(ranks, parts[index] * areas_m2)
        for use, db_m2, area_m2 in zip(uses, *by_rank, strict=False):
            weight = zone_map.weights[use] if use else 0
            effect.zone_impacts[use] += weight * db_m2 / OUTDOOR_M2_PER_PERSON
            effect.zone_areas_m2[use] += area_m2
        for defect, share in zip(scene.defects, parts @ harm_db_m2, strict=True):
            effect.shares[str(defect.uuid), defect.reference] += share
        drawn = points[ratios[index] >= np.minimum(loudest, CRITICAL_RATIO)]
        if drawn.size:
            effect.extent += [complex(end(drawn.real), end(drawn.imag)) for end in (np.min, np.max)]


def _add_homes(effects: list[Effect], scene: Scene) -> None:
    for home, ratios, lengths in _homes_in_reach(scene):
        total = ratios.sum(axis=0)
        harm_db = sound_field.harm_db(ratios) @ lengths / lengths.sum()
        for index, effect in enumerate(effects):
            if harm_db[index] > 0:
                left = sound_field.left(ratios, index)
                there = ratios[:, left.argmax()]
                rising = np.cumsum(np.sort(there[there <= there[index]]))
                together = np.count_nonzero(rising > _NEGLIGIBLE * rising[-1])
                impact = home.weight * home.occupants * harm_db[index]
                effect.homes.append(
                    AtHome(
                        home, impact, total.max(), ratios[index].max(), left.max(), int(together)
                    )
                )


def _homes_in_reach(scene: Scene) -> Iterator[tuple[Home, Floats, Floats]]:
    """The buildings where the sum is critical, with the ratios and length at each outline point."""
    homes = list(scene.zone_map.homes())
    footprints = np.array([home.footprint for home in homes], dtype=object)
    west, south, east, north = shapely.bounds(footprints).T
    centres = (west + east + 1j * (south + north)) / 2
    possible = quadrature.may_be_critical(
        scene.leaks, centres, np.hypot(east - west, north - south) / 2
    )
    for home in itertools.compress(homes, possible):
        points, lengths = _outline(home)
        ratios = sound_field.ratios(scene.leaks, points)
        if ratios.sum(axis=0).max() > CRITICAL_RATIO:
            yield home, ratios, lengths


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
