from django.db import models
from django.utils.translation import gettext_lazy as _
from simple_history.models import HistoricalRecords

from core.authors import current_author
from core.model_fields import money
from inspections.models import Defect


class Priority(models.IntegerChoices):
    ACT_NOW = 1, _("Act now")
    REPAIR_SOON = 2, _("Repair soon")
    PLAN = 3, _("Plan")
    OBSERVE = 4, _("Observe")


class State(models.TextChoices):
    OPEN = "open", _("Open")
    PLANNED = "planned", _("Planned")
    ORDERED = "ordered", _("Ordered")
    REPAIRED = "repaired", _("Repaired")
    VERIFIED = "verified", _("Verified")
    DISMISSED = "dismissed", _("Dismissed")


# The states in which a defect is on the list.
OUTSTANDING = (State.OPEN, State.PLANNED, State.ORDERED)
DONE = (State.REPAIRED, State.VERIFIED)


class Repair(models.Model):
    """What the authority has decided about a defect. It is stored with the first decision.

    It is apart from the defect so that deciding never conflicts with an inspector's edit.
    """

    defect = models.OneToOneField(Defect, models.CASCADE, primary_key=True)
    state = models.CharField(_("repair state"), max_length=16, choices=State, default=State.OPEN)
    reason = models.CharField(
        _("reason for the state"),
        max_length=500,
        blank=True,
        help_text=_("Needed for dismissing, and for going back a step."),
    )
    exists_on_site = models.BooleanField(
        _("the damage exists"),
        default=True,
        help_text=_(
            "Untick this when you dismiss a duplicate or a false report. "
            "Otherwise a dismissed leak still adds to its neighbours' noise."
        ),
    )
    priority = models.PositiveSmallIntegerField(
        _("priority set by hand"), choices=Priority, null=True, blank=True
    )
    priority_reason = models.CharField(_("reason for the priority"), max_length=500, blank=True)
    cost = money(
        _("own cost figure"), null=True, blank=True, help_text=_("It replaces the unit rate.")
    )

    # The facts that each decision rested on. `priorities.lapses` compares them with the defect.
    dismissed_values = models.JSONField(default=dict, editable=False)
    priority_values = models.JSONField(default=dict, editable=False)
    cost_values = models.JSONField(default=dict, editable=False)
    order_values = models.JSONField(default=dict, editable=False)

    FACT_FIELDS = ("dismissed_values", "priority_values", "cost_values", "order_values")

    history = HistoricalRecords(get_user=current_author, excluded_fields=FACT_FIELDS)

    class Meta:
        constraints = [
            models.CheckConstraint(
                condition=models.Q(priority=None) | ~models.Q(priority_reason=""),
                name="override_has_a_reason",
            ),
            models.CheckConstraint(
                condition=~models.Q(state="dismissed", reason=""), name="dismissal_has_a_reason"
            ),
        ]

    def __str__(self) -> str:
        return f"{self.defect}: {self.state}"

    @classmethod
    def of(cls, defect: Defect) -> "Repair":
        """The stored row, or a blank one that is not attached to the defect."""
        return getattr(defect, "repair", None) or cls(defect_id=defect.pk)
