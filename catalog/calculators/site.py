"""The level on a site that is given as coordinates. All of it counts, however far away."""

import math
from typing import Any

import numpy as np
from django.utils.translation import gettext as _
from rest_framework import serializers

from acoustics import emission, site
from acoustics.arrays import Complexes, Floats
from acoustics.ground import Mesh
from catalog.calculators.fields import Question, number, numbers, optional
from catalog.calculators.road import JUNCTION_KINDS, CanyonSerializer
from core import limits
from core.limits import Between

_COORDINATE = Between(-50_000_000, 50_000_000)
_HEIGHT_M = Between(-500, 9000)
_LOSS_DB = Between(0, 50)
_MOST_SEGMENTS, _MOST_CORNERS, _MOST_HEIGHTS, _MOST_RECEIVERS = 2000, 50_000, 250_000, 1000
# A leak farther than this from every wall stands in the open.
_ON_THE_WALL_M = 0.5


def _points(least: int, most: int, sizes: tuple[int, int] = (2, 2), **options: Any) -> Any:
    child = numbers(_COORDINATE, *sizes)
    return serializers.ListField(child=child, min_length=least, max_length=most, **options)


class LineSerializer(Question):
    points = _points(2, _MOST_SEGMENTS)

    def errors_in(self, given: dict[str, Any]) -> dict[str, str]:
        if len({len(each) for each in given["points"]}) > 1:
            return {"points": _("Give a height for every point, or for none.")}
        is_long = np.diff(_plan(given["points"])).any()
        return {} if is_long else {"points": _("The line has no length.")}


class LaneSerializer(LineSerializer):
    points = _points(2, _MOST_SEGMENTS, (2, 3), help_text="A third number is the road's surface.")
    emission_db = number(limits.LEVEL_DB)
    canyon = CanyonSerializer(required=False)


class WallSerializer(LineSerializer):
    top_m = number(_HEIGHT_M)
    reflection_loss_db = optional(_LOSS_DB)


class SiteBuildingSerializer(Question):
    footprint = _points(3, _MOST_SEGMENTS)
    top_m = number(_HEIGHT_M)
    reflection_loss_db = number(
        _LOSS_DB,
        default=site.FACADE_LOSS_DB,
        allow_null=True,
        help_text="With null it does not reflect.",
    )


class SiteJunctionSerializer(Question):
    at = numbers(_COORDINATE, 2, 2)
    kind = serializers.ChoiceField(JUNCTION_KINDS)


class GridSerializer(Question):
    x = numbers(_COORDINATE, 2, 2000)
    y = numbers(_COORDINATE, 2, 2000)
    z = serializers.ListField(child=numbers(_HEIGHT_M, 2, 2000), help_text="A row for each y.")

    def errors_in(self, given: dict[str, Any]) -> dict[str, str]:
        for name in "xy":
            if abs(np.sign(np.diff(given[name])).sum()) < len(given[name]) - 1:
                return {name: _("These must rise, or fall, throughout.")}
        if [len(row) for row in given["z"]] != [len(given["x"])] * len(given["y"]):
            return {"z": _("Give a row for each y, with a height for each x.")}
        is_large = len(given["x"]) * len(given["y"]) > _MOST_HEIGHTS
        return {"z": _("A grid may have 250,000 heights.")} if is_large else {}


class TerrainSerializer(Question):
    grid = GridSerializer(required=False)
    break_lines = serializers.ListField(
        child=_points(2, _MOST_SEGMENTS, (3, 3)), required=False, min_length=1, max_length=1000
    )

    def errors_in(self, given: dict[str, Any]) -> dict[str, str]:
        if len(given) != 1:
            return {"grid": _("Give either a grid or break lines.")}
        try:
            _mesh(given)
        except ValueError:
            return {"break_lines": _("They must span an area. These lie on one line.")}
        return {}


class SiteLeakSerializer(Question):
    at = numbers(_COORDINATE, 3, 3)
    effective_area_m2 = number(Between(0, 10_000))


class SiteSerializer(Question):
    lanes = serializers.ListField(child=LaneSerializer(), min_length=1, max_length=500)
    walls = serializers.ListField(child=WallSerializer(), default=list)
    buildings = serializers.ListField(child=SiteBuildingSerializer(), default=list)
    terrain = TerrainSerializer(required=False)
    junctions = serializers.ListField(child=SiteJunctionSerializer(), default=list, max_length=200)
    leaks = serializers.ListField(child=SiteLeakSerializer(), default=list, max_length=200)
    second_order_within_m = optional(Between(0, 100_000))
    receiver = numbers(_COORDINATE, 3, 3, required=False, help_text="[x, y, height] in metres")
    receivers = _points(1, _MOST_RECEIVERS, (3, 3), required=False)

    def errors_in(self, given: dict[str, Any]) -> dict[str, str]:
        if ("receiver" in given) == ("receivers" in given):
            return {"receiver": _("Give either one receiver or a list of receivers.")}
        if sum(len(each["points"]) for each in given["lanes"] + given["walls"]) > _MOST_SEGMENTS:
            return {"walls": _("Lanes and walls may have 2,000 points in all.")}
        if sum(len(each["footprint"]) for each in given["buildings"]) > _MOST_CORNERS:
            return {"buildings": _("Buildings may have 50,000 corners in all.")}
        name = "receiver" if "receiver" in given else "receivers"
        places = np.array(_receivers(given))
        ground = site.Site([], ground=_mesh(given.get("terrain"))).ground_m(_plan(places))
        if not ((places[:, 2] >= ground - 1e-6) & (places[:, 2] <= ground + 500)).all():
            return {name: _("Its height must be from 0 to 500 m above the ground.")}
        return {}


class SiteResultSerializer(serializers.Serializer[Any]):
    level_db = serializers.FloatField(required=False, help_text="For `receiver`.")
    intact_db = serializers.FloatField(required=False, help_text="Without the leaks.")
    levels_db = serializers.ListField(
        child=serializers.FloatField(), required=False, help_text="For `receivers`."
    )
    intact_levels_db = serializers.ListField(child=serializers.FloatField(), required=False)


def receive(given: dict[str, Any]) -> dict[str, Any]:
    place = site_of(given)
    spots, powers = [], []
    for leak in given["leaks"]:
        at, height_m = complex(*leak["at"][:2]), leak["at"][2]
        at, normal = _in_its_wall(at, given)
        offset = site.STANDOFF_M * normal
        spots.append(site.Spot(at - offset, height_m))
        powers.append(place.arriving(at + offset, height_m) * leak["effective_area_m2"])
    intact, damaged = [], []
    for x, y, height_m in _receivers(given):
        point, heights_m = complex(x, y), np.array([height_m])
        intact.append(place.intact(point, heights_m)[0])
        through = powers @ place.from_spots(point, heights_m, spots)[:, 0] if spots else 0
        damaged.append(intact[-1] + through)
    levels_db, intact_db = site.level_db(np.array([damaged, intact]))
    if "receiver" in given:
        return {"level_db": levels_db[0], "intact_db": intact_db[0]}
    return {"levels_db": levels_db, "intact_levels_db": intact_db}


def site_of(given: dict[str, Any]) -> site.Site:
    """From checked values."""
    return site.Site(
        [_lane(each) for each in given["lanes"]],
        [
            site.Screen(_plan(each["points"]), each["top_m"], each.get("reflection_loss_db"))
            for each in given["walls"]
        ],
        [
            site.Block([_plan(each["footprint"])], each["top_m"], each.get("reflection_loss_db"))
            for each in given["buildings"]
        ],
        _mesh(given.get("terrain")),
        [
            site.Junction(complex(*each["at"]), emission.JUNCTIONS_DB[each["kind"]])
            for each in given["junctions"]
        ],
        second_order_within_m=given.get("second_order_within_m", math.inf),
    )


def _lane(given: dict[str, Any]) -> site.Lane:
    points = np.array(given["points"], float)
    canyon_db = emission.canyon_db(**given["canyon"]) if "canyon" in given else 0
    heights_m = points[:, 2] if points.shape[1] == 3 else None
    return site.Lane(_plan(points), given["emission_db"] + canyon_db, heights_m)


def _mesh(terrain: dict[str, Any] | None) -> Mesh | None:
    if not terrain:
        return None
    if "grid" in terrain:
        return Mesh.of_grid(*(np.array(terrain["grid"][name], float) for name in "xyz"))
    return Mesh.of_break_lines([np.array(each, float) for each in terrain["break_lines"]])


def _in_its_wall(at: complex, given: dict[str, Any]) -> tuple[complex, complex]:
    """The leak's place, and its wall's normal towards the nearest lane; 0 without a wall."""
    if not given["walls"]:
        return at, 0j
    foot, step = _nearest(at, given["walls"])
    if abs(foot - at) > _ON_THE_WALL_M:
        return at, 0j
    normal = 1j * step / abs(step)
    road, _step = _nearest(at, given["lanes"])
    side = math.copysign(1, ((road - foot) / normal).real)
    return foot, side * normal


def _nearest(at: complex, lines: list[dict[str, Any]]) -> tuple[complex, complex]:
    """The nearest place on any of the lines, and the step of the line there."""
    tracks = [_plan(each["points"]) for each in lines]
    starts = np.concatenate([each[:-1] for each in tracks])
    steps = np.concatenate([np.diff(each) for each in tracks])
    starts, steps = starts[steps != 0], steps[steps != 0]
    feet = starts + np.clip(((at - starts) / steps).real, 0, 1) * steps
    best = np.argmin(np.abs(feet - at))
    return complex(feet[best]), complex(steps[best])


def _receivers(given: dict[str, Any]) -> list[list[float]]:
    return list(given.get("receivers") or [given["receiver"]])


def _plan(points: list[list[float]] | Floats) -> Complexes:
    return np.asarray(np.array(points, float)[:, :2] @ [1, 1j])
