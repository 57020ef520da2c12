"""What each kind of record does.

A record says what the tablet took to be stored. If that is no longer so, someone else has made a
change, and the record's values are kept as a conflict instead of being applied.
"""

import copy
from dataclasses import dataclass
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from inspections import conflicts, photos, services
from inspections.models import Barrier, Defect, Finding, Inspection, Receipt, Stretch
from inspections.models.fields import plain
from inspections.sync import records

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
        return self._change(inspection, self._values(records.InspectionValues))

    def _stretch(self) -> Receipt.Outcome:
        stretch = self._subject(Stretch, inspection=self._its_inspection())
        if not self.record["withdrawn"]:
            return self._change(stretch, self._values(records.StretchValues))
        if stretch.pk:
            stretch.delete()
        return STORED

    def _barrier(self) -> Receipt.Outcome:
        """An inspector corrects what was assumed. A surveyed height needs an engineer."""
        barrier, values = self.barrier, self._values(records.BarrierValues)
        is_surveyed = barrier.height_m and not barrier.height_assumed
        if is_surveyed and "height_m" in services.differences(barrier, values):
            conflicts.keep(barrier, values, self.author)
            return CONFLICT
        return self._change(barrier, values)

    def _defect(self) -> Receipt.Outcome:
        inspection, defect = self._its_inspection(), self._subject(Defect, barrier=self.barrier)
        if self.record["withdrawn"]:
            return self._withdraw(defect, inspection)
        values = self._values(records.DefectValues)
        if not defect.pk:
            if self.record["before"] and "damage_code" not in values:
                raise ValidationError(_("This defect is not on the server."))
            defect.inspection, defect.found_on = inspection, inspection.date
        outcome = self._change(defect, values)
        self._note_finding(defect, inspection, values)
        for uuid in self.record["photos"]:
            photos.announce(uuid, defect, inspection)
        return outcome

    def _withdraw(self, defect: Defect, inspection: Inspection) -> Receipt.Outcome:
        if not defect.pk:
            return STORED
        is_own = defect.inspection == inspection and inspection.inspector == self.author
        others = defect.history.exclude(history_user=self.author)
        if not is_own or others.exists() or defect.findings.exclude(inspection=inspection).exists():
            raise ValidationError(_("Others have worked on this defect. Mark it as gone instead."))
        defect.delete()
        return STORED

    def _note_finding(self, defect: Defect, inspection: Inspection, values: dict[str, Any]) -> None:
        finding, _is_new = Finding.objects.get_or_create(inspection=inspection, defect=defect)
        finding.result = self.record["finding"]
        seen = copy.copy(defect)
        for name, value in values.items():
            setattr(seen, name, value)
        finding.values = plain(seen, Finding.KEPT_FIELDS)
        finding.save()

    def _photo(self) -> Receipt.Outcome:
        defect = self.barrier.defects.filter(uuid=self.record["defect"]).first()
        if defect is None:
            raise ValidationError(_("This defect is not on the server."))
        uuid = self.record["subject"]
        photo = photos.store(uuid, self.record["content"], defect, self._its_inspection())
        return STORED if photo.uuid == uuid else CONFLICT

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

    def _values(self, serializer: Any) -> dict[str, Any]:
        given = serializer(data=self.record["values"], partial=True)
        given.is_valid(raise_exception=True)
        return dict(given.validated_data)

    def _its_inspection(self) -> Inspection:
        inspection = self.barrier.inspections.filter(uuid=self.record["inspection"]).first()
        if inspection is None:
            raise ValidationError({"inspection": _("This inspection is not on the server.")})
        return inspection
