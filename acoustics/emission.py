"""What a road emits, after RLS-19 and RLS-90.

The formulas and defaults come from public code that quotes the guidelines, not from their text.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

# L_W′ of RLS-19 lies this far above the L_m,E of RLS-90 that gives the same levels.
RLS90_TO_POWER_DB = 19.18


class _Vehicle(NamedTuple):
    """A, B and C of a vehicle group's sound power in RLS-19."""

    base_db: float
    knee_kmh: float
    exponent: float


# Car, lorry 1 and lorry 2.
_VEHICLES = (_Vehicle(88.0, 20, 3.06), _Vehicle(100.3, 40, 4.33), _Vehicle(105.4, 50, 4.88))


class Flow(NamedTuple):
    """The traffic of one period. Lorry 1 and lorry 2 are RLS-19's lighter and heavier groups."""

    vehicles_per_hour: float
    lorry1_percent: float
    lorry2_percent: float


# For cars up to and over 60 km/h, and then for lorries. None where RLS-19 has no figure.
SURFACES_DB: dict[str, tuple[float | None, ...]] = {
    "mastic": (0, 0, 0, 0),
    "sma_5_8": (-2.6, None, -1.8, None),
    "sma_8_11": (None, -1.8, None, -2.0),
    "ac_11": (-2.7, -1.9, -1.9, -2.1),
    "pa_11": (None, -4.5, None, -4.4),
    "pa_8": (None, -5.5, None, -5.4),
    "concrete": (None, -1.4, None, -2.3),
    "mastic_quiet": (None, -2.0, None, -1.5),
    "ac_d_loa": (-3.2, None, -1.0, None),
    "sma_la_8": (None, -2.8, None, -4.6),
    "dsh_v_5": (-3.9, -2.8, -0.9, -2.3),
}
# At 30 km/h. It is 1 dB more from 40, and 2 dB more from 50 km/h.
_PAVING_DB = {"paving_even": 1, "paving_other": 5}
SURFACES = (*SURFACES_DB, *_PAVING_DB)
JUNCTIONS_DB = {"signal": 3.0, "roundabout": 2.0}

_LEAST_KMH = 30
_STEEPEST_PERCENT = 12

# By day and by night, for a daily traffic of one vehicle.
_USUAL = {
    "motorway": (Flow(0.0555, 3, 11), Flow(0.0140, 10, 25)),
    "federal": (Flow(0.0575, 3, 7), Flow(0.0100, 7, 13)),
    "state": (Flow(0.0575, 3, 5), Flow(0.0100, 5, 6)),
    "local": (Flow(0.0575, 3, 4), Flow(0.0100, 3, 4)),
}


def usual_flows(dtv: float, road_class: str) -> list[Flow]:
    """RLS-19's default traffic as [day, night], from the vehicles in 24 hours (`dtv`).

    `road_class` is "motorway", "federal", "state" or "local".
    """
    return [
        flow._replace(vehicles_per_hour=dtv * flow.vehicles_per_hour) for flow in _USUAL[road_class]
    ]


def rls19_db(
    flow: Flow,
    car_kmh: float,
    lorry_kmh: float,
    surface_db: float = 0.0,
    *,
    surface: str = "mastic",
    gradient_percent: float = 0.0,
    motorcycle_percent: float = 0.0,
) -> float:
    """L_W′, the sound power level of a metre of road after RLS-19.

        L_W  = A + 10 lg(1 + (v/B)^C) + surface + gradient       A, B and C depend on the group
        L_W′ = 10 lg M + 10 lg Σ share · 10^(L_W/10) / v − 30 + surface_db

    M is the vehicles per hour, which must be above 0. The sum runs over cars, lorries 1, lorries 2
    and motorcycles, which count as lorries 2 at the cars' speed, without the surface's term. A
    speed under 30 km/h counts as 30. `surface_db` is a correction of the user's own.
    """
    car_kmh, lorry_kmh = max(car_kmh, _LEAST_KMH), max(lorry_kmh, _LEAST_KMH)
    car_db, lorry_db = (each or 0 for each in surface_terms_db(surface, car_kmh, lorry_kmh))
    cars = 100 - flow.lorry1_percent - flow.lorry2_percent - motorcycle_percent
    power = 0.0
    for percent, group, kmh, road_db in (
        (cars, 0, car_kmh, car_db),
        (flow.lorry1_percent, 1, lorry_kmh, lorry_db),
        (flow.lorry2_percent, 2, lorry_kmh, lorry_db),
        (motorcycle_percent, 2, car_kmh, 0),
    ):
        base_db, knee_kmh, exponent = _VEHICLES[group]
        level_db = base_db + road_db + _gradient_db(group, kmh, gradient_percent)
        power += percent / 100 * 10 ** (level_db / 10) * (1 + (kmh / knee_kmh) ** exponent) / kmh
    return 10 * math.log10(flow.vehicles_per_hour * power) - 30 + surface_db


def surface_terms_db(surface: str, car_kmh: float, lorry_kmh: float) -> Iterator[float | None]:
    """For cars and for lorries. None where RLS-19 has no figure for this speed."""
    for column, kmh in ((0, car_kmh), (2, lorry_kmh)):
        if surface in _PAVING_DB:
            yield _PAVING_DB[surface] + (kmh >= 40) + (kmh >= 50)
        else:
            yield SURFACES_DB[surface][column + (kmh > 60)]


def junction_db(kind: str, distance_m: float) -> float:
    """K · max(0, 1 − x/120 m), for the nearest junction."""
    return JUNCTIONS_DB[kind] * max(0, 1 - distance_m / 120)


def canyon_db(height_m: float, width_m: float) -> float:
    """min(1.6, 2h/w) between reflecting fronts up to 100 m apart, h being the lower one."""
    return min(1.6, 2 * height_m / width_m) if width_m <= 100 else 0.0


def _gradient_db(group: int, kmh: float, percent: float) -> float:
    """The gradient is positive uphill."""
    percent = min(max(percent, -_STEEPEST_PERCENT), _STEEPEST_PERCENT)
    if percent > 2:
        return (percent - 2) / 10 * ((kmh + 70) / 100, kmh / 10, (kmh + 10) / 10)[group]
    if group == 0:
        return max(0, -percent - 6) / 6 * (90 - min(kmh, 70)) / 20
    return max(0, -percent - 4) / 8 * (kmh - 20 if group == 1 else kmh) / 10


def rls90_db(
    vehicles_per_hour: float,
    lorry_percent: float,
    car_kmh: float,
    lorry_kmh: float,
    surface_db: float = 0.0,
) -> float:
    """L_m,E, the mean level 25 m from the lane after RLS-90.

        L_car = 27.7 + 10 lg(1 + (0.02 v_car)³),    L_lorry = 23.1 + 12.5 lg v_lorry
        mix   = (100 + (10^((L_lorry − L_car)/10) − 1) p) / (100 + 8.23 p)
        L_m,E = L_car + 10 lg(M (1 + 0.082 p) · mix) + surface_db

    M is the vehicles per hour, which must be above 0, and p the lorries' percentage.
    """
    car_db = 27.7 + 10 * math.log10(1 + (0.02 * car_kmh) ** 3)
    lorry = 10 ** ((23.1 + 12.5 * math.log10(lorry_kmh) - car_db) / 10)
    mix = (100 + (lorry - 1) * lorry_percent) / (100 + 8.23 * lorry_percent)
    return (
        car_db + 10 * math.log10(vehicles_per_hour * (1 + 0.082 * lorry_percent) * mix) + surface_db
    )
