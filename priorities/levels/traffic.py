"""A barrier's traffic data, with what had to be assumed."""

from dataclasses import dataclass

from acoustics import emission, rls90
from inspections.models import Barrier
from inspections.models.fields import copy_with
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
    # The barrier's fields, as given or assumed.
    values: dict[str, float]
    assumed: set[str]

    def emission_db(self, period: int) -> float:
        return emission.rls19_db(self.flows[period], *self._road)

    def rls90_db(self, period: int) -> float:
        flow = self.flows[period]
        return emission.rls90_db(
            flow.vehicles_per_hour, flow.lorry1_percent + flow.lorry2_percent, *self._road
        )

    @property
    def _road(self) -> tuple[float, ...]:
        return tuple(
            self.values[name] for name in ("car_speed_kmh", "lorry_speed_kmh", "surface_db")
        )


def lanes_m(barrier: Barrier) -> tuple[float, float]:
    """Both outer lanes' distances from the wall."""
    near_m = barrier.lane_distance_m or rls90.DEFAULT_LANE_DISTANCE_M
    _car_kmh, _lorry_kmh, apart_m = _USUAL[barrier.road_class or "federal"]
    return near_m, barrier.far_lane_distance_m or near_m + apart_m


def of(barrier: Barrier, station_m: float | None = None) -> Traffic | None:
    """That of the stored road at a station, by default the middle; or else the barrier's own.

    None unless there is a road class, and a DTV or both hourly counts.
    """
    middle_m = barrier.length_m / 2 if station_m is None else station_m
    if counted := barrier.along.traffic_at(middle_m):
        barrier = copy_with(barrier, dict.fromkeys(Road.TRAFFIC_FIELDS) | dict(counted))
    if not (
        barrier.road_class
        and (barrier.dtv or (barrier.day_vehicles_h and barrier.night_vehicles_h))
    ):
        return None
    car_kmh, lorry_kmh, _apart_m = _USUAL[barrier.road_class]
    usual = {
        "car_speed_kmh": car_kmh,
        "lorry_speed_kmh": lorry_kmh,
        "surface_db": 0.0,
        **dict(zip(("lane_distance_m", "far_lane_distance_m"), lanes_m(barrier), strict=True)),
    }
    for period, flow in zip(
        _PERIODS, emission.usual_flows(barrier.dtv or 0, barrier.road_class), strict=True
    ):
        usual |= {f"{period}_{name}": value for name, value in zip(_HOURLY, flow, strict=True)}
    assumed = {name for name in usual if getattr(barrier, name) is None}
    values = {
        name: value if name in assumed else getattr(barrier, name) for name, value in usual.items()
    }
    # A given lorry share and the other group's default may exceed 100 %. The default is then cut.
    for period in _PERIODS:
        first, second = (f"{period}_{name}" for name in _HOURLY[1:])
        lesser = first if first in assumed else second
        values[lesser] -= max(0, values[first] + values[second] - 100)
    flows = [
        emission.Flow(*(values[f"{period}_{name}"] for name in _HOURLY)) for period in _PERIODS
    ]
    return Traffic(flows, values, assumed)
