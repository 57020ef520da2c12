import struct
from collections.abc import Sequence
from datetime import datetime
from typing import Any, Self

from django.db import models
from django.db.models.functions import Coalesce, Greatest
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from core.leases import Leased, LeasedQuerySet
from core.spatial.boxes import Box
from core.spatial.fields import GeometryField
from inspections import ratings
from inspections.models import Defect
from priorities.models.repair import OUTSTANDING, Priority, State

# Raise this with any change that alters results. After an upgrade, older ones are computed again.
METHOD_VERSION = 4

_TO_MEASURE = {
    "size": _("the leak's size, with a tape"),
    "wall_height": _("the wall's height"),
    "tau": _("its insulation, after EN 1793-6"),
}


class Status(models.TextChoices):
    ASSESSED = "assessed", _("Assessed")
    NO_LEAK = "no_leak", _("No leak")
    PENDING = "pending", _("Being computed")
    INCOMPLETE = "incomplete", _("Incomplete")
    NO_ZONING = "no_zoning", _("No zoning")
    FAILED = "failed", _("Failed")
    CLOSED = "closed", _("Closed")


class AssessmentQuerySet(LeasedQuerySet["Assessment"]):
    def stale(self) -> Self:
        return self.filter(stale_since__isnull=False)

    def outstanding(self) -> Self:
        return self.exclude(status=Status.CLOSED)

    def mark_stale(self, since: datetime | None = None) -> int:
        """The old results stay on show until new ones replace them."""
        since = since or timezone.now()
        return self.outstanding().void_leases(
            stale_since=Greatest(Coalesce("stale_since", since), since)
        )


class Assessment(Leased):
    """The latest result for a defect. A repaired or dismissed one has an empty, closed result."""

    defect = models.OneToOneField(Defect, models.CASCADE, primary_key=True)
    status = models.CharField(max_length=16, choices=Status, default=Status.PENDING)
    priority = models.PositiveSmallIntegerField(choices=Priority, null=True)
    computed_priority = models.PositiveSmallIntegerField(choices=Priority, null=True)
    state = models.CharField(max_length=16, choices=State, default=State.OPEN)
    impact = models.FloatField(null=True, help_text="In person-dB.")
    # The leak that counts for both. If that is deleted, this row is stale and is written anew.
    duplicate_of = models.ForeignKey(
        Defect, models.DO_NOTHING, null=True, db_constraint=False, related_name="+"
    )
    sort_key = models.CharField(max_length=850, unique=True)
    lon = models.FloatField(default=0)
    lat = models.FloatField(default=0)

    tau = models.FloatField(null=True)
    tau_source = models.CharField(
        max_length=16, blank=True, help_text="computed, typed or measured"
    )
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

    # The range of radius and priority if the inputs are off. Null until it has been computed.
    sureness = models.JSONField(null=True)
    worth_measuring = models.BooleanField(default=False)

    method_version = models.PositiveSmallIntegerField(default=METHOD_VERSION)
    updated_at = models.DateTimeField(auto_now=True, db_index=True)

    stale_since = models.DateTimeField(null=True)

    objects = AssessmentQuerySet.as_manager()

    # Computed with a result, and stored after it.
    new_exposures: Sequence["Exposure"] = ()

    class Meta:
        indexes = [
            # Rows are wide. With these, pages count, skip and cluster without reading any.
            models.Index(fields=["priority", "status", "state", "impact"], name="counts"),
            models.Index(fields=["sort_key", "status", "defect"], name="pages"),
            models.Index(fields=["lon", "lat", "status", "priority"], name="clusters"),
            # These hold only what waits, so that an idle sweep reads nothing.
            models.Index(
                fields=["stale_since"], name="stale", condition=models.Q(stale_since__isnull=False)
            ),
            models.Index(
                fields=["sort_key"],
                name="sureness_to_compute",
                condition=models.Q(status="assessed", sureness__isnull=True),
            ),
        ]

    def __str__(self) -> str:
        return f"{self.defect}: {self.status}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.settle()
        super().save(*args, **kwargs)

    def settle(self) -> None:
        """Copy in the place and an engineer's decisions, so that the list needs this table only."""
        repair = getattr(self.defect, "repair", None)
        self.state = repair.state if repair else State.OPEN
        if self.state not in OUTSTANDING:
            self.status, self.stale_since = Status.CLOSED, None
        else:
            if self.defect.safety_hazard:
                self.computed_priority = Priority.ACT_NOW
            elif self.computed_priority and self.defect.rated_priority < self.computed_priority:
                self.computed_priority = self.defect.rated_priority
                self.findings = self.findings | {"by_rating": ratings.gravest(vars(self.defect))}
            self.priority = (repair and repair.priority) or self.computed_priority
        self.worth_measuring &= self.state == State.OPEN and not self.is_overridden
        self.sort_key = self._sort_key()
        self.lon, self.lat = self.defect.box.centre

    @property
    def is_stale(self) -> bool:
        return self.stale_since is not None

    @property
    def is_overridden(self) -> bool:
        return self.priority != self.computed_priority

    @property
    def to_measure(self) -> list[str]:
        """In words, if it is worth measuring."""
        names = (self.sureness or {}).get("to_measure", ()) if self.worth_measuring else ()
        return [str(_TO_MEASURE[name]) for name in names]

    def _sort_key(self) -> str:
        """The order of the list as one indexed value, so that no rank has to be stored.

        It has hexadecimal digits only, which every collation sorts alike.
        """
        last = len(Priority) + 1 + (self.status == Status.CLOSED)
        group = bytes([self.priority or last, not self.defect.safety_hazard])
        # The bytes of a float that is not negative sort as its value does.
        rising = struct.pack(">dd", abs(self.impact or 0), abs(self.effective_area_m2 or 0))
        falling = bytes(255 - byte for byte in rising)
        return (group + falling + self.defect.reference.encode()).hex()


class Exposure(models.Model):
    """A building in a defect's critical area."""

    assessment = models.ForeignKey(Assessment, models.CASCADE, related_name="exposures")
    # Replacing a layer need not wait for these. It makes them stale, and they are written anew.
    building = models.ForeignKey(
        "zoning.Building", models.DO_NOTHING, db_constraint=False, related_name="+"
    )
    occupants = models.FloatField()
    impact = models.FloatField()
    # The largest increase on its outline, by all leaks and by this one alone.
    increase_db = models.FloatField(default=0)
    alone_db = models.FloatField(default=0)

    def __str__(self) -> str:
        return f"{self.assessment_id} at {self.building_id}"


class StaleArea(models.Model):
    """A place where something has changed, until a worker has marked the assessments in it.

    A save only adds one of these, so it neither locks its neighbours nor waits for them.
    """

    west = models.FloatField()
    south = models.FloatField()
    east = models.FloatField()
    north = models.FloatField()
    since = models.DateTimeField(default=timezone.now, db_index=True)

    def __str__(self) -> str:
        return str(self.box)

    @property
    def box(self) -> Box:
        return Box(self.west, self.south, self.east, self.north)
