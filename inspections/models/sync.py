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
    sent_by = _person(null=True)
    file_name = models.CharField(max_length=255, blank=True, help_text="If a file said it.")
    sent_at = models.DateTimeField(auto_now_add=True)

    decision = models.CharField(max_length=8, choices=Decision, blank=True, db_index=True)
    decided_by = _person(null=True)
    decided_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["pk"]
        verbose_name = _("conflict")
        verbose_name_plural = _("conflicts")

    def __str__(self) -> str:
        return f"{self.subject}, {self.file_name or self.sent_by}"


class HeldRecord(models.Model):
    """A tablet's record about a barrier or a defect that is gone. A person decides."""

    class Cause(models.TextChoices):
        BARRIER = "barrier", _("The barrier is no longer in the register")
        DEFECT = "defect", _("The defect has been deleted")

    cause = models.CharField(max_length=16, choices=Cause)
    about = models.UUIDField(db_index=True, help_text="The barrier or defect that is gone.")
    name = models.CharField(max_length=100, help_text="Its id.")
    # As JSON text, since PostgreSQL's JSON type refuses some strings.
    record = models.TextField()
    label = models.CharField(max_length=200, blank=True)
    reports_hazard = models.BooleanField(default=False)
    sent_by = _person()
    sent_at = models.DateTimeField(auto_now_add=True)

    # Later records about the same barrier go there too.
    assigned_to = models.ForeignKey("Barrier", models.SET_NULL, null=True, related_name="+")
    decision = models.CharField(max_length=8, choices=Conflict.Decision, blank=True, db_index=True)
    decided_by = _person(null=True)
    decided_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.label or self.name
