"""What a leak does to the people in a building, on the real site."""

from typing import NamedTuple

import numpy as np

from acoustics import annoyance, site
from acoustics.arrays import Floats
from inspections.models import Defect
from priorities.levels.neighbourhood import DAY, NIGHT, HouseLevels
from zoning.models import Building, Use
from zoning.zone_map import Home


class Gain(NamedTuple):
    """At each receiver a leak has its share of the rise that all leaks cause together."""

    # Weight · occupants · mean rise of the day's level, in person-dB.
    site_impact: float
    # How many more people are highly annoyed, and highly disturbed in their sleep.
    annoyed: float
    sleep_disturbed: float


def of(levels: HouseLevels, defect: Defect) -> Gain:
    if defect not in levels.leaks:
        return Gain(0, 0, 0)
    all_leaks = sum(levels.leaks.values(), np.zeros(levels.intact.shape))
    own = levels.leaks[defect] / np.maximum(all_leaks, 1e-300)
    people = levels.home.occupants * levels.facade.shares
    before_db, after_db = site.level_db(levels.intact), site.level_db(levels.damaged)
    # Where the road is not heard at all, there is no level to rise from.
    people = people * (levels.intact[DAY] > 0)

    def total(period: int, rise: Floats) -> float:
        return float((people * own[period] * rise).sum())

    impact = levels.home.weight * total(DAY, after_db[DAY] - before_db[DAY])
    if not is_slept_in(levels.home):
        return Gain(impact, 0, 0)
    annoyed = (
        annoyance.highly_annoyed(annoyance.l_den_db(*each)) for each in (before_db, after_db)
    )
    woken = (annoyance.highly_sleep_disturbed(each[NIGHT]) for each in (before_db, after_db))
    return Gain(impact, total(DAY, -np.subtract(*annoyed)), total(NIGHT, -np.subtract(*woken)))


def is_slept_in(home: Home) -> bool:
    building = home.building
    is_business = (
        building.zone_class_id == Use.COMMERCIAL and building.kind != Building.Kind.DWELLING
    )
    return not (building.is_day_only or is_business)
