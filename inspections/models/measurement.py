from typing import Any

from django.core.exceptions import ValidationError
from django.db import models, transaction
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from acoustics import insitu
from catalog.measuring import MICROPHONE_CHOICES
from inspections import facts
from inspections.models.defect import Defect
from inspections.models.fields import not_in_the_future
from inspections.models.reading import Reading
from inspections.models.reading import eighteen_bands as eighteen_bands

# Each of a measurement's fields, with the reading's that it mirrors.
_MIRRORED = {
    "si_damaged_db": "levels_db",
    "si_intact_db": "intact_db",
    "microphone": "microphone",
    "lowest_band_hz": "lowest_band_hz",
    "measured_on": "measured_on",
    "note": "note",
    "opening_facts": "basis",
}


class Measurement(models.Model):
    """The newest of a defect's readings. The τ that follows from it drives the ranking."""

    defect = models.OneToOneField(Defect, models.CASCADE, primary_key=True)
    si_damaged_db = models.JSONField(_("at the damage (dB)"), validators=[eighteen_bands])
    si_intact_db = models.JSONField(_("on the intact wall (dB)"), validators=[eighteen_bands])
    # Empty if it does not say. It then counts as the centre one.
    microphone = models.CharField(
        _("microphone"), max_length=6, choices=MICROPHONE_CHOICES, blank=True
    )
    lowest_band_hz = models.PositiveSmallIntegerField(default=insitu.LOWEST_BAND_HZ, editable=False)
    measured_on = models.DateField(
        _("measured on"), null=True, blank=True, validators=[not_in_the_future]
    )
    note = models.CharField(_("note"), max_length=1000, blank=True)
    # The opening that was measured.
    opening_facts = models.JSONField(default=dict, editable=False, blank=True)

    class Meta:
        verbose_name = _("measurement")
        verbose_name_plural = _("measurements")

    def __str__(self) -> str:
        return str(self.defect)

    @transaction.atomic
    def save(self, *args: Any, **kwargs: Any) -> None:
        """New levels join the series, as of the opening as it is now. A new note or date is a
        correction. Afterwards this holds the newest of the series, which may be another.
        """
        Defect.objects.select_for_update().filter(pk=self.pk).first()
        self._as_reading().save()
        self._mirror(self.newest_reading(self.defect))
        super().save(*args, **kwargs)
        self.defect.announce()

    @transaction.atomic
    def delete(self, *args: Any, **kwargs: Any) -> tuple[int, dict[str, int]]:
        """Withdraws the whole series, so that no earlier reading takes its place."""
        Defect.objects.select_for_update().filter(pk=self.pk).first()
        self.defect.readings.filter(withdrawn_at=None).update(withdrawn_at=timezone.now())
        self.defect.announce()
        return super().delete(*args, **kwargs)

    @staticmethod
    def newest_reading(defect: Defect) -> Reading | None:
        return max(defect.readings.filter(withdrawn_at=None), key=Reading.recency, default=None)

    @classmethod
    def follow_series(cls, key: int) -> None:
        """Bring a defect's measurement up to date with its readings. The caller has locked it."""
        defect = Defect.objects.get(pk=key)
        if newest := cls.newest_reading(defect):
            measurement = cls(defect=defect)
            measurement._mirror(newest)
            models.Model.save(measurement)
        else:
            cls.objects.filter(pk=key).delete()
        defect.announce()

    def _mirror(self, reading: Reading | None) -> None:
        for own, theirs in _MIRRORED.items():
            setattr(self, own, getattr(reading, theirs))

    def _as_reading(self) -> Reading:
        """The reading that these values correct or repeat, or else a new one."""
        self.si_damaged_db, self.si_intact_db = list(self.si_damaged_db), list(self.si_intact_db)
        standing = sorted(self.defect.readings.filter(withdrawn_at=None), key=Reading.recency)
        alike = (
            each
            for each in reversed(standing)
            if each.levels_db == self.si_damaged_db
            and (each is standing[-1] or each.measured_on == self.measured_on)
        )
        reading = Reading(defect=self.defect)
        if earlier := next(alike, None):
            self.opening_facts = self.opening_facts or earlier.basis
            self.microphone = self.microphone or earlier.microphone
            self.lowest_band_hz = earlier.lowest_band_hz
            # Values that came from recordings stay with these.
            is_same = (earlier.intact_db, earlier.microphone) == (
                self.si_intact_db,
                self.microphone,
            )
            reading = earlier if is_same or not earlier.analysis else reading
        else:
            reading.measured_on = self.measured_on
            self.opening_facts = reading.present_basis()
        for own, theirs in _MIRRORED.items():
            setattr(reading, theirs, getattr(self, own))
        return reading

    @property
    def changes_since(self) -> list[facts.Change]:
        """If there are any, it belongs to another opening and does not count."""
        return facts.changes(self.opening_facts, self.defect)

    def clean(self) -> None:
        if not self.defect.opening:
            raise ValidationError(
                _("Record the leak's shape and size first; the correction needs them.")
            )
