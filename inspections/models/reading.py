import uuid
from datetime import date
from functools import cached_property
from typing import Any

import numpy as np
from django.conf import settings
from django.core.exceptions import ValidationError
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from acoustics import insitu
from acoustics.adrienne import Index
from acoustics.bands import NOMINAL_HZ
from catalog.measuring import INDEX_CHOICES, MICROPHONE_CHOICES
from core import limits
from core.model_fields import measure
from core.spatial.fields import GeometryField
from inspections import facts, section_moves
from inspections.models.barrier import Barrier
from inspections.models.defect import Defect
from inspections.models.fields import not_in_the_future
from inspections.section_checks import SHORTEST_M


def eighteen_bands(levels: Any) -> None:
    if not isinstance(levels, list) or len(levels) != len(NOMINAL_HZ):
        message = _("Give 18 values, for the bands from 100 Hz to 5 kHz.")
        raise ValidationError(message, code="bands")
    for level in levels:
        limits.INSULATION_DB(level)


class Reading(models.Model):
    """One measurement in the series of a defect, or of an intact stretch of a barrier.

    Write through `inspections.series`. A wrong one is withdrawn, and stays stored.
    """

    uuid = models.UUIDField(default=uuid.uuid4, unique=True, editable=False)
    defect = models.ForeignKey(Defect, models.CASCADE, "readings", null=True, blank=True)
    barrier = models.ForeignKey(Barrier, models.CASCADE, "readings", null=True, blank=True)
    # The stations count along `line`, which was the barrier's at the time. See `span_m`.
    start_m = measure(_("from (m)"), limits.STATION_M)
    end_m = measure(_("to (m)"), limits.STATION_M)
    line = GeometryField(null=True, blank=True, editable=False)

    index = models.CharField(
        _("quantity"), max_length=10, choices=INDEX_CHOICES, default=Index.INSULATION.value
    )
    microphone = models.CharField(
        _("microphone"), max_length=6, choices=MICROPHONE_CHOICES, blank=True
    )
    # SI, or −10 lg RI. A stretch may have only the single number.
    levels_db = models.JSONField(null=True, blank=True, validators=[eighteen_bands])
    intact_db = models.JSONField(null=True, blank=True, validators=[eighteen_bands])
    lowest_band_hz = models.PositiveSmallIntegerField(default=insitu.LOWEST_BAND_HZ)
    rating_db = measure(_("single number (dB)"), limits.INSULATION_DB)
    uncertainty_db = measure(
        _("uncertainty (dB)"), limits.UNCERTAINTY_DB, _("At 95 per cent. It is taken off a DL_RI.")
    )
    # For recordings: the settings that they were analysed with, and the doubts that this raised.
    analysis = models.JSONField(default=dict, blank=True, editable=False)

    measured_on = models.DateField(
        _("measured on"), null=True, blank=True, validators=[not_in_the_future]
    )
    timber_made_on = models.DateField(
        _("timber made on"), null=True, blank=True, validators=[not_in_the_future]
    )
    note = models.CharField(_("note"), max_length=1000, blank=True)
    # The opening that was measured, or the wall's material and year.
    basis = models.JSONField(default=dict, blank=True, editable=False)
    entered_at = models.DateTimeField(default=timezone.now, null=True, editable=False)
    entered_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, "+", null=True, blank=True, editable=False
    )
    withdrawn_at = models.DateTimeField(null=True, blank=True, editable=False)

    class Meta:
        default_permissions = ()  # Those of `Measurement` hold.
        verbose_name = _("measurement")
        verbose_name_plural = _("measurements")
        constraints = [
            models.CheckConstraint(
                condition=models.Q(defect__isnull=False, barrier=None)
                | models.Q(defect=None, barrier__isnull=False, line__isnull=False),
                name="reading_of_a_defect_or_a_stretch",
            )
        ]

    def __str__(self) -> str:
        return f"{self.subject}: {self.measured_on or '–'}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        if self.levels_db:
            self.rating_db = insitu.rating_db(np.array(self.levels_db), self.lowest_band_hz)
        super().save(*args, **kwargs)

    def get_absolute_url(self) -> str:
        return reverse("inspections:reading", args=[self.uuid])

    @property
    def subject(self) -> Defect | Barrier:
        found = self.defect or self.barrier
        assert found
        return found

    @property
    def is_reflection(self) -> bool:
        return self.index == Index.REFLECTION

    @property
    def day(self) -> date | None:
        """Without a date it is placed by its entry. Those of storage format 1 may have neither."""
        return self.measured_on or (self.entered_at and timezone.localdate(self.entered_at))

    def recency(self) -> tuple[date, int]:
        """A sort key. Of two from one day, the later entry is the newer."""
        return self.day or date.min, self.pk

    @cached_property
    def span_m(self) -> tuple[float, float] | None:
        """A stretch's stations on the barrier's present line. None if that no longer reaches it."""
        if not self.barrier:
            return None
        found: list[Any] = [{"start_m": self.start_m, "end_m": self.end_m}]
        if self.line != self.barrier.geometry:
            found = section_moves.moved(found, self.line, self.barrier.geometry)
        return next(((each["start_m"], each["end_m"]) for each in found), None)

    @property
    def wall(self) -> Barrier:
        """The barrier with the values that hold in the middle of what was measured."""
        if isinstance(subject := self.subject, Defect):
            return subject.wall
        return subject.at(sum(self.span_m or ()) / 2)

    def present_basis(self) -> dict[str, Any]:
        if self.defect:
            # What is measured after the repair is the closed wall.
            repaired_on = self.defect.repaired_on
            is_closed = repaired_on and repaired_on <= (self.day or date.min)
            return facts.of(self.defect, facts.OPENING) | ({"width_mm": 0} if is_closed else {})
        return {"material": self.wall.material_id, "year_built": self.wall.year_built}

    @property
    def has_lapsed(self) -> bool:
        """Whether it is of another opening, or of a wall that has been replaced or cut back."""
        if self.defect:
            return bool(facts.changes(self.basis, self.defect))
        if not (self.barrier and self.span_m):
            return True
        start_m, end_m = self.span_m
        within = (x for x in self.barrier.parts() if x.start_m < end_m and start_m < x.end_m)
        return not any(self.is_of(each.wall) for each in within)

    def is_of(self, wall: Barrier) -> bool:
        """Whether this part of a stretch is still the wall that was measured."""
        then, now = self.basis.get("material"), wall.material_id
        is_rebuilt = (wall.year_built or 0) > (self.day or date.max).year
        return not (is_rebuilt or (then and now and then != now))

    @property
    def may_be_of_earlier_opening(self) -> bool:
        """Whether the leak was recorded otherwise between the day measured and its entry."""
        if not (self.defect and self.measured_on and self.entered_at):
            return False
        for entry in self.defect.history.filter(history_date__lte=self.entered_at):
            if facts.changes(self.basis, entry.instance):
                return True
            if timezone.localdate(entry.history_date) <= self.measured_on:
                break
        return False

    def clean(self) -> None:
        if bool(self.defect) == bool(self.barrier):
            raise ValidationError(_("Name either a defect or a barrier."))
        errors = self._leak_errors() if self.defect else self._stretch_errors()
        if self.timber_made_on and self.timber_made_on > (self.measured_on or date.max):
            errors["timber_made_on"] = _("This is after the measurement.")
        if errors:
            raise ValidationError(errors)

    def _leak_errors(self) -> dict[str, Any]:
        if not (self.defect and self.defect.opening):
            message = _("Record the leak's shape and size first; the correction needs them.")
            raise ValidationError(message)
        if self.is_reflection:
            return {"index": _("Reflection is measured for a stretch of the barrier.")}
        missing = (name for name in ("levels_db", "intact_db") if not getattr(self, name))
        return dict.fromkeys(missing, _("Give 18 values, for the bands from 100 Hz to 5 kHz."))

    def _stretch_errors(self) -> dict[str, Any]:
        assert self.barrier
        if self.start_m is None or self.end_m is None or self.end_m - self.start_m < SHORTEST_M:
            return {"end_m": _("Give the stretch's start, and an end that lies beyond it.")}
        if not self.pk and (cause := self.barrier.past_the_end(self.end_m)):
            return {"end_m": cause}
        if not self.levels_db and self.rating_db is None:
            return {"rating_db": _("Give the single number, or the 18 bands.")}
        return {}


class Recording(models.Model):
    """A file of impulse responses, as it was uploaded. In the database, it is in every backup."""

    class Run(models.TextChoices):
        FREE_FIELD = "free_field", _("In free field")
        AT_WALL = "at_wall", _("At the wall")
        INTACT = "intact", _("On the intact wall")

    reading = models.ForeignKey(Reading, models.CASCADE, "recordings")
    run = models.CharField(max_length=10, choices=Run)
    name = models.CharField(max_length=255)
    content = models.BinaryField()

    class Meta:
        default_permissions = ()
        ordering = ["pk"]  # That of the microphones.

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("inspections:recording", args=[self.reading.uuid, self.pk])
