"""From a leak's assessment to what its repair gains on the real site."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from typing import Any

import numpy as np

from core.spatial.boxes import Box
from exchange.projection import projection_for
from inspections.models import Defect
from priorities.levels import assumptions, causes, gains, traffic
from priorities.levels.neighbourhood import Neighbourhood
from priorities.models import Assessment, Exposure, MethodSettings, Priority, SiteResult, Status
from zoning.zone_map import Home, ZoneMap

_MOST_BUILDINGS = 30


def is_wanted(result: Assessment) -> bool:
    defect = result.defect
    return (
        result.status == Status.ASSESSED
        and _urgency(result) < Priority.OBSERVE
        and traffic.of(defect.barrier, defect.station_m) is not None
    )


def waiting_result(result: Assessment) -> SiteResult:
    return SiteResult(defect=result.defect, waiting=_urgency(result))


def compute(keys: Collection[int]) -> Iterator[SiteResult]:
    """For the defects with these keys, which should lie close together. Writes no result."""
    defects = Defect.objects.filter(pk__in=keys).order_by("pk")
    exposures = defaultdict[int, list[Exposure]](list)
    for each in Exposure.objects.filter(assessment__in=keys).select_related("building"):
        exposures[each.assessment_id].append(each)
    buildings = {each.building for own in exposures.values() for each in own}
    if not buildings:
        yield from (_total(defect, [], 0) for defect in defects)
        return
    box = Box.around(each.box for each in buildings)
    projection = projection_for(next(iter(buildings)).geometry)
    place = Neighbourhood(box, projection, MethodSettings.current().spectrum)
    homes = {each.building.pk: each for each in ZoneMap(box, projection).homes()}
    for defect in defects:
        own = sorted(exposures[defect.pk], key=lambda each: -each.impact)
        reached = [homes[each.building_id] for each in own if each.building_id in homes]
        yield _figures(defect, place, reached, sum(each.impact for each in own))


def _figures(
    defect: Defect, place: Neighbourhood, homes: list[Home], worst_case: float
) -> SiteResult:
    """`homes` begin with the one that the worst case thinks most affected."""
    heard = [levels for home in homes if defect in (levels := place.levels(home)).leaks]
    rows = [
        {
            "key": levels.home.building.pk,
            "name": str(levels.home.building),
            "gain_db": float(np.max(levels.gains_db([defect]))),
            **gains.of(levels, defect)._asdict(),
        }
        for levels in heard
    ]
    result = _total(defect, rows, worst_case)
    if heard:
        result.assumed = assumptions.names_for(heard[0], place.surroundings)
    if heard and causes.disagree(site_impact := result.site_impact or 0, worst_case):
        leak = next(each for each in place.open_leaks if each.defect == defect)
        result.cause = causes.find(place, heard[0], leak, is_less=site_impact < worst_case)
    return result


def _total(defect: Defect, rows: list[dict[str, Any]], worst_case: float) -> SiteResult:
    return SiteResult(
        defect=defect,
        buildings=sorted(rows, key=lambda row: -row["site_impact"])[:_MOST_BUILDINGS],
        worst_case=worst_case,
        # The last digits depend on the order of a sum, and on what was computed beside it.
        **{name: float(f"{sum(row[name] for row in rows):.6g}") for name in SiteResult.FIGURES},
    )


def _urgency(result: Assessment) -> int:
    return min(each or Priority.OBSERVE for each in (result.priority, result.computed_priority))
