"""A road's traffic, with what had to be assumed."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from acoustics import emission, rls90
from inspections.models import Barrier
from roads.models import Road

# Speeds of cars and lorries, and the distance between the outer lanes.
_USUAL = {
    "motorway": (130, 90, 18.5),
    "federal": (100, 80, 3.5),
    "state": (100, 80, 3.5),
    "local": (50, 50, 3.5),
}
_PERIODS = ("day", "night")
_HOURLY = ("vehicles_h", "lorry1_percent", "lorry2_percent")


@dataclass(frozen=True)
class Traffic:
    flows: list[emission.Flow]
    # The figures, as given or assumed.
    values: dict[str, float]
    assumed: set[str]
    road_class: str = "federal"
    surface: str = ""

    def emission_db(self, period: int, gradient_percent: float = 0) -> float:
        return emission.rls19_db(
            self.flows[period],
            *self._road,
            surface=self.surface or "mastic",
            gradient_percent=gradient_percent,
        )

    def rls90_db(self, period: int) -> float:
        flow = self.flows[period]
        return emission.rls90_db(
            flow.vehicles_per_hour, flow.lorry1_percent + flow.lorry2_percent, *self._road
        )

    @property
    def lacks_surface_term(self) -> bool:
        """Whether RLS-19 has no correction for its surface at its speeds."""
        return None in emission.surface_terms_db(self.surface or "mastic", *self._road[:2])

    @property
    def _road(self) -> tuple[float, ...]:
        return tuple(
            self.values[name] for name in ("car_speed_kmh", "lorry_speed_kmh", "surface_db")
        )


def lanes_m(barrier: Barrier) -> tuple[float, float]:
    """Both outer lanes' distances from the wall, for where no road is stored."""
    near_m = barrier.lane_distance_m or rls90.DEFAULT_LANE_DISTANCE_M
    _car_kmh, _lorry_kmh, apart_m = _USUAL[barrier.road_class or "federal"]
    return near_m, barrier.far_lane_distance_m or near_m + apart_m


def of(barrier: Barrier, station_m: float | None = None) -> Traffic | None:
    """That of the stored road at a station, by default the middle; or else the barrier's own.

    None unless there is a road class, and a DTV or both hourly counts.
    """
    middle_m = barrier.length_m / 2 if station_m is None else station_m
    if (flow := complete(barrier.along.traffic_at(middle_m) or own_values(barrier))) is None:
        return None
    lanes = dict(zip(("lane_distance_m", "far_lane_distance_m"), lanes_m(barrier), strict=True))
    assumed = {name for name in lanes if getattr(barrier, name) is None}
    return replace(flow, values=flow.values | lanes, assumed=flow.assumed | assumed)


def own_values(barrier: Barrier) -> dict[str, Any]:
    """The traffic fields that a barrier has itself."""
    values = {name: getattr(barrier, name, None) for name in Road.TRAFFIC_FIELDS}
    return {name: value for name, value in values.items() if value not in (None, "")}


def complete(known: Mapping[str, Any]) -> Traffic | None:
    """From the traffic fields that are known. The others take the usual values of the class."""
    has_hours = known.get("day_vehicles_h") and known.get("night_vehicles_h")
    if not ((road_class := known.get("road_class")) and (known.get("dtv") or has_hours)):
        return None
    car_kmh, lorry_kmh, _apart_m = _USUAL[road_class]
    usual = {
        "car_speed_kmh": car_kmh,
        "lorry_speed_kmh": min(lorry_kmh, known.get("car_speed_kmh", car_kmh)),
        "surface_db": 0.0,
    }
    flows = emission.usual_flows(known.get("dtv", 0), road_class)
    for period, flow in zip(_PERIODS, flows, strict=True):
        usual |= {f"{period}_{name}": value for name, value in zip(_HOURLY, flow, strict=True)}
    assumed = usual.keys() - known.keys() - ({"surface_db"} if "surface" in known else set())
    values = {name: known.get(name, value) for name, value in usual.items()}
    # A given lorry share and the other group's default may exceed 100 %. The default is then cut.
    for period in _PERIODS:
        first, second = (f"{period}_{name}" for name in _HOURLY[1:])
        lesser = first if first in assumed else second
        values[lesser] -= max(0, values[first] + values[second] - 100)
    flows = [
        emission.Flow(*(values[f"{period}_{name}"] for name in _HOURLY)) for period in _PERIODS
    ]
    return Traffic(flows, values, assumed, road_class, known.get("surface", ""))
