from django.db import models
from django.utils.translation import gettext_lazy as _

from core.leases import Leased, LeasedQuerySet
from inspections.models import Defect


class SiteResult(Leased):
    """What repairing a leak gains on the real site. It stands beside the rank, and follows it.

    Only a leak of priority 1 to 3 whose road has traffic has one.
    """

    class Cause(models.TextChoices):
        WALL_END = "wall_end", _("sound comes round the wall's end")
        TERRAIN = "terrain", _("the terrain")
        BUILDINGS = "buildings", _("other buildings screen or reflect")
        LANES = "lanes", _("far lanes and other roads are louder over the wall")
        STOREYS = "storeys", _("the upper storeys hear more over the wall, and the back less")

    defect = models.OneToOneField(Defect, models.CASCADE, primary_key=True, related_name="site")
    # The priority with which it waits to be computed. Earlier figures stay on show meanwhile.
    waiting = models.PositiveSmallIntegerField(null=True)
    has_failed = models.BooleanField(default=False)

    site_impact = models.FloatField(null=True, db_index=True, help_text="In person-dB.")
    annoyed = models.FloatField(null=True, help_text="More people highly annoyed.")
    sleep_disturbed = models.FloatField(null=True, help_text="More people highly sleep-disturbed.")
    # For each building: `key`, `name`, those three, and `gain_db`, the most that a repair gains.
    buildings = models.JSONField(default=list)
    # The worst case's impact at buildings. If the two disagree widely, the main cause.
    worst_case = models.FloatField(null=True)
    cause = models.CharField(max_length=16, choices=Cause, blank=True)
    # Names of `priorities.levels.assumptions.TEXTS`.
    assumed = models.JSONField(default=list)

    objects = LeasedQuerySet.as_manager()

    FIGURES = ("site_impact", "annoyed", "sleep_disturbed")

    class Meta:
        indexes = [
            models.Index(
                fields=["waiting", "defect"],
                name="site_to_compute",
                condition=models.Q(waiting__isnull=False),
            )
        ]

    def __str__(self) -> str:
        return f"{self.defect}: {self.site_impact}"

    @property
    def is_waiting(self) -> bool:
        return self.waiting is not None


class IntactLevels(models.Model):
    """A building's energies behind intact walls, kept until something near it changes."""

    # Of the footprint, which outlives a replaced layer.
    place = models.CharField(max_length=64, primary_key=True)
    fingerprint = models.CharField(max_length=64)
    # By period, storey and point.
    energies = models.JSONField()
    computed_at = models.DateTimeField(auto_now=True, db_index=True)

    def __str__(self) -> str:
        return self.place
