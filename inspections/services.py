"""Every write to a barrier or a defect goes through here, from pages, API and imports alike."""

from collections.abc import Mapping
from enum import StrEnum
from typing import Any
from uuid import UUID

import shapely
from django.core.exceptions import ValidationError
from django.db import IntegrityError, models, transaction
from django.utils.translation import gettext as _

from inspections import rules
from inspections.models import Barrier, Defect


class Outcome(StrEnum):
    CREATED = "created"
    UPDATED = "updated"
    UNCHANGED = "unchanged"


class VersionConflictError(Exception):
    """The change was made to a version that is not the stored one."""


def position(
    barrier: Barrier, station_m: float | None, lat: float | None, lon: float | None
) -> float:
    """The station if it is given, or else the one nearest to the coordinates."""
    if station_m is not None:
        return station_m
    if lat is None or lon is None:
        raise ValidationError({"station_m": _("Give the station, or latitude and longitude.")})
    return rules.station_at(barrier, shapely.Point(lon, lat))


@transaction.atomic
def put_defect(
    uuid: UUID, values: Mapping[str, Any], base_version: int | None
) -> tuple[Defect, Outcome]:
    """Create the defect, or change it if `base_version` is current. A repeat is harmless."""
    stored = Defect.objects.select_for_update().filter(uuid=uuid)
    if not stored.exists():
        try:
            defect = Defect(uuid=uuid)
            return defect, save_defect(defect, values)
        except (IntegrityError, ValidationError):
            if not stored.exists():
                raise
            # A replay of the same request got in between.
    defect = stored.get()
    if base_version != defect.version and differences(defect, values):
        raise VersionConflictError
    return defect, save_defect(defect, values)


@transaction.atomic
def save_defect(defect: Defect, values: Mapping[str, Any]) -> Outcome:
    """Apply values to a new defect, or to a stored one that the caller has locked."""
    return _save(defect, values)


@transaction.atomic
def save_barrier(barrier: Barrier, values: Mapping[str, Any]) -> Outcome:
    changed = differences(barrier, values)
    if "height_m" in changed and "height_assumed" not in values:
        values = {**values, "height_assumed": False}
    outcome = _save(barrier, values)
    if outcome == Outcome.UPDATED and "geometry" in changed:
        move_defects_onto(barrier)
    return outcome


def move_defects_onto(barrier: Barrier) -> None:
    """After a change to the line, give its defects the stations that keep them where they are."""
    for defect in barrier.defects.select_for_update().order_by("pk"):
        defect.station_m = rules.station_at(barrier, defect.geometry)
        defect.save()


def differences(instance: models.Model, values: Mapping[str, Any]) -> set[str]:
    return {name for name, value in values.items() if getattr(instance, name, None) != value}


def _save(instance: Barrier | Defect, values: Mapping[str, Any]) -> Outcome:
    outcome = Outcome.UPDATED if instance.pk else Outcome.CREATED
    if instance.pk and not differences(instance, values):
        return Outcome.UNCHANGED
    for name, value in values.items():
        setattr(instance, name, value)
    # The fields' validators are stricter than the constraints, and need no query for each.
    instance.full_clean(exclude=instance.INDEX_FIELDS, validate_constraints=False)
    instance.save()
    return outcome
