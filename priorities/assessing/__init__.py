"""From defects in the database to assessments that are ready to be stored."""

from collections.abc import Collection, Set

import numpy as np

from acoustics import influence
from inspections.models import Defect
from priorities import duplicates
from priorities.assessing import effects, outlines, rules
from priorities.assessing.breaches import Breaches
from priorities.models import Assessment, Exposure, MethodSettings, Priority, Status
from priorities.scene import Scene
from priorities.sources import Source, open_defects


def assess(keys: Collection[int]) -> list[Assessment]:
    """Assess the open defects with these keys, which should lie close together. Writes nothing."""
    settings = MethodSettings.current()
    defects = open_defects().filter(pk__in=keys)
    sources = [Source(defect, settings.spectrum) for defect in defects]
    results = {source.defect.pk: _alone(source) for source in sources}
    in_section = {each.defect.pk: each.leak_in_section for each in sources if each.leak_in_section}
    for key, radius_m in zip(in_section, influence.radii_m([*in_section.values()]), strict=True):
        results[key].radius_m = radius_m
    originals = duplicates.originals_of(sources, settings.spectrum)
    for source in sources:
        if original := originals.get(source.defect.pk):
            _mark_duplicate(results[source.defect.pk], original, is_complete=bool(source.leak))
    if leaks := [each for each in sources if each.leak and each.defect.pk not in originals]:
        scene = Scene(leaks, settings.spectrum)
        breaches, measured = Breaches(scene, settings.limit_set), effects.measure(scene)
        areas = outlines.trace(scene, measured)
        for index, effect in enumerate(measured):
            result = results[leaks[index].defect.pk]
            result.own_area, result.critical_area = areas[index]
            _add_effect(result, scene, index, effect)
            if result.computed_priority == Priority.REPAIR_SOON and (
                breach := breaches.first(result.defect.barrier, effect, result.defect.station_m)
            ):
                result.computed_priority = Priority.ACT_NOW
                result.findings |= {"rule": rules.Rule.LIMIT.value, "breach": breach}
    return list(results.values())


def total_impact(keys: Collection[int], without: Set[int]) -> float:
    """The summed impact that these defects would have once the others are repaired."""
    spectrum = MethodSettings.current().spectrum
    sources = (Source(defect, spectrum) for defect in open_defects().filter(pk__in=keys))
    leaks = [source for source in sources if source.leak]
    return (
        sum(each.impact for each in effects.measure(Scene(leaks, spectrum, without)))
        if leaks
        else 0
    )


def _alone(source: Source) -> Assessment:
    """What can be said without looking at the map."""
    result = Assessment(defect=source.defect)
    if not source.defect.leak_shape:
        result.status, result.impact = Status.NO_LEAK, 0
        result.computed_priority = Priority.OBSERVE
        return result
    result.status = Status.INCOMPLETE
    result.inputs, result.assumed, result.missing = source.inputs, source.assumed, source.missing
    if (opening := source.defect.opening) and source.tau is not None:
        result.tau, result.insulation_bands_db = source.tau, source.insulation_bands_db
        result.tau_source = source.tau_source
        result.effective_area_m2 = source.tau * opening.area_m2
        result.effective_width_m = opening.effective_width_m(source.tau)
        result.face_m = source.face_m
    return result


def _mark_duplicate(result: Assessment, original: Defect, is_complete: bool) -> None:
    result.duplicate_of = original
    result.findings = {"duplicate_of": {"id": original.reference, "uuid": str(original.uuid)}}
    if is_complete:
        result.status, result.impact = Status.ASSESSED, 0
        result.computed_priority = Priority.OBSERVE


def _add_effect(result: Assessment, scene: Scene, index: int, effect: effects.Effect) -> None:
    if not effect.impact and not scene.has_zoning_behind(index):
        result.status = Status.NO_ZONING
        return
    # The last digits depend on the order of a sum, and must not decide between equal leaks.
    result.impact = float(f"{effect.impact:.9g}")
    result.status = Status.ASSESSED
    result.computed_priority, result.findings = rules.judge(result.impact, effect, scene)
    result.new_exposures = [
        Exposure(
            assessment=result,
            building=each.home.building,
            occupants=each.home.occupants,
            impact=each.impact,
            increase_db=float(influence.increase_db(np.asarray(each.total))),
            alone_db=float(influence.increase_db(np.asarray(each.own))),
        )
        for each in effect.homes
    ]
