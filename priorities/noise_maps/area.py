"""The square that a defect's noise map covers, and what is heard in it."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from acoustics import site
from acoustics.arrays import Complexes, Floats
from acoustics.rls90 import RECEIVER_HEIGHT_M
from exchange.projection import projection_for
from inspections.models import Defect
from priorities.levels import assumptions, leaks, sampling, surroundings
from priorities.levels.facades import Facade
from priorities.levels.neighbourhood import HouseLevels, Neighbourhood
from priorities.models import MethodSettings
from roads.tracks import Tracks, as_line, as_track
from zoning.models import Building
from zoning.zone_map import Home

SIDE_M = 240
# The square's middle is this far behind the wall, where the people are.
_BEHIND_M = 50
# Coarser pieces of road than at a façade: up to twice as quick, and within 0.2 dB in a town.
_FINENESS = 0.15
_HEIGHTS_M = np.array([RECEIVER_HEIGHT_M])


class Area:
    def __init__(self, defect: Defect) -> None:
        self.projection = projection = projection_for(defect.geometry)
        self._defect = projection.to_metres(defect.geometry)
        at, wall = as_track(self._defect), as_track(projection.to_metres(defect.barrier.geometry))
        rear = {"left": -1j, "right": 1j}.get(defect.barrier.road_side, 0)
        centre = (at + _BEHIND_M * rear * Tracks([wall]).locate(at).direction)[0]
        self.corner = complex(np.round(centre - (1 + 1j) * SIDE_M / 2))
        west, south = self.corner.real, self.corner.imag
        self.frame = shapely.box(west, south, west + SIDE_M, south + SIDE_M)

        # A neighbourhood's questions are about buildings, so the square poses as one.
        self._plot = Building(geometry=projection.to_degrees(self.frame))
        self._plot.index()
        self._place = Neighbourhood(self._plot.box, projection, MethodSettings.current().spectrum)
        self._around = self._place.surroundings
        self._setting = self._around.setting_at(self._defect)
        self.leaks = leaks.reaching(self.frame, self._place.open_leaks)

    @property
    def has_traffic(self) -> bool:
        lanes = [as_line(each.points) for each in self._setting.lanes]
        return any(each.dwithin(self.frame, surroundings.REACH_M) for each in lanes)

    @cached_property
    def fingerprint(self) -> str:
        site_facts = self._around.fingerprint(self._plot, self.frame)
        return sampling.digest(site_facts, self.leaks, self.corner)

    @cached_property
    def footprints(self) -> BaseGeometry:
        shapes = self._around.footprints
        own = shapely.make_valid(shapes[shapely.intersects(shapes, self.frame)], method="structure")
        shapely.prepare(whole := shapely.union_all(own))
        return whole

    @cached_property
    def walls(self) -> list[Complexes]:
        tracks = (each.points for each in self._around.screens())
        return [each for each in tracks if as_line(each).intersects(self.frame)]

    @property
    def lanes(self) -> list[Complexes]:
        tracks = (each.points for each in self._setting.lanes)
        return [each for each in tracks if as_line(each).intersects(self.frame)]

    def energies(self, point: complex) -> Floats:
        """From the road by day and by night, and then through the leaks."""
        where = self._site, np.array([point]), _HEIGHTS_M
        over, through = self._place.from_road(*where), self._place.from_leaks(*where, self.leaks)
        return np.concatenate([over.ravel(), through.sum(axis=0).ravel()])

    def assumed(self) -> list[str]:
        """Those of a building at the defect."""
        spot = self._defect.buffer(1)
        facade = Facade.of(self._plot, spot, shapely.GeometryCollection())
        home = Home(self._plot, spot, "", 0, 0)
        levels = HouseLevels(home, facade, self._setting, np.zeros(0), {})
        return assumptions.names_for(levels, self._around)

    def backdrop(self) -> list[tuple[str, str]]:
        return [
            (kind, shapely.to_wkt(self.projection.to_degrees(inside), 7))
            for kind, shape in self._shapes()
            if not (inside := shape.intersection(self.frame)).is_empty
        ]

    def _shapes(self) -> Iterator[tuple[str, BaseGeometry]]:
        yield "frame", self.frame
        yield "building", self.footprints
        yield from (("lane", as_line(each)) for each in self.lanes)
        yield from (("barrier", as_line(each)) for each in self.walls)
        for each in self.leaks:
            yield "leak", self.projection.to_metres(each.defect.geometry)
        yield "defect", self._defect

    @cached_property
    def _site(self) -> site.Site:
        return self._around.site_with(self._setting.lanes, fineness=_FINENESS)
