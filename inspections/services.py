"""Every write to a barrier or a defect goes through here, from pages, API and imports alike."""

from collections import defaultdict
from collections.abc import Mapping
from enum import StrEnum
from typing import Any
from uuid import UUID

import shapely
from django.core.exceptions import ValidationError
from django.db import IntegrityError, models, transaction
from django.utils.translation import gettext as _
from simple_history.utils import bulk_create_with_history

from core.spatial.models import created
from exchange.projection import Alignment
from inspections import districts, lines, ratings, rules, section_moves
from inspections.models import Barrier, Defect, Finding, Inspection, Stretch


class Outcome(StrEnum):
    CREATED = "created"
    UPDATED = "updated"
    UNCHANGED = "unchanged"


class VersionConflictError(Exception):
    """The change was made to a version that is not the stored one."""

    def __init__(self, stored: Defect) -> None:
        self.stored = stored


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
        raise VersionConflictError(defect)
    return defect, save_defect(defect, values)


def save(instance: models.Model, values: Mapping[str, Any]) -> Outcome:
    """Validate and save any of this app's rows."""
    if isinstance(instance, Barrier):
        return save_barrier(instance, values)
    if isinstance(instance, Inspection):
        return save_inspection(instance, values)
    return (
        save_defect(instance, values) if isinstance(instance, Defect) else _save(instance, values)
    )


@transaction.atomic
def save_defect(defect: Defect, values: Mapping[str, Any]) -> Outcome:
    """Apply values to a new defect, or to a stored one that the caller has locked."""
    return _save(defect, _with_implied(defect, values))


def rehearse(instance: Barrier | Defect, values: Mapping[str, Any]) -> Outcome:
    """Like `save`, but only the instance changes, and nothing is stored."""
    outcome = _apply(instance, _with_implied(instance, values))
    if isinstance(instance, Defect) and outcome != Outcome.UNCHANGED:
        instance.advance()
        instance.index()
    return outcome


@transaction.atomic
def save_inspection(inspection: Inspection, values: Mapping[str, Any]) -> Outcome:
    """A corrected date also corrects the dates that defects took from it."""
    old_date = inspection.date
    outcome = _save(inspection, values)
    if outcome == Outcome.UPDATED and inspection.date != old_date:
        gone = inspection.findings.filter(result=Finding.Result.GONE).values("defect")
        rows = Defect.objects.select_for_update().order_by("pk")
        taken = {
            "found_on": rows.filter(inspection=inspection, found_on=old_date),
            "repaired_on": rows.filter(pk__in=gone, repaired_on=old_date),
        }
        corrections = defaultdict[Defect, dict[str, Any]](dict)
        for name, defects in taken.items():
            for defect in defects:
                corrections[defect][name] = inspection.date
        for defect, dates in corrections.items():
            _correct_dates(defect, dates, getattr(inspection, "_history_user", None))
    return outcome


def _correct_dates(defect: Any, dates: Mapping[str, Any], author: Any) -> None:
    if author:
        defect._history_user = author
    try:
        save_defect(defect, dates)
    except ValidationError as error:
        raise ValidationError({"date": f"{defect}: {' '.join(error.messages)}"}) from None


class NewDefects:
    """Creates many defects in few queries, inside the caller's transaction.

    The caller vouches that their ids are free, and for the rows that they refer to.
    """

    _AT_ONCE = 1000
    _VOUCHED_FOR = (*Defect.INDEX_FIELDS, "geometry", "barrier", "damage_code", "damage_type")

    def __init__(self, change_reason: str = "") -> None:
        self._waiting: list[Defect] = []
        self._change_reason = change_reason

    @classmethod
    def prepare(cls, defect: Defect, values: Mapping[str, Any]) -> Outcome:
        """Validate and complete a new defect. This needs no transaction."""
        for name, value in ratings.with_hazard(values).items():
            setattr(defect, name, value)
        defect.full_clean(cls._VOUCHED_FOR, validate_unique=False, validate_constraints=False)
        defect.advance()
        defect.index()
        return Outcome.CREATED

    def add(self, defect: Defect, values: Mapping[str, Any]) -> Outcome:
        self.prepare(defect, values)
        self.add_prepared(defect)
        return Outcome.CREATED

    def add_prepared(self, defect: Defect) -> None:
        self._waiting.append(defect)
        if len(self._waiting) >= self._AT_ONCE:
            self.flush()

    def flush(self) -> None:
        if self._waiting:
            bulk_create_with_history(
                self._waiting, Defect, default_change_reason=self._change_reason
            )
            created.send(Defect, instances=self._waiting)
            self._waiting = []


@transaction.atomic
def save_barrier(barrier: Barrier, values: Mapping[str, Any]) -> Outcome:
    old_line = barrier.geometry
    outcome = _save(barrier, _with_implied(barrier, values))
    if outcome == Outcome.UPDATED and barrier.geometry != old_line:
        move_onto(barrier, old_line)
    return outcome


def side_after(barrier: Barrier, line: Any) -> str:
    """The stored road side, for a new line. The road stays where it is if the line turns round."""
    if not (barrier.road_side and isinstance(line, shapely.LineString) and not line.is_empty):
        return barrier.road_side
    if lines.is_reversed(barrier.alignment, line):
        return {"left": "right", "right": "left"}[barrier.road_side]
    return barrier.road_side


def move_onto(barrier: Barrier, old_line: shapely.LineString) -> None:
    """After a change to the line, give what is on it the stations that keep it where it is."""
    before = Alignment(old_line)
    for stretch in Stretch.objects.filter(inspection__barrier=barrier):
        ends = (before.point_at(each) for each in (stretch.start_m, stretch.end_m))
        stretch.start_m, stretch.end_m = sorted(barrier.alignment.locate(end)[0] for end in ends)
        stretch.save()
    for conflict in barrier.conflicts.filter(decision="").select_for_update():
        # One that brings its own line counts its sections along that.
        if conflict.values.get("sections") and "geometry" not in conflict.values:
            sent = conflict.values["sections"]
            conflict.values["sections"] = section_moves.moved(sent, old_line, barrier.geometry)
            conflict.save()
    for defect in barrier.defects.select_for_update().order_by("pk"):
        defect.station_m = rules.station_at(barrier, defect.geometry)
        defect.save()


def differences(instance: models.Model, values: Mapping[str, Any]) -> set[str]:
    return {name for name, value in values.items() if getattr(instance, name, None) != value}


def _with_implied(instance: Barrier | Defect, values: Mapping[str, Any]) -> Mapping[str, Any]:
    """A value that is given anew is no longer assumed, and road and sections stay in place."""
    changed, implied = differences(instance, values), dict[str, Any]()
    if changed & {"width_mm", "length_mm"}:
        implied["size_assumed"] = False
    if "height_m" in changed:
        implied["height_assumed"] = False
    if isinstance(instance, Barrier) and "district" in changed and values["district"]:
        values = {**values, "district": districts.Spellings(instance).of(values["district"])}
    if isinstance(instance, Barrier) and instance.pk and "geometry" in changed:
        implied["road_side"] = side_after(instance, values["geometry"])
        implied["sections"] = section_moves.moved(
            instance.sections, instance.geometry, values["geometry"]
        )
    return ratings.with_hazard({**implied, **values})


def _apply(instance: models.Model, values: Mapping[str, Any]) -> Outcome:
    if instance.pk and not differences(instance, values):
        return Outcome.UNCHANGED
    for name, value in values.items():
        setattr(instance, name, value)
    # The fields' validators are stricter than the constraints, and need no query for each.
    instance.full_clean(exclude=Barrier.INDEX_FIELDS, validate_constraints=False)
    return Outcome.UPDATED if instance.pk else Outcome.CREATED


def _save(instance: models.Model, values: Mapping[str, Any]) -> Outcome:
    if (outcome := _apply(instance, values)) != Outcome.UNCHANGED:
        instance.save()
    return outcome
