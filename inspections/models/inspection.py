import uuid

from django.conf import settings
from django.contrib.contenttypes.fields import GenericRelation
from django.core.exceptions import ValidationError
from django.db import models
from django.urls import reverse
from django.utils.formats import date_format
from django.utils.translation import gettext_lazy as _

from core import limits
from inspections.models.barrier import Barrier
from inspections.models.fields import not_in_the_future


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

    class TrafficControl(models.TextChoices):
        NONE = "none", _("None needed")
        SHOULDER = "shoulder", _("Close the hard shoulder or verge")
        LANE = "lane", _("Close one lane")
        CARRIAGEWAY = "carriageway", _("Close the carriageway")
        PATH = "path", _("Close the footpath or cycle path")

    class Access(models.TextChoices):
        GROUND = "ground", _("From the ground")
        LADDER = "ladder", _("Ladder")
        PLATFORM = "platform", _("Lifting platform")
        SCAFFOLD = "scaffold", _("Scaffold")
        CRANE = "crane", _("Crane")

    # What an inspector advises for the repairs. It goes on the work order.
    ADVICE_FIELDS = ("recommendation", "traffic_control", "access_equipment")

    uuid = models.UUIDField(default=uuid.uuid4, unique=True, editable=False)
    barrier = models.ForeignKey(
        Barrier, models.PROTECT, verbose_name=_("barrier"), related_name="inspections"
    )
    date = models.DateField(_("date"), validators=[not_in_the_future])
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
    recommendation = models.TextField(_("recommendation"), max_length=10_000, blank=True)
    traffic_control = models.CharField(
        _("traffic control"), max_length=16, choices=TrafficControl, blank=True
    )
    access_equipment = models.CharField(
        _("access equipment"), max_length=16, choices=Access, blank=True
    )
    # Only a tablet says that one is under way. Until it is finished, it counts for no cycle.
    is_finished = models.BooleanField(_("finished"), default=True)
    conflicts = GenericRelation("Conflict", "subject_id", "subject_type")

    class Meta:
        ordering = ["-date", "-pk"]
        verbose_name = _("inspection")
        verbose_name_plural = _("inspections")

    def __str__(self) -> str:
        return f"{self.barrier.reference}, {date_format(self.date, 'SHORT_DATE_FORMAT')}"

    def get_absolute_url(self) -> str:
        return reverse("priorities:inspection", args=[self.uuid])


class Stretch(models.Model):
    """A length of wall that could not be inspected, or was found sound. Neither is a defect."""

    class Code(models.TextChoices):
        NOT_INSPECTED = "530", _("Not inspected")
        NO_DEFECT = "620", _("No defect")

    uuid = models.UUIDField(default=uuid.uuid4, unique=True, editable=False)
    inspection = models.ForeignKey(Inspection, models.CASCADE, related_name="stretches")
    code = models.CharField(_("code"), max_length=4, choices=Code)
    side = models.CharField(
        _("side"), max_length=5, choices=Inspection.Side, default=Inspection.Side.BOTH
    )
    start_m = models.FloatField(_("from station (m)"), validators=[limits.STATION_M])
    end_m = models.FloatField(_("to station (m)"), validators=[limits.STATION_M])
    note = models.CharField(_("note"), max_length=1000, blank=True)
    conflicts = GenericRelation("Conflict", "subject_id", "subject_type")

    class Meta:
        ordering = ["start_m", "pk"]
        verbose_name = _("stretch")
        verbose_name_plural = _("stretches")
        constraints = [
            models.CheckConstraint(
                condition=models.Q(end_m__gte=models.F("start_m")), name="stretch_runs_forwards"
            )
        ]

    def __str__(self) -> str:
        return f"{self.code}, {limits.shown(self.start_m)}–{limits.shown(self.end_m)} m"

    def clean(self) -> None:
        check_stretch(self)


def check_stretch(stretch: Stretch) -> None:
    if None in (stretch.start_m, stretch.end_m):
        return
    if stretch.end_m <= stretch.start_m:
        raise ValidationError({"end_m": _("The stretch must end after it starts.")})
    if message := stretch.inspection.barrier.past_the_end(stretch.end_m):
        raise ValidationError({"end_m": message})
