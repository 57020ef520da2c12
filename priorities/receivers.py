"""Turns what the lower apps announce into stale assessments, and wakes a worker."""

from collections.abc import Collection
from typing import Any

from django.apps import apps as installed_apps
from django.apps.registry import Apps
from django.db.models import Model, Q, prefetch_related_objects
from django.utils.translation import gettext as _

from acoustics.leaks import REACH_M
from core.spatial.boxes import Box
from inspections.models import Barrier, Defect, Finding
from priorities import feed, following, lapses, tasks
from priorities.levels.road import SURROUNDINGS_M
from priorities.models import METHOD_VERSION, Assessment, Distinction, Lapse, Repair, State
from priorities.queue import staleness
from roads.models import Post, Road
from zoning.models import Building, Room, TerrainTile, Zone

_EVERYWHERE = Box(-180, -90, 180, 90)


def on_map_change(
    sender: type[Model], instance: Model | None, boxes: list[Box], **kwargs: Any
) -> None:
    if sender in (Room, Road, Post):  # Roads say when they are `settled`.
        return
    if isinstance(instance, Defect):
        following.follow(instance)
        staleness.reset(instance)
    for box in boxes:
        if sender is Zone:
            # A building takes its class from a zone, and may stretch far beyond it.
            box = Box.around([box, Building.objects.overlapping(box).extent() or box])
        # Two leaks can meet halfway between them.
        if sender is not TerrainTile:
            staleness.mark_area(box.padded(2 * REACH_M if sender in (Barrier, Defect) else REACH_M))
        if sender in (Barrier, Building, TerrainTile):
            _mark_levels_near(box)
    tasks.wake_on_commit()


def on_roads_settled(boxes: list[Box], **kwargs: Any) -> None:
    _mark_levels_near(Box.around(boxes))
    tasks.wake_on_commit()


def _mark_levels_near(box: Box) -> None:
    """Where there is traffic, a change alters levels far off, and so the leaks' results there."""
    heard = box.padded(SURROUNDINGS_M + REACH_M)
    has_traffic = ~Q(road_class="") | Q(chainage__traffic__0__isnull=False)
    if walls := Barrier.objects.overlapping(heard).filter(has_traffic).extent():
        staleness.mark_area(Box(*map(max, heard[:2], walls[:2]), *map(min, heard[2:], walls[2:])))


def on_defects_created(instances: list[Defect], **kwargs: Any) -> None:
    prefetch_related_objects(instances, "repair")
    for defect in instances:
        if defect.repaired_on:
            following.follow(defect)
    staleness.start(instances)
    for model in (Defect, Assessment):
        feed.note(model, [defect.uuid for defect in instances])
    tasks.wake_on_commit()


def on_finding(instance: Finding, raw: bool = False, **kwargs: Any) -> None:
    if not raw:
        following.follow_finding(instance)


def on_report(defect: Defect, **kwargs: Any) -> None:
    following.reconsider_decisions(Defect.objects.get(pk=defect.pk))


def on_return(defect: Defect, **kwargs: Any) -> None:
    lapses.lapse(defect, Lapse.Kind.DELETION, []).save()


def name_holds(keys: Collection[int], **kwargs: Any) -> dict[int, str]:
    # A state that only follows the defect's own date has no facts, and is no decision.
    undecided: dict[str, Any] = {name: {} for name in Repair.FACT_FIELDS}
    decided = Repair.objects.filter(defect__in=keys).exclude(**undecided)
    held = [*decided.values_list("pk", flat=True)]
    for side in ("first", "second"):
        held += Distinction.objects.filter(**{f"{side}__in": keys}).values_list(side, flat=True)
    return dict.fromkeys(held, _("an engineer has decided on it"))


def is_dismissed(defect: Defect, **kwargs: Any) -> bool:
    return Repair.objects.filter(defect=defect, state=State.DISMISSED).exists()


def on_setting_change(**kwargs: Any) -> None:
    staleness.mark_area(_EVERYWHERE)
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
    outdated = assessment.exclude(status="closed").exclude(method_version=METHOD_VERSION)
    if outdated.exists() and not stale_area.filter(**_EVERYWHERE._asdict()).exists():
        stale_area.create(**_EVERYWHERE._asdict())
