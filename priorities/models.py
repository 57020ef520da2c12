import struct
import uuid
from typing import Any, Self

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from acoustics.bands import Spectrum
from catalog.spatial.boxes import Box
from catalog.spatial.fields import GeometryField
from inspections.models import Defect

# Raise this with any change that alters results. After an upgrade, older ones are computed again.
METHOD_VERSION = 1


class Priority(models.IntegerChoices):
    ACT_NOW = 1, _("Act now")
    REPAIR_SOON = 2, _("Repair soon")
    PLAN = 3, _("Plan")
    OBSERVE = 4, _("Observe")


class Status(models.TextChoices):
    ASSESSED = "assessed", _("Assessed")
    NO_LEAK = "no_leak", _("No leak")
    PENDING = "pending", _("Being computed")
    INCOMPLETE = "incomplete", _("Incomplete")
    NO_ZONING = "no_zoning", _("No zoning")
    FAILED = "failed", _("Failed")


class AssessmentQuerySet(models.QuerySet["Assessment"]):
    def stale(self) -> Self:
        return self.filter(stale_since__isnull=False)

    def mark_stale(self) -> int:
        """The old results stay on show until new ones replace them."""
        return self.update(stale_since=timezone.now(), revision=uuid.uuid4(), claimed_until=None)


class Assessment(models.Model):
    """The latest result for a defect. Every open defect has one, and no repaired one does."""

    defect = models.OneToOneField(Defect, models.CASCADE, primary_key=True)
    status = models.CharField(max_length=16, choices=Status, default=Status.PENDING)
    priority = models.PositiveSmallIntegerField(choices=Priority, null=True, db_index=True)
    impact = models.FloatField(null=True, help_text="In person-dB.")
    sort_key = models.CharField(max_length=850, unique=True)

    tau = models.FloatField(null=True)
    tau_source = models.CharField(max_length=16, blank=True, help_text="computed or typed")
    insulation_bands_db = models.JSONField(null=True)
    effective_area_m2 = models.FloatField(null=True)
    effective_width_m = models.FloatField(null=True)
    radius_m = models.FloatField(null=True, help_text="150 means 150 m or more.")

    inputs = models.JSONField(default=dict)
    assumed = models.JSONField(default=list)
    missing = models.JSONField(default=list)
    findings = models.JSONField(default=dict)
    # The leak in the wall's face: first and last station, lower and upper edge.
    face_m = models.JSONField(null=True)
    # What this leak alone makes critical, and the part of the joint area where it is the loudest.
    own_area = GeometryField(null=True)
    critical_area = GeometryField(null=True)

    method_version = models.PositiveSmallIntegerField(default=METHOD_VERSION)
    updated_at = models.DateTimeField(auto_now=True, db_index=True)

    stale_since = models.DateTimeField(null=True, db_index=True)
    # Replaced whenever the row turns stale, which voids any computation that is under way.
    revision = models.UUIDField(default=uuid.uuid4)
    claimed_until = models.DateTimeField(null=True)

    objects = AssessmentQuerySet.as_manager()

    def __str__(self) -> str:
        return f"{self.defect}: {self.status}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        if self.defect.safety_hazard:
            self.priority = Priority.ACT_NOW
        self.sort_key = self._sort_key()
        super().save(*args, **kwargs)

    @property
    def is_stale(self) -> bool:
        return self.stale_since is not None

    def _sort_key(self) -> str:
        """The order of the list as one indexed value, so that no rank has to be stored.

        It has hexadecimal digits only, which every collation sorts alike.
        """
        group = bytes([self.priority or len(Priority) + 1, not self.defect.safety_hazard])
        # The bytes of a float that is not negative sort as its value does.
        rising = struct.pack(">dd", abs(self.impact or 0), abs(self.effective_area_m2 or 0))
        falling = bytes(255 - byte for byte in rising)
        return (group + falling + self.defect.reference.encode()).hex()


class StaleArea(models.Model):
    """A place where something has changed, until a worker has marked the assessments in it.

    A save only adds one of these, so it neither locks its neighbours nor waits for them.
    """

    west = models.FloatField()
    south = models.FloatField()
    east = models.FloatField()
    north = models.FloatField()

    def __str__(self) -> str:
        return str(self.box)

    @property
    def box(self) -> Box:
        return Box(self.west, self.south, self.east, self.north)


class MethodSettings(models.Model):
    """The choices that the method leaves to the authority. There is one row."""

    spectrum = models.CharField(
        _("traffic spectrum"),
        max_length=32,
        choices={
            Spectrum.EN_1793_3.value: _("EN 1793-3"),
            Spectrum.STEADY_TRAFFIC.value: _("Steady traffic (Meier 2021)"),
            Spectrum.UNSTEADY_TRAFFIC.value: _("Unsteady traffic (Meier 2021)"),
        },
        default=Spectrum.EN_1793_3.value,
        help_text=_("Weights the bands of τ. Changing it reassesses every defect."),
    )

    class Meta:
        verbose_name = verbose_name_plural = _("method settings")
        constraints = [models.CheckConstraint(condition=models.Q(id=1), name="one_method_settings")]

    def __str__(self) -> str:
        return str(_("Method settings"))

    @classmethod
    def current(cls) -> Self:
        return cls.objects.first() or cls(pk=1)
