from django.db import models
from django.utils import timezone


class Change(models.Model):
    """Says that something was saved or deleted. `priorities.feed` explains the numbering."""

    kind = models.CharField(max_length=16)
    uuid = models.UUIDField(db_index=True)
    changed_at = models.DateTimeField(default=timezone.now)
    number = models.BigIntegerField(null=True, unique=True)

    def __str__(self) -> str:
        return f"{self.kind} {self.uuid}"
