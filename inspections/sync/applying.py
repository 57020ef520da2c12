"""What each kind of record does.

A record says what the tablet took to be stored. If that is no longer so, someone else has made a
change, and the record's values are kept as a conflict instead of being applied.
"""

from dataclasses import dataclass
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from exchange.formats.images import Shot
from inspections import conflicts, photos, ratings, services, standing
from inspections.hazards import uphold_hazard
from inspections.models import Barrier, Defect, Finding, Inspection, Receipt, Stretch
from inspections.models.fields import copy_with, plain
from inspections.sync import deleted, placing, records, section_edits

STORED, CONFLICT = Receipt.Outcome.STORED, Receipt.Outcome.CONFLICT


@dataclass
class Delivery:
    """A checked record, with its barrier, which the caller has locked."""

    record: dict[str, Any]
    barrier: Barrier
    author: Any

    def apply(self) -> Receipt.Outcome:
        return {
            "inspection": self._inspection,
            "defect": self._defect,
            "photo": self._photo,
            "stretch": self._stretch,
            "barrier": self._barrier,
        }[self.record["kind"]]()

    def _inspection(self) -> Receipt.Outcome:
        inspection = self._subject(Inspection, barrier=self.barrier)
        if not inspection.pk:
            inspection.inspector = self.author
        # The first release's app does not say when an inspection is under way.
        values = {"is_finished": True} | self._values(records.InspectionValues)
        return self._change(inspection, values)

    def _stretch(self) -> Receipt.Outcome:
        stretch = self._subject(Stretch, inspection=self._its_inspection())
        if not self.record["withdrawn"]:
            placing.move_stretch(self.record, self.barrier)
            return self._change(stretch, self._values(records.StretchValues))
        if stretch.pk:
            stretch.delete()
        return STORED

    def _barrier(self) -> Receipt.Outcome:
        self.barrier._history_user = self.author  # type: ignore[attr-defined]
        edit = section_edits.take_from(self.record, self.barrier)
        outcome = self._wall_data()
        is_held = edit and not section_edits.apply(edit, self.barrier, self.author)
        return CONFLICT if is_held else outcome

    def _wall_data(self) -> Receipt.Outcome:
        """An inspector corrects what was assumed. A surveyed height needs an engineer."""
        placing.turn_road_side(self.record, self.barrier)
        barrier, values = self.barrier, self._values(records.BarrierValues)
        is_surveyed = barrier.height_m and not barrier.height_assumed
        if is_surveyed and "height_m" in services.differences(barrier, values):
            conflicts.keep(barrier, values, self.author)
            return CONFLICT
        return self._change(barrier, values)

    def _defect(self) -> Receipt.Outcome:
        inspection, defect = self._its_inspection(), self._stored_defect(self.record["subject"])
        if self.record["withdrawn"]:
            return self._withdraw(defect, inspection)
        if not defect.pk and (last := deleted.last_version(defect.uuid)):
            if not reports_hazard(self.record, last):
                raise deleted.DeletedError(last)
            defect = deleted.bring_back(last, self.barrier, self.author)
            standing.returned.send(Defect, defect=defect)
        if is_merged := bool(defect.merged_into_id):
            defect = self._stored_defect(defect.merged_into.uuid)  # type: ignore[union-attr]

        is_here = not defect.pk or defect.barrier_id == self.barrier.pk
        if not defect.pk and reports_hazard(self.record):
            placing.pull_onto_line(self.record, self.barrier)
        if is_here:
            placing.move_defect(self.record, self.barrier, defect)
        values = ratings.with_hazard(self._values(records.DefectValues))
        seen = self._values(records.DefectValues, "seen") | values
        if not defect.pk:
            values = self._values_of_lost(seen) if self.record["before"] else values
            defect.inspection, defect.found_on = inspection, inspection.date
        elif not is_here and "station_m" in values:
            values["barrier"] = self.barrier  # It has been moved to another, so this conflicts.
        found = plain(copy_with(defect, seen), Finding.KEPT_FIELDS)

        # "Gone" may have meant only that it was the second entry of one defect.
        is_doubtful = is_merged and self.record["finding"] == Finding.Result.GONE
        outcome = self._change_defect(defect, values, inspection, is_doubtful)
        record = Finding.objects.get_or_create if is_doubtful else Finding.objects.update_or_create
        record(
            inspection=inspection,
            defect=defect,
            defaults={"result": self.record["finding"], "values": found},
        )
        for uuid in self.record["photos"]:
            photos.announce(uuid, defect, inspection)
        return outcome

    def _change_defect(
        self, defect: Defect, values: dict[str, Any], inspection: Inspection, is_doubtful: bool
    ) -> Receipt.Outcome:
        is_late = defect.pk and (
            is_doubtful
            or "barrier" in values
            or not self._is_as_seen(defect)
            or self._is_outdated(defect, values, inspection)
        )
        if not is_late:
            services.save(defect, values)
        if defect.pk and reports_hazard(self.record, defect):
            uphold_hazard(defect, inspection.date)
        if is_late and services.differences(defect, values):
            conflicts.keep(defect, values, self.author)
            return CONFLICT
        return STORED

    def _is_outdated(self, defect: Defect, values: dict[str, Any], inspection: Inspection) -> bool:
        """Whether it ends a defect or a hazard that another inspection has seen since."""
        ends_hazard = defect.safety_hazard and values.get("safety_hazard") is False
        if ends_hazard and ratings.is_hazard(vars(defect) | values):
            return True  # The tablet knows nothing of the rating.
        others = defect.findings.exclude(inspection=inspection).exclude(result=Finding.Result.GONE)
        since = others.filter(inspection__date__gte=inspection.date).exclude(
            inspection__date=inspection.date, inspection__inspector=self.author
        )
        return bool(ends_hazard or values.get("repaired_on")) and since.exists()

    def _values_of_lost(self, seen: dict[str, Any]) -> dict[str, Any]:
        """All that the tablet knows of a defect that a restore has lost."""
        values = self._values(records.DefectValues, "before") | seen
        if "damage_code" not in values:
            raise ValidationError(_("This defect is not on the server."))
        return values

    def _withdraw(self, defect: Defect, inspection: Inspection) -> Receipt.Outcome:
        if not defect.pk:
            return STORED
        is_own = defect.inspection == inspection and inspection.inspector == self.author
        if (
            not is_own
            or defect.history.exclude(history_user=self.author).exists()
            or defect.findings.exclude(inspection=inspection).exists()
            or defect.photos.exclude(inspection=inspection).exists()
            or conflicts.undecided(defect).exclude(sent_by=self.author).exists()
            or standing.holds([defect.pk])
        ):
            raise ValidationError(_("Others have worked on this defect. Mark it as gone instead."))
        defect.delete()
        return STORED

    def _photo(self) -> Receipt.Outcome:
        uuid, defect = self.record["subject"], self._stored_defect(self.record["defect"])
        if not defect.pk:
            if last := deleted.last_version(defect.uuid):
                raise deleted.DeletedError(last)
            raise ValidationError(_("This defect is not on the server."))
        if defect.merged_into and not defect.photos.filter(uuid=uuid).exists():
            defect = defect.merged_into
        shot = Shot(**values) if (values := self._values(records.PhotoValues)) else None
        photo = photos.store(uuid, self.record["content"], defect, self._its_inspection(), shot)
        return STORED if photo.uuid == uuid else CONFLICT

    def _stored_defect(self, uuid: Any) -> Defect:
        """Locked, or else a new one. It may have been moved away from the record's barrier."""
        defect: Any = Defect.objects.select_for_update().filter(uuid=uuid).first()
        is_elsewhere = defect and defect.barrier_id != self.barrier.pk
        if is_elsewhere and not defect.history.filter(barrier=self.barrier).exists():
            raise ValidationError({"subject": _("On the server this belongs somewhere else.")})
        defect = defect or Defect(uuid=uuid, barrier=self.barrier)
        defect._history_user = self.author
        return defect  # type: ignore[no-any-return]

    def _change(self, subject: Any, values: dict[str, Any]) -> Receipt.Outcome:
        if subject.pk and services.differences(subject, values) and not self._is_as_seen(subject):
            conflicts.keep(subject, values, self.author)
            return CONFLICT
        services.save(subject, values)
        return STORED

    def _is_as_seen(self, subject: Any) -> bool:
        before = self.record["before"]
        known = before.keys() <= {field.name for field in subject._meta.fields if field.editable}
        covers = self.record["values"].keys() <= before.keys()
        return bool(known and covers and plain(subject, before) == before)

    def _subject(self, model: Any, **owner: Any) -> Any:
        uuid = self.record["subject"]
        subject = model.objects.select_for_update().filter(uuid=uuid).first()
        if subject and services.differences(subject, owner):
            raise ValidationError({"subject": _("On the server this belongs somewhere else.")})
        subject = subject or model(uuid=uuid, **owner)
        subject._history_user = self.author  # Not whoever imports the record from a file.
        return subject

    def _values(self, serializer: Any, member: str = "values") -> dict[str, Any]:
        given = serializer(data=self.record[member], partial=True)
        given.is_valid(raise_exception=True)
        return dict(given.validated_data)

    def _its_inspection(self) -> Inspection:
        inspection = self.barrier.inspections.filter(uuid=self.record["inspection"]).first()
        if inspection is None:
            raise ValidationError({"inspection": _("This inspection is not on the server.")})
        return inspection


def reports_hazard(record: dict[str, Any], stored: Any = None) -> bool:
    """Whether a record says that a hazard is there. A bare confirmation speaks of `stored`."""
    said = ratings.with_hazard(record["seen"] | record["values"])
    is_there = not (said.get("repaired_on") or record["withdrawn"] or record["finding"] == "gone")
    is_hazard = said.get("safety_hazard", bool(stored and stored.safety_hazard))
    return record["kind"] == "defect" and is_there and is_hazard is True
