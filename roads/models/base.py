import uuid
from typing import Any

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from core.spatial.models import Located
from roads import names

# Stands for the empty key in an address.
UNNAMED = "-"


class OfRoad(models.Model):
    """Something that belongs to a road by that road's name."""

    uuid = models.UUIDField(default=uuid.uuid4, unique=True, editable=False)
    road = models.CharField(_("road"), max_length=100, help_text=_("Its number, such as A 5."))
    key = models.CharField(max_length=200, blank=True, db_index=True, editable=False)
    edited_at = models.DateTimeField(null=True, blank=True, editable=False)
    edited_by = models.ForeignKey(
        settings.AUTH_USER_MODEL,
        models.PROTECT,
        null=True,
        blank=True,
        editable=False,
        related_name="+",
    )

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.key = names.key_of(self.label)
        super().save(*args, **kwargs)

    def get_absolute_url(self) -> str:
        """Its road's page."""
        return reverse("roads:road", args=[self.key or UNNAMED])

    @property
    def label(self) -> str:
        return self.road


class Mapped(OfRoad, Located):
    """What comes in layers. The next file of a layer changes only what no person has changed."""

    reference = models.CharField(_("id"), max_length=200, blank=True, db_index=True)
    layer = models.CharField(_("layer"), max_length=200, blank=True, editable=False, db_index=True)
    file_name = models.CharField(_("file"), max_length=255, blank=True, editable=False)
    # For each field that a person has changed, what the file has, as JSON.
    edits = models.JSONField(default=dict, blank=True, editable=False)

    class Meta:
        abstract = True

    def index(self) -> None:
        self.key = names.key_of(self.label)
        super().index()
