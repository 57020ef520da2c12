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
from inspections.models import Defect
from inspections.models.fields import assign
from priorities.models.repair import Priority


class Plan(Leased):
    """A budget and the repairs chosen for it. Once approved, neither it nor its items change."""

    class Status(models.TextChoices):
        COMPUTING = "computing", _("Being computed")
        DRAFT = "draft", _("Draft")
        APPROVED = "approved", _("Approved")
        FAILED = "failed", _("Failed")

    uuid = models.UUIDField(default=uuid4, unique=True, editable=False)
    name = models.CharField(_("name"), max_length=100)
    budget = money(_("budget"))
    road = models.CharField(
        _("road"), max_length=100, blank=True, help_text=_("Leave it empty for all roads.")
    )
    status = models.CharField(max_length=16, choices=Status, default=Status.COMPUTING)
    # All that was computed, and the settings it rested on. docs/api.md lists the members.
    figures = models.JSONField(default=dict)

    created_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)
    approved_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+"
    )
    approved_at = models.DateTimeField(null=True)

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
    def is_approved(self) -> bool:
        return self.status == self.Status.APPROVED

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
    reasons = models.JSONField(help_text="By language.")
    cost = money()
    cost_basis = models.CharField(
        max_length=16, help_text="figure, rate, placeholder or unmeasured"
    )

    class Meta:
        db_table = "priorities_planitem"
        ordering = ["pk"]

    def __str__(self) -> str:
        return str(self.values["reference"])

    @property
    def reason(self) -> str:
        return str(self.reasons.get((get_language() or "")[:2], self.reasons["en"]))

    def as_planned(self) -> Any:
        """The defect with the values that the plan rested on. It has no barrier."""
        return assign(Defect(), self.values)
