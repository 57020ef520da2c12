from django.db import models
from django.utils.translation import gettext_lazy as _

from core.leases import Leased, LeasedQuerySet
from inspections.models import Defect


class NoiseMap(Leased):
    """The levels round a defect, as last asked for. They stay stored until new ones are done."""

    class Progress(models.TextChoices):
        WAITING = "waiting", _("Being computed")
        DONE = "done", _("Done")
        NO_TRAFFIC = "no_traffic", _("No traffic")
        FAILED = "failed", _("Failed")

    defect = models.OneToOneField(
        Defect, models.CASCADE, primary_key=True, related_name="noise_map"
    )
    state = models.CharField(max_length=16, choices=Progress, default=Progress.WAITING)
    asked_at = models.DateTimeField()
    percent = models.PositiveSmallIntegerField(default=0)
    # The points computed so far, and the site's fingerprint then. Any worker can go on from there.
    unfinished = models.JSONField(default=dict)

    computed_at = models.DateTimeField(null=True)
    fingerprint = models.CharField(max_length=64, blank=True)
    # For each class of each quantity: `quantity`, `from_db`, `to_db` and a GeoJSON `geometry`.
    areas = models.JSONField(default=list)
    # The site as it was then, as pairs of a kind and a shape in WKT.
    backdrop = models.JSONField(default=list)
    # Names of `priorities.levels.assumptions.TEXTS`.
    assumed = models.JSONField(default=list)

    objects = LeasedQuerySet.as_manager()

    class Meta:
        indexes = [
            models.Index(
                fields=["asked_at"], name="maps_to_compute", condition=models.Q(state="waiting")
            )
        ]

    def __str__(self) -> str:
        return f"{self.defect}: {self.state}"

    @property
    def is_waiting(self) -> bool:
        return self.state == self.Progress.WAITING
