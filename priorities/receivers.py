"""Turns what the lower apps announce into stale assessments, and wakes a worker."""

from typing import Any

from django.apps import apps as installed_apps
from django.apps.registry import Apps
from django.db.models import Model, prefetch_related_objects

from acoustics.leaks import REACH_M
from core.spatial.boxes import Box
from inspections.models import Barrier, Defect
from priorities import feed, repairs, tasks
from priorities.levels.road import SURROUNDINGS_M
from priorities.models import METHOD_VERSION, Assessment
from priorities.queue import staleness
from zoning.models import Building, Room, Zone


def on_map_change(
    sender: type[Model], instance: Model | None, boxes: list[Box], **kwargs: Any
) -> None:
    if sender is Room:
        return
    if isinstance(instance, Defect):
        repairs.follow(instance)
        staleness.reset(instance)
    for box in boxes:
        if sender is Zone:
            # A building takes its class from a zone, and may stretch far beyond it.
            box = Box.around([box, Building.objects.overlapping(box).extent() or box])
        # Two leaks can meet halfway between them.
        staleness.mark_area(box.padded(2 * REACH_M if sender in (Barrier, Defect) else REACH_M))
        if sender is Barrier:
            # Levels at buildings depend on the walls round the barrier that has the traffic.
            near = Barrier.objects.overlapping(box.padded(SURROUNDINGS_M)).exclude(road_class="")
            if extent := near.extent():
                staleness.mark_area(extent)
    tasks.wake_on_commit()


def on_defects_created(instances: list[Defect], **kwargs: Any) -> None:
    prefetch_related_objects(instances, "repair")
    for defect in instances:
        if defect.repaired_on:
            repairs.follow(defect)
    staleness.start(instances)
    for model in (Defect, Assessment):
        feed.note(model, [defect.uuid for defect in instances])
    tasks.wake_on_commit()


def on_setting_change(**kwargs: Any) -> None:
    staleness.mark_area(Box(-180, -90, 180, 90))
    tasks.wake_on_commit()


def on_migrate(using: str, apps: Apps = installed_apps, **kwargs: Any) -> None:
    """Create the settings, and leave results of an earlier method to the next sweep."""
    try:
        method, assessment, stale_area = (
            apps.get_model("priorities", name).objects.using(using)
            for name in ("MethodSettings", "Assessment", "StaleArea")
        )
    except LookupError:  # Migrated back to before the tables.
        return
    method.bulk_create([method.model(pk=1)], ignore_conflicts=True)
    if assessment.exclude(status="closed").exclude(method_version=METHOD_VERSION).exists():
        stale_area.get_or_create(west=-180, south=-90, east=180, north=90)
