"""What a road emits, after RLS-19 and RLS-90.

The formulas and defaults come from public code that quotes the guidelines, not from their text.
"""

import math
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


def rls19_db(flow: Flow, car_kmh: float, lorry_kmh: float, surface_db: float = 0.0) -> float:
    """L_W′, the sound power level of a metre of road after RLS-19.

        L_W  = A + 10 lg(1 + (v/B)^C)        one vehicle; A, B and C depend on its group
        L_W′ = 10 lg M + 10 lg Σ share · 10^(L_W/10) / v − 30 + surface_db

    M is the vehicles per hour, and the sum runs over cars, lorries 1 and lorries 2. M and the
    speeds v must be above 0. Unlike RLS-19, this does not raise a speed below 30 km/h to 30, and
    does not correct for gradients or junctions.
    """
    percents = (
        100 - flow.lorry1_percent - flow.lorry2_percent,
        flow.lorry1_percent,
        flow.lorry2_percent,
    )
    power = sum(
        percent / 100 * 10 ** (base_db / 10) * (1 + (kmh / knee_kmh) ** exponent) / kmh
        for percent, kmh, (base_db, knee_kmh, exponent) in zip(
            percents, (car_kmh, lorry_kmh, lorry_kmh), _VEHICLES, strict=True
        )
    )
    return 10 * math.log10(flow.vehicles_per_hour * power) - 30 + surface_db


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
