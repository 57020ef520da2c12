from typing import Any
from uuid import uuid4

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from core.leases import Leased, LeasedQuerySet
from core.model_fields import money
from inspections import districts
from inspections.models import Defect
from inspections.models.fields import assign
from priorities.models.repair import Priority, State
from priorities.on_site import SiteStatus


class Plan(Leased):
    """A budget and the repairs chosen for it. Once approved, neither it nor its items change."""

    class Status(models.TextChoices):
        COMPUTING = "computing", _("Being computed")
        DRAFT = "draft", _("Draft")
        APPROVED = "approved", _("Approved")
        FAILED = "failed", _("Failed")
        WITHDRAWN = "withdrawn", _("Withdrawn")

    class Aim(models.TextChoices):
        """Each is named as the figure of a priority row that it adds up."""

        IMPACT = "impact", _("Least impact in the worst case")
        SITE_IMPACT = "site_impact", _("Least impact on site")
        ANNOYED = "annoyed", _("Fewest highly annoyed people")
        SLEEP_DISTURBED = "sleep_disturbed", _("Fewest people with disturbed sleep")

    uuid = models.UUIDField(default=uuid4, unique=True, editable=False)
    name = models.CharField(_("name"), max_length=100)
    budget = money(_("budget"))
    road = models.CharField(
        _("road"), max_length=100, blank=True, help_text=_("Leave it empty for all roads.")
    )
    district = models.CharField(
        _("district"), max_length=100, blank=True, help_text=_("Leave it empty for all districts.")
    )
    aim = models.CharField(
        _("aim"),
        max_length=16,
        choices=Aim,
        default=Aim.IMPACT,
        help_text=_(
            "Safety hazards and priority 1 always go first. "
            "All aims but the worst case need traffic data."
        ),
    )
    status = models.CharField(max_length=16, choices=Status, default=Status.COMPUTING)
    # All that was computed, and the settings it rested on. docs/api.md lists the members.
    figures = models.JSONField(default=dict)
    # By a defect's key, its priority, impact and hazard flag then; and the "newest" key.
    # If the aim is a site figure, "site" has that of each defect.
    basis = models.JSONField(default=dict, editable=False)

    created_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)
    approved_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+"
    )
    approved_at = models.DateTimeField(null=True)
    withdrawn_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+"
    )
    withdrawn_at = models.DateTimeField(null=True)
    withdrawal_reason = models.CharField(max_length=500, blank=True)

    objects = LeasedQuerySet.as_manager()

    class Meta:
        db_table = "priorities_plan"
        ordering = ["-pk"]
        constraints = [
            models.CheckConstraint(condition=models.Q(budget__gte=0), name="budget_not_negative")
        ]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("priorities:plan", args=[self.uuid])

    @property
    def district_label(self) -> str:
        return districts.label(self.district)

    @property
    def aims_at_site(self) -> bool:
        return self.aim != self.Aim.IMPACT

    @property
    def is_approved(self) -> bool:
        return self.status == self.Status.APPROVED

    @property
    def is_frozen(self) -> bool:
        return self.status in (self.Status.APPROVED, self.Status.WITHDRAWN)

    @property
    def pinned_in(self) -> list[Defect]:
        return [pin.defect for pin in self.pins.filter(is_in=True).select_related("defect")]

    @property
    def pinned_out(self) -> list[Defect]:
        return [pin.defect for pin in self.pins.filter(is_in=False).select_related("defect")]


class Pin(models.Model):
    """A defect that a plan must, or must not, include."""

    plan = models.ForeignKey(Plan, models.CASCADE, related_name="pins")
    defect = models.ForeignKey(Defect, models.CASCADE, related_name="+")
    is_in = models.BooleanField()

    class Meta:
        db_table = "priorities_pin"
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["plan", "defect"], name="one_pin")]

    def __str__(self) -> str:
        return f"{self.defect}: {'in' if self.is_in else 'out'}"


class PlanItem(models.Model):
    """A chosen repair, with copies of all that the choice rested on. Items are in list order."""

    plan = models.ForeignKey(Plan, models.CASCADE, related_name="items")
    defect = models.ForeignKey(Defect, models.SET_NULL, null=True, related_name="plan_items")
    barrier = models.CharField(max_length=100)
    values = models.JSONField(help_text="The defect as it was recorded.")
    address = models.CharField(max_length=16)
    lon = models.FloatField()
    lat = models.FloatField()
    priority = models.PositiveSmallIntegerField(choices=Priority, null=True)
    impact = models.FloatField(null=True)
    site_impact = models.FloatField(null=True)
    annoyed = models.FloatField(null=True)
    sleep_disturbed = models.FloatField(null=True)
    site_status = models.CharField(
        max_length=16, blank=True, help_text="As in a priority row. Older plans have none."
    )
    reasons = models.JSONField(help_text="By language.")
    cost = money()
    cost_basis = models.CharField(
        max_length=16, help_text="figure, rate, placeholder, unmeasured or duplicate"
    )
    # From approval until it is taken out, no other plan can have this defect.
    is_binding = models.BooleanField(default=False)
    release_reason = models.CharField(max_length=500, blank=True)

    class Meta:
        db_table = "priorities_planitem"
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["defect"], condition=models.Q(is_binding=True), name="one_binding_plan"
            )
        ]

    def __str__(self) -> str:
        return str(self.values["reference"])

    @property
    def reason(self) -> str:
        return str(self.reasons.get((get_language() or "")[:2], self.reasons["en"]))

    @property
    def site_remark(self) -> str:
        """Why its site figures are missing, or an empty 0."""
        is_plain = self.site_status in ("", SiteStatus.COMPUTED)
        return "" if is_plain else str(SiteStatus(self.site_status).label)

    def as_planned(self) -> Any:
        """The defect with the values that the plan rested on. It has no barrier."""
        return assign(Defect(), self.values)


class Step(models.Model):
    """Defects of a plan that were moved on to a state together, and can be moved back together."""

    plan = models.ForeignKey(Plan, models.CASCADE, related_name="steps")
    state = models.CharField(max_length=16, choices=State)
    # For each defect's key, its earlier state and the key of this step in the repair's history.
    moves = models.JSONField(default=dict)
    made_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+"
    )
    made_at = models.DateTimeField(default=timezone.now)
    undone_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"{self.plan}: {self.state}"


class Backdrop(models.Model):
    """What an approved plan's document shows beside its items, as it was at the approval."""

    plan = models.ForeignKey(Plan, models.CASCADE, related_name="backdrops")
    barrier = models.CharField(max_length=100, blank=True, help_text="Empty for the plan's own.")
    # Each is "barrier", "building", "road:" with its name, or a zone's class, and WKT.
    shapes = models.JSONField(default=list)
    # Each is a photo's UUID, and its defect's id.
    photos = models.JSONField(default=list)
    # The barrier's `chainage`, and what inspectors advise for its repairs.
    chainage = models.JSONField(default=dict)
    advice = models.JSONField(default=list)

    def __str__(self) -> str:
        return f"{self.plan}: {self.barrier}"
