from typing import Any

from django.conf import settings
from django.contrib.contenttypes.fields import GenericForeignKey
from django.contrib.contenttypes.models import ContentType
from django.core.serializers.json import DjangoJSONEncoder
from django.db import models
from django.utils.translation import gettext_lazy as _


def _person(**options: Any) -> "models.ForeignKey[Any, Any]":
    return models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+", **options)


class Receipt(models.Model):
    """A tablet's record that has been dealt with, so that a replay, however late, does nothing."""

    class Outcome(models.TextChoices):
        STORED = "stored"
        CONFLICT = "conflict"

    record = models.UUIDField()
    digest = models.CharField(max_length=64)
    user = _person()
    outcome = models.CharField(max_length=16, choices=Outcome, default=Outcome.STORED)
    received_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["record", "digest"], name="one_receipt")]

    def __str__(self) -> str:
        return f"{self.record}: {self.outcome}"


class Conflict(models.Model):
    """Values that were sent for something that had changed meanwhile. A person decides."""

    class Decision(models.TextChoices):
        KEPT = "kept", _("The stored version was kept")
        TAKEN = "taken", _("The sent version was taken")

    subject_type = models.ForeignKey(ContentType, models.PROTECT)
    subject_id = models.BigIntegerField(db_index=True)
    subject = GenericForeignKey("subject_type", "subject_id")
    values = models.JSONField(encoder=DjangoJSONEncoder)
    sent_by = _person()
    sent_at = models.DateTimeField(auto_now_add=True)

    decision = models.CharField(max_length=8, choices=Decision, blank=True, db_index=True)
    decided_by = _person(null=True)
    decided_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["pk"]
        verbose_name = _("conflict")
        verbose_name_plural = _("conflicts")

    def __str__(self) -> str:
        return f"{self.subject}, {self.sent_by}"
