import copy

from django.core.serializers.json import DjangoJSONEncoder
from django.db import models
from django.utils.translation import gettext_lazy as _

from inspections import ratings
from inspections.models.defect import Defect
from inspections.models.fields import assign
from inspections.models.inspection import Inspection


class Finding(models.Model):
    """What one inspection found of one defect. Later changes to the defect leave it as it was."""

    class Result(models.TextChoices):
        NEW = "new", _("New")
        CONFIRMED = "confirmed", _("Confirmed")
        REMEASURED = "remeasured", _("Measured again")
        GONE = "gone", _("Gone")

    # Not the station, which follows the barrier's line when that is redrawn.
    KEPT_FIELDS = (
        "damage_code",
        "damage_type",
        "side",
        "centre_height_m",
        "shape",
        "width_mm",
        "length_mm",
        "size_assumed",
        "safety_hazard",
        *ratings.NAMES,
        "note",
    )

    inspection = models.ForeignKey(Inspection, models.PROTECT, related_name="findings")
    defect = models.ForeignKey(Defect, models.CASCADE, related_name="findings")
    result = models.CharField(max_length=16, choices=Result)
    values = models.JSONField(default=dict, encoder=DjangoJSONEncoder)

    class Meta:
        verbose_name = _("finding")
        verbose_name_plural = _("findings")
        constraints = [
            models.UniqueConstraint(fields=["inspection", "defect"], name="one_finding_per_visit")
        ]

    def __str__(self) -> str:
        return f"{self.defect}: {self.get_result_display()}"

    def as_found(self) -> Defect:
        """A copy of the defect with the values of that day, not to be saved."""
        return assign(copy.copy(self.defect), dict.fromkeys(ratings.NAMES) | self.values)
