from typing import Any, Self

from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from inspections.models import Defect


class LapseQuerySet(models.QuerySet["Lapse"]):
    def unseen(self) -> Self:
        return self.filter(seen_at=None)

    def mark_seen(self, user: Any = None) -> int:
        """Without a user, later events have settled them."""
        return self.unseen().update(seen_at=timezone.now(), seen_by=user)


class Lapse(models.Model):
    """Tells the engineers that a decision or a measurement has lost the facts it rested on."""

    class Kind(models.TextChoices):
        PRIORITY = "priority", _("The priority set by hand has lapsed")
        COST = "cost", _("The own cost figure has lapsed")
        DISMISSAL = "dismissal", _("The dismissal has lapsed")
        ORDER = "order", _("The repair was planned for other damage")
        REPAIR = "repair", _("It was marked as repaired, and is open again")
        MEASUREMENT = "measurement", _("The measurement no longer counts")
        TAU = "tau", _("The entered τ no longer counts")
        DELETION = "deletion", _("It had been deleted, and is back as a safety hazard")
        DUPLICATE = "duplicate", _("It may have been repaired as another defect")

    defect = models.ForeignKey(Defect, models.CASCADE, related_name="lapses")
    kind = models.CharField(max_length=16, choices=Kind)
    was = models.CharField(max_length=600, blank=True, help_text="What had been decided.")
    changes = models.JSONField(default=list, help_text="Each is a name, before and after.")
    # For a measurement or a τ, which stays stored: its facts, so that it lapses only once.
    basis = models.JSONField(default=dict)
    lapsed_at = models.DateTimeField(default=timezone.now)
    seen_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+"
    )
    seen_at = models.DateTimeField(null=True, db_index=True)

    objects = LapseQuerySet.as_manager()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.defect}: {self.kind}"
