import uuid

from django.conf import settings
from django.db import models
from django.utils.formats import date_format
from django.utils.translation import gettext_lazy as _

from inspections.models.barrier import Barrier


class Face(models.TextChoices):
    FRONT = "front", _("Front (towards the road)")
    BACK = "back", _("Back (away from the road)")


class Inspection(models.Model):
    """One walk along a barrier."""

    class Kind(models.TextChoices):
        ROUTINE = "routine", _("Routine inspection")
        MAIN = "main", _("Main inspection")
        SPECIAL = "special", _("After an accident, storm or complaint")
        ACCEPTANCE = "acceptance", _("Acceptance of new work or a repair")

    class Side(models.TextChoices):
        FRONT = "front", _("Front (towards the road)")
        BACK = "back", _("Back (away from the road)")
        BOTH = "both", _("Both sides")

    uuid = models.UUIDField(default=uuid.uuid4, unique=True, editable=False)
    barrier = models.ForeignKey(
        Barrier, models.PROTECT, verbose_name=_("barrier"), related_name="inspections"
    )
    date = models.DateField(_("date"))
    kind = models.CharField(_("kind"), max_length=16, choices=Kind, default=Kind.ROUTINE)
    side = models.CharField(_("side"), max_length=5, choices=Side, default=Side.BOTH)
    inspector = models.ForeignKey(
        settings.AUTH_USER_MODEL,
        models.PROTECT,
        verbose_name=_("inspector"),
        null=True,
        blank=True,
        related_name="+",
    )
    summary = models.TextField(_("summary"), max_length=10_000, blank=True)

    class Meta:
        ordering = ["-date", "-pk"]
        verbose_name = _("inspection")
        verbose_name_plural = _("inspections")

    def __str__(self) -> str:
        return f"{self.barrier.reference}, {date_format(self.date, 'SHORT_DATE_FORMAT')}"
