"""A building's levels while someone waits: kept for next time, and thinned out if it is large."""

import hashlib
from collections.abc import Sequence
from datetime import timedelta
from typing import Any

import numpy as np

from acoustics.arrays import Complexes, Floats, Indices
from priorities.levels.facades import Facade
from priorities.levels.keeping import keep
from priorities.levels.leaks import SiteLeak, reaching
from priorities.levels.neighbourhood import PERIODS, HouseLevels, Neighbourhood
from priorities.models import METHOD_VERSION, SheetLevels
from zoning.zone_map import Home

# A receiver is a point on one storey. These take a few seconds in a town.
_MOST_RECEIVERS, _FEWEST_POINTS = 300, 24
# Parts that face opposite ways are as unlike as parts twice this far apart.
_TURN_M = 25
_KEPT = timedelta(days=90)


def levels(place: Neighbourhood, home: Home, candidates: Sequence[SiteLeak]) -> HouseLevels:
    """With those leaks that reach it. A part that is passed over takes the most similar one's."""
    around = place.surroundings
    neighbours = around.neighbours_of(home.building, home.footprint)
    facade = Facade.of(home.building, home.footprint, neighbours)
    setting = around.setting_at(home.footprint)
    if not (setting.lanes and len(facade.points)):
        silence = np.zeros((len(PERIODS), len(facade.storeys_m), len(facade.points)))
        return HouseLevels(home, facade, setting, silence, {})

    near = reaching(home.footprint, candidates)
    chosen, stand_ins = _choose_points(facade, near)
    key = hashlib.sha256(home.building.geometry.wkb).hexdigest()
    site_facts = around.fingerprint(home.building, home.footprint)
    fingerprint = digest(site_facts, near, facade.storeys_m, chosen.tolist())
    if kept := SheetLevels.objects.filter(place=key, fingerprint=fingerprint).first():
        energies = np.array(kept.energies, float)
    else:
        where = setting.site, facade.points[chosen], facade.storeys_m
        intact = place.from_road(*where) if is_thinned(facade) else place.intact_levels(home).intact
        energies = np.concatenate([intact[None], place.from_leaks(*where, near)])
        keep(SheetLevels(key, fingerprint, energies.tolist()), _KEPT)
    intact, *through = energies[..., stand_ins]
    by_defect = {each.defect: own for each, own in zip(near, through, strict=True)}
    return HouseLevels(home, facade, setting, intact, by_defect)


def computed_points(facade: Facade) -> int:
    return min(
        len(facade.points), max(_FEWEST_POINTS, _MOST_RECEIVERS // max(2, len(facade.storeys_m)))
    )


def is_thinned(facade: Facade) -> bool:
    return computed_points(facade) < len(facade.points)


def digest(site_facts: str, leaks: Sequence[SiteLeak], *more: Any) -> str:
    """Changes with the method, the site's fingerprint, and anything about these leaks."""
    own = [
        (each.points.round(2).tolist(), each.leak.opening, each.leak.centre_height_m)
        for each in leaks
    ]
    # The last digits of τ may differ between machines.
    taus = [f"{each.leak.tau:.6g}" for each in leaks]
    return hashlib.sha256(repr((METHOD_VERSION, site_facts, own, taus, more)).encode()).hexdigest()


def _choose_points(facade: Facade, leaks: Sequence[SiteLeak]) -> tuple[Indices, Indices]:
    """The points to compute, and for every point which of them stands in for it.

    Those nearest to the leaks come first, and then always the one least like any chosen so far.
    """
    points, count = facade.points, computed_points(facade)
    if count == len(points):
        return np.arange(count), np.arange(count)
    facing: Complexes = _TURN_M * facade.steps / np.abs(facade.steps)

    def unlikeness_m(index: int) -> Floats:
        return np.asarray(np.abs(points - points[index]) + np.abs(facing - facing[index]))

    strongest = sorted(leaks, key=lambda each: -each.leak.effective_area_m2)
    nearest = (int(np.abs(points - each.points.mean()).argmin()) for each in strongest)
    chosen = list(dict.fromkeys(nearest))[: count // 2] or [0]
    rows = [unlikeness_m(each) for each in chosen]
    while len(chosen) < count:
        chosen.append(int(np.min(rows, axis=0).argmax()))
        rows.append(unlikeness_m(chosen[-1]))
    return np.array(chosen), np.argmin(rows, axis=0)
