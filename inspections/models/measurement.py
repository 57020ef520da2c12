from typing import Any

from django.core.exceptions import ValidationError
from django.db import models, transaction
from django.utils.translation import gettext_lazy as _

from acoustics.bands import NOMINAL_HZ
from core import limits
from inspections import facts
from inspections.models.defect import Defect
from inspections.models.fields import not_in_the_future


def eighteen_bands(levels: Any) -> None:
    if not isinstance(levels, list) or len(levels) != len(NOMINAL_HZ):
        message = _("Give 18 values, for the bands from 100 Hz to 5 kHz.")
        raise ValidationError(message, code="bands")
    for level in levels:
        limits.INSULATION_DB(level)


class Measurement(models.Model):
    """The sound insulation index after EN 1793-6. The τ that follows from it drives the ranking."""

    defect = models.OneToOneField(Defect, models.CASCADE, primary_key=True)
    si_damaged_db = models.JSONField(_("at the damage (dB)"), validators=[eighteen_bands])
    si_intact_db = models.JSONField(_("on the intact wall (dB)"), validators=[eighteen_bands])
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
        """New levels are of the opening as it is now. A new note or date changes nothing."""
        stored = Measurement.objects.filter(pk=self.pk).first()
        if stored and stored.si_damaged_db == list(self.si_damaged_db):
            self.opening_facts = self.opening_facts or stored.opening_facts
        else:
            self.opening_facts = facts.of(self.defect, facts.OPENING)
        super().save(*args, **kwargs)
        self.defect.announce()

    @transaction.atomic
    def delete(self, *args: Any, **kwargs: Any) -> tuple[int, dict[str, int]]:
        self.defect.announce()
        return super().delete(*args, **kwargs)

    @property
    def changes_since(self) -> list[facts.Change]:
        """If there are any, it belongs to another opening and does not count."""
        return facts.changes(self.opening_facts, self.defect)

    def clean(self) -> None:
        if not self.defect.opening:
            raise ValidationError(
                _("Record the leak's shape and size first; the correction needs them.")
            )
