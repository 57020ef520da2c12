"""The priority that each leak would have if it alone were weaker or stronger."""

import numpy as np

from acoustics import quadrature
from acoustics.arrays import Flags, Floats
from acoustics.influence import CRITICAL_RATIO, increase_db
from priorities.assessing import effects, rules
from priorities.models import Priority
from priorities.scene import Scene


def priorities(scene: Scene, factors: Floats) -> list[list[Priority]]:
    """`factors` has a row for each leak that is being assessed. Limits are not looked at."""
    impacts, at_homes = np.zeros(factors.shape), np.full(factors.shape, Priority.OBSERVE.value)
    weights, louder = effects.weights_per_m2(scene), max(1, factors.max())
    for points, cells_m2 in quadrature.critical_samples(
        scene.field, scene.leaks[: scene.count], louder
    ):
        heard, ratios = scene.field.ratios(points)
        may_count = (
            ratios.sum(axis=0) + (louder - 1) * ratios.max(axis=0, initial=0) > CRITICAL_RATIO
        )
        own, ratios = heard < scene.count, ratios[:, may_count]
        people = cells_m2[may_count] * weights[scene.zone_map.ranks_at(points[may_count])]
        impacts[heard[own]] += _harm_db(ratios, own, factors[heard[own]]) @ people

    for home, heard, ratios, lengths in effects.at_homes(scene, louder):
        own = heard < scene.count
        harm_db = _harm_db(ratios, own, factors[heard[own]])
        impacts[heard[own]] += home.weight * home.occupants * harm_db @ lengths
        for row in np.flatnonzero(own)[harm_db.any(axis=(1, 2))]:
            index, others = heard[row], np.delete(ratios, row, axis=0)
            for column, factor in enumerate(factors[index]):
                varied = factor * ratios[row]
                left = (varied + (others * (others <= varied)).sum(axis=0)).max()
                at_homes[index, column] = min(at_homes[index, column], rules.at_home(home, left))
    by_impact = np.vectorize(rules.by_impact, otypes=[int])(impacts)
    return [[*map(Priority, row)] for row in np.minimum(by_impact, at_homes).tolist()]


def _harm_db(ratios: Floats, own: Flags, factors: Floats) -> Floats:
    """By leak, factor and point."""
    varied = factors[:, :, None] * ratios[own, None]
    total = ratios.sum(axis=0) - ratios[own, None] + varied
    critical = total > CRITICAL_RATIO
    harm_db = np.zeros(total.shape)
    harm_db[critical] = varied[critical] * increase_db(total[critical]) / total[critical]
    return harm_db
