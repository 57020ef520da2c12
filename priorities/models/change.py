from django.db import models
from django.utils import timezone

from core.models import SingleRow


class Change(models.Model):
    """Says that something was saved or deleted. `priorities.feed` explains the numbering."""

    kind = models.CharField(max_length=16)
    uuid = models.UUIDField(db_index=True)
    changed_at = models.DateTimeField(default=timezone.now)
    number = models.BigIntegerField(null=True, unique=True)

    def __str__(self) -> str:
        return f"{self.kind} {self.uuid}"


class Feed(SingleRow):
    """A cursor is a change's number plus this offset, which each restore raises."""

    offset = models.BigIntegerField(default=0)

    def __str__(self) -> str:
        return str(self.offset)
