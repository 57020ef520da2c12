from django.conf import settings
from django.db import models

from inspections.models import Defect


class Distinction(models.Model):
    """A person's word that two overlapping leaks differ. It holds while both stay as they were."""

    first = models.ForeignKey(Defect, models.CASCADE, related_name="+")
    second = models.ForeignKey(Defect, models.CASCADE, related_name="+")
    first_values = models.JSONField()
    second_values = models.JSONField()
    decided_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+"
    )
    decided_at = models.DateTimeField(auto_now=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["first", "second"], name="one_distinction"),
            models.CheckConstraint(
                condition=models.Q(first__lt=models.F("second")), name="distinction_in_order"
            ),
        ]

    def __str__(self) -> str:
        return f"{self.first} ≠ {self.second}"
