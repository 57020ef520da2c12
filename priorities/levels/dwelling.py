"""All that is known of the noise at one building: today, and round each recent repair."""

from dataclasses import dataclass, replace
from datetime import date, timedelta
from enum import StrEnum
from functools import cached_property

import numpy as np
from django.db.models import Min
from django.utils import timezone

from acoustics import site
from acoustics.arrays import Complexes, Floats
from acoustics.leaks import REACH_M
from core.spatial.models import overlaps
from exchange.projection import Projection, projection_for
from inspections.models import Defect
from priorities import duplicates
from priorities.levels import assumptions, sampling
from priorities.levels.leaks import SiteLeak
from priorities.levels.neighbourhood import DAY, PERIODS, HouseLevels, Neighbourhood
from priorities.models import MethodSettings, SiteResult
from priorities.sources import Source, open_defects, sources_of
from roads.tracks import as_track
from zoning.limit_sets import LIMIT_SETS
from zoning.models import Building, Use
from zoning.zone_map import Home, ZoneMap

REPAIR_YEARS = 5


class Verdict(StrEnum):
    UNKNOWN = "unknown"
    NO_LIMIT = "no_limit"
    KEPT = "kept"
    BROKEN_BY_DAMAGE = "broken_by_damage"
    BROKEN = "broken"


class ClassOrigin(StrEnum):
    OWN = "own"
    ZONE = "zone"
    # In these two the class is assumed.
    NO_ZONE = "no_zone"
    RAISED = "raised"


@dataclass(frozen=True)
class RepairDay:
    """The building with the leaks that were open on a day's morning, and those then repaired."""

    day: date
    before: HouseLevels
    repaired: list[Defect]

    @property
    def gain_db(self) -> float:
        return float(self.before.gains_db(self.repaired).max())

    def levels_db(self, defects: list[Defect]) -> tuple[Floats, Floats]:
        """Before and after, each by period, where repairing these gained most."""
        storey, point = highest(self.before.gains_db(defects))
        left = [own for each, own in self.before.leaks.items() if each not in defects]
        after = self.before.intact + sum(left)
        return (
            site.level_db(self.before.damaged[:, storey, point]),
            site.level_db(after[:, storey, point]),
        )


class Dwelling:
    """Any building, also one that counts for nothing in the ranking, whose weight is then 0."""

    def __init__(self, building: Building) -> None:
        settings, projection = MethodSettings.current(), projection_for(building.geometry)
        self.building = building
        self.spectrum, self.limit_set = settings.spectrum, settings.limit_set
        self.limits = LIMIT_SETS[settings.limit_set]
        self.home, self.class_origin = _as_home(building, projection)
        self.place = Neighbourhood(building.box, projection, settings.spectrum)
        self._sources = {each.defect: each for each in _recently_repaired(building, self.spectrum)}
        candidates = [*self.place.open_leaks, *self.place.place(self._sources.values())]
        self.leaks: dict[Defect, SiteLeak] = {each.defect: each for each in candidates}
        self._ever = sampling.levels(self.place, self.home, candidates)
        self.levels = self._with([each for each in self._ever.leaks if not each.repaired_on])

    @property
    def is_class_assumed(self) -> bool:
        return self.class_origin in (ClassOrigin.NO_ZONE, ClassOrigin.RAISED)

    @cached_property
    def assumed(self) -> list[str]:
        """Names of `assumptions.TEXTS`."""
        return assumptions.names_for(self.levels, self.place.surroundings)

    @property
    def verdict(self) -> Verdict:
        levels, limits = self.levels, self.limits
        if not levels.is_heard:
            return Verdict.UNKNOWN
        if levels.limit_db(limits, DAY) is None:
            return Verdict.NO_LIMIT
        is_kept = all(levels.keeps_limit(limits, levels.damaged, each) for each in PERIODS)
        is_by_damage = levels.broken_period(limits) is not None
        if not (is_kept or is_by_damage):
            return Verdict.BROKEN
        if "silent_wall" in self.assumed:
            return Verdict.UNKNOWN
        return Verdict.BROKEN_BY_DAMAGE if is_by_damage else Verdict.KEPT

    @cached_property
    def incomplete(self) -> list[Defect]:
        """Open leaks within reach that are left out, since their records lack something."""
        near = open_defects().filter(overlaps(self.building.box.padded(REACH_M)))
        to_metres = self.place.surroundings.projection.to_metres
        return [
            each.defect
            for each in sources_of(
                near.exclude(pk__in=[each.pk for each in self.leaks]), self.spectrum
            )
            if each.missing
            and self.home.footprint.dwithin(to_metres(each.defect.geometry), REACH_M)
        ]

    @cached_property
    def gains_db(self) -> dict[Defect, float]:
        """The most that repairing each open leak alone gains anywhere, the largest first."""
        found = {each: float(self.levels.gains_db([each]).max()) for each in self.levels.leaks}
        if sampling.is_thinned(self.levels.facade):
            # The figures on the defects' pages are from all points.
            for result in SiteResult.objects.filter(defect__in=found, waiting=None):
                by_key = {row["key"]: row["gain_db"] for row in result.buildings}
                found[result.defect] = by_key.get(self.building.pk, found[result.defect])
        return dict(sorted(found.items(), key=lambda pair: -pair[1]))

    @property
    def whole_gain_db(self) -> float:
        together_db = float(self.levels.gains_db(self.levels.leaks).max(initial=0))
        return max([together_db, *self.gains_db.values()])

    @cached_property
    def repair_days(self) -> list[RepairDay]:
        """The latest first. All are computed with today's site and traffic."""
        days = {each.repaired_on for each in self._ever.leaks if each.repaired_on}
        found = (self._repair_day(day) for day in sorted(days, reverse=True))
        return [each for each in found if each.repaired]

    def source_of(self, defect: Defect) -> Source:
        if defect not in self._sources:
            self._sources[defect] = Source(defect, self.spectrum)
        return self._sources[defect]

    @property
    def bearings_deg(self) -> Floats:
        """Which way each part of the façade faces, clockwise from north."""
        outwards: Complexes = -1j * self.levels.facade.steps
        return np.asarray((90 - np.angle(outwards, deg=True)) % 360)

    def _repair_day(self, day: date) -> RepairDay:
        repaired = [each for each in self._ever.leaks if each.repaired_on == day]
        existing = [
            each
            for each in self._ever.leaks
            if each in repaired or self._was_open(each, day, repaired)
        ]
        twins = duplicates.originals([self.source_of(each) for each in existing])
        before = self._with([each for each in existing if each.pk not in twins])
        return RepairDay(day, before, [each for each in repaired if each in before.leaks])

    def _was_open(self, defect: Defect, day: date, repaired: list[Defect]) -> bool:
        since = defect.found_on or self._first_recorded.get(defect.pk, day)
        if not since <= day <= (defect.repaired_on or day):
            return False
        # A leak that is found where one has just been repaired was not there beside it.
        own = self.source_of(defect)
        return since < day or not any(
            duplicates.originals([own, self.source_of(each)]) for each in repaired
        )

    @cached_property
    def _first_recorded(self) -> dict[int, date]:
        entries = Defect.history.filter(id__in=[each.pk for each in self._ever.leaks])
        firsts = entries.order_by().values_list("id").annotate(Min("history_date"))
        return {key: timezone.localdate(moment) for key, moment in firsts}

    def _with(self, defects: list[Defect]) -> HouseLevels:
        return replace(self._ever, leaks={each: self._ever.leaks[each] for each in defects})


def highest(values: Floats) -> tuple[int, int]:
    """The storey and the point with the highest value."""
    storey, point = np.unravel_index(values.argmax(), values.shape)
    return int(storey), int(point)


def _as_home(building: Building, projection: Projection) -> tuple[Home, ClassOrigin]:
    zone_map, footprint = ZoneMap(building.box, projection), projection.to_metres(building.geometry)
    (rank,) = zone_map.ranks_at(as_track(footprint.point_on_surface()))
    zone_use = [*zone_map.uses, Use.OPEN.value][rank]
    is_unzoned = zone_use == Use.OPEN
    use = building.zone_class_id or (Use.MIXED.value if is_unzoned else zone_use)
    counted = (each for each in zone_map.homes() if each.building == building)
    home = next(counted, Home(building, footprint, use, 0, 0))
    if building.zone_class_id:
        return home, ClassOrigin.OWN
    if is_unzoned:
        return home, ClassOrigin.NO_ZONE
    return home, ClassOrigin.ZONE if home.use == zone_use else ClassOrigin.RAISED


def _recently_repaired(building: Building, spectrum: str) -> list[Source]:
    since = timezone.localdate() - timedelta(days=round(365.25 * REPAIR_YEARS))
    defects = (
        Defect.objects.filter(overlaps(building.box.padded(REACH_M)))
        .filter(repaired_on__gte=since, merged_into=None)
        .exclude(repair__exists_on_site=False)
        .select_related("damage_type", "repair", "measurement")
        .prefetch_related("barrier__material")
    )
    return list(sources_of(defects, spectrum))
