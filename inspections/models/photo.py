import math
import uuid
from pathlib import Path

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.formats import date_format, number_format
from django.utils.translation import gettext_lazy as _

from core.limits import Between
from core.model_fields import measure
from inspections.models.defect import Defect
from inspections.models.inspection import Inspection


class Photo(models.Model):
    """A tablet announces its photos with the defect, so one that has not arrived can be missed."""

    uuid = models.UUIDField(default=uuid.uuid4, unique=True, editable=False)
    defect = models.ForeignKey(
        Defect, models.CASCADE, verbose_name=_("defect"), related_name="photos"
    )
    inspection = models.ForeignKey(
        Inspection, models.SET_NULL, verbose_name=_("inspection"), null=True, related_name="photos"
    )
    # SHA-256 of the bytes as they were sent. Empty until they have arrived.
    digest = models.CharField(max_length=64, blank=True, editable=False)
    created_at = models.DateTimeField(_("created"), auto_now_add=True)
    # When and where it was taken, if the tablet or the picture says so.
    taken_at = models.DateTimeField(_("taken"), null=True, blank=True)
    lat = measure(_("latitude"), Between(-90, 90))
    lon = measure(_("longitude"), Between(-180, 180))
    accuracy_m = measure(_("accuracy (m)"), Between(0, 1e7))

    class Meta:
        ordering = ["pk"]
        verbose_name = _("photo")
        verbose_name_plural = _("photos")

    def __str__(self) -> str:
        return str(self.uuid)

    def get_absolute_url(self) -> str:
        return reverse("inspections:photo", args=[self.uuid])

    @property
    def caption(self) -> str:
        """When and where it was taken, as far as that is known."""
        time = place = ""
        if self.taken_at:
            time = date_format(timezone.localtime(self.taken_at), "SHORT_DATETIME_FORMAT")
        if self.lat is not None and self.lon is not None:
            place = " / ".join(number_format(round(each, 5), 5) for each in (self.lat, self.lon))
        if place and self.accuracy_m:
            place += f" (±{math.ceil(self.accuracy_m)}\u00a0m)"
        return " · ".join(filter(None, (time, place)))

    @property
    def path(self) -> Path:
        return settings.DATA_DIR / "photos" / self.uuid.hex[:2] / f"{self.uuid}.jpg"

    @property
    def is_missing(self) -> bool:
        return not (self.digest and self.path.exists())
