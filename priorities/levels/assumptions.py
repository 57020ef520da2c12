"""What a building's levels had to assume about the site."""

import numpy as np
import shapely
from django.utils.translation import gettext_lazy as _
from shapely.ops import nearest_points

from acoustics.arrays import Complexes
from inspections.series import standing_reflections
from priorities.levels.neighbourhood import HouseLevels
from priorities.levels.surroundings import SECOND_ORDER_M, Surroundings
from roads.tracks import as_line

TEXTS = {
    "silent_wall": _(
        "The road behind a wall nearby has no traffic data, and is left out. So the levels are "
        "too low, and the gains can be far out."
    ),
    "silent_road": _("A road nearby has no traffic data, and is left out."),
    "flat": _("No terrain is stored here, so the ground is taken to be flat."),
    "terrain_gaps": _("The terrain has gaps here, which were filled from the heights round them."),
    "coarse_terrain": _(
        "The terrain's cells are over 2 m wide and round crests off, which can be 2 dB out."
    ),
    "building_heights": _("The heights of buildings nearby are assumed from their storeys."),
    "wall_height": _("The height of a wall nearby is assumed."),
    "wall_left_out": _("A wall nearby has no height, and is left out."),
    "measured_reflection": _("A wall nearby reflects as measured (DL_RI), whatever its DLα."),
    "lanes": _("The road is not stored, so its lanes are taken to follow the wall."),
    "traffic": _("Speeds or lorry shares are the usual ones for the road's class."),
    "surface": _("RLS-19 has no correction for this surface at this speed, so 0 dB is taken."),
}
_COARSE_M = 2
_NEAR_M = 150
# Traffic is this near to the line of its road, and to a wall's nearest lane.
_FROM_ROAD_M, _FROM_LANE_M = 25, 50


def names_for(levels: HouseLevels, around: Surroundings) -> list[str]:
    footprint, terrain = levels.home.footprint, around.terrain
    sources = [
        each for each in levels.setting.sources if as_line(each.points).dwithin(footprint, _NEAR_M)
    ]
    flows = [flow[0] for each in sources or levels.setting.sources for flow in each.flows if flow]
    walls = [
        each for each in around.walls.values() if as_line(each.track).dwithin(footprint, _NEAR_M)
    ]
    parts = [part.wall for each in walls for part in each.barrier.parts()]
    buildings = zip(around.buildings, around.footprints, strict=True)
    ring = complex(*footprint.centroid.coords[0]) + np.outer(
        [0, 50, 100], 1j ** np.arange(0, 4, 0.5)
    )
    heard = shapely.MultiLineString([as_line(each.points) for each in levels.setting.lanes])

    def is_silent(track: Complexes, within_m: float) -> bool:
        nearest = nearest_points(as_line(track), footprint)[0]
        return footprint.dwithin(nearest, _NEAR_M) and not heard.dwithin(nearest, within_m)

    silent_wall = any(
        is_silent(each.track, _FROM_LANE_M + (each.barrier.lane_distance_m or 0)) for each in walls
    )
    applies = {
        "silent_wall": silent_wall,
        "silent_road": not silent_wall
        and any(is_silent(each, _FROM_ROAD_M) for each in around.road_tracks),
        "flat": terrain is None,
        "terrain_gaps": terrain and not terrain.covers(ring.ravel()).all(),
        "coarse_terrain": terrain and terrain.cell_m > _COARSE_M,
        "building_heights": any(
            not each.height_m and shape.dwithin(footprint, SECOND_ORDER_M)
            for each, shape in buildings
        ),
        "wall_height": any(each.height_m and each.height_assumed for each in parts),
        "wall_left_out": not all(each.height_m for each in parts),
        "measured_reflection": any(
            standing_reflections(each.barrier.readings.all()) for each in walls
        ),
        "lanes": levels.setting.inferred,
        "traffic": any(
            each.assumed - {"day_vehicles_h", "night_vehicles_h", "surface_db"} for each in flows
        ),
        "surface": any(each.lacks_surface_term for each in flows),
    }
    return [name for name in TEXTS if applies[name]]
