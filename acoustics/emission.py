"""What a road emits, after RLS-19 and RLS-90.

The formulas are taken from public quotations of the guidelines, not from their own text.
"""

import math
from typing import NamedTuple

# L_W′ of RLS-19 lies this far above the L_m,E of RLS-90 that gives the same levels.
RLS90_TO_POWER_DB = 19.18

_VEHICLES = ((88.0, 20, 3.06), (100.3, 40, 4.33), (105.4, 50, 4.88))


class Flow(NamedTuple):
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
    """RLS-19's defaults for day and night."""
    return [
        flow._replace(vehicles_per_hour=dtv * flow.vehicles_per_hour) for flow in _USUAL[road_class]
    ]


def rls19_db(flow: Flow, car_kmh: float, lorry_kmh: float, surface_db: float = 0.0) -> float:
    """The sound power of a metre of road, L_W′."""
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
    """The mean level at 25 m, L_m,E."""
    car_db = 27.7 + 10 * math.log10(1 + (0.02 * car_kmh) ** 3)
    lorry = 10 ** ((23.1 + 12.5 * math.log10(lorry_kmh) - car_db) / 10)
    mix = (100 + (lorry - 1) * lorry_percent) / (100 + 8.23 * lorry_percent)
    return (
        car_db + 10 * math.log10(vehicles_per_hour * (1 + 0.082 * lorry_percent) * mix) + surface_db
    )
