from pathlib import Path
from typing import Any
from uuid import uuid4

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from core.leases import Leased, LeasedQuerySet


class Kind(models.TextChoices):
    BARRIERS = "barriers", _("Barriers")
    ZONES = "zones", _("Zones")
    BUILDINGS = "buildings", _("Buildings")
    DEFECTS = "defects", _("Defects")
    ROADS = "roads", _("Roads or kilometre posts")
    TERRAIN = "terrain", _("Terrain")
    OSM = "osm", _("OpenStreetMap: barriers, roads, zones and buildings")

    @classmethod
    def open_to(cls, user: Any) -> list["Kind"]:
        if user.has_perm("imports.add_job"):
            return list(cls)
        return [cls.DEFECTS] if user.has_perm("imports.import_defects") else []


class Mapping(models.Model):
    """How to read a kind of file that comes again and again."""

    name = models.CharField(_("name"), max_length=100)
    kind = models.CharField(_("kind"), max_length=16, choices=Kind)
    options = models.JSONField(default=dict)

    class Meta:
        ordering = ["kind", "name"]
        verbose_name = _("saved mapping")
        verbose_name_plural = _("saved mappings")
        constraints = [models.UniqueConstraint(fields=["kind", "name"], name="mapping_name_unique")]

    def __str__(self) -> str:
        return f"{self.name} ({self.get_kind_display()})"


class Job(Leased):
    """An uploaded file on its way in. It is checked, as often as needed, and then imported."""

    class Status(models.TextChoices):
        CHECKING = "checking", _("Being checked")
        CHECKED = "checked", _("Checked")
        IMPORTING = "importing", _("Being imported")
        DONE = "done", _("Imported")

    RUNNING = (Status.CHECKING, Status.IMPORTING)

    uuid = models.UUIDField(default=uuid4, unique=True)
    kind = models.CharField(max_length=16, choices=Kind)
    file_name = models.CharField(max_length=255)
    roads_name = models.CharField(max_length=255, blank=True)
    options = models.JSONField(default=dict)
    status = models.CharField(max_length=16, choices=Status, default=Status.CHECKING)
    # What the last run found: columns, problems, notes and counts.
    report = models.JSONField(default=dict)
    language = models.CharField(max_length=8)
    created_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)
    # When the run that is under way began.
    claimed_at = models.DateTimeField(null=True)

    objects = LeasedQuerySet.as_manager()

    class Meta:
        ordering = ["-pk"]
        permissions = [("import_defects", "Can import defects")]

    def __str__(self) -> str:
        return self.file_name

    def get_absolute_url(self) -> str:
        return reverse("imports:job", args=[self.uuid])

    @property
    def folder(self) -> Path:
        return settings.DATA_DIR / "imports" / self.uuid.hex

    @property
    def is_running(self) -> bool:
        return self.status in self.RUNNING

    @property
    def is_ready(self) -> bool:
        """Whether the last check found no problem, and left no question."""
        unanswered = (
            self.report.get("overlaps", {}).keys() - self.options.get("overlaps", {}).keys()
        )
        return bool(self.report["counts"]) and not unanswered

    @property
    def percent(self) -> int:
        """From a file, since the import's transaction hides what it writes to the database."""
        try:
            return int((self.folder / "progress").read_text())
        except (OSError, ValueError):
            return 0


class Run(Leased):
    """An import that was stored, from a page or by the command. It can be taken back."""

    class Status(models.TextChoices):
        DONE = "done", _("Imported")
        UNDOING = "undoing", _("Being taken back")
        UNDONE = "undone", _("Taken back")

    uuid = models.UUIDField(unique=True)
    kind = models.CharField(max_length=16, choices=Kind)
    file_name = models.CharField(max_length=255)
    counts = models.JSONField(default=dict)
    status = models.CharField(max_length=16, choices=Status, default=Status.DONE)
    created_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+"
    )
    created_at = models.DateTimeField(auto_now_add=True)
    undone_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+"
    )
    undone_at = models.DateTimeField(null=True)
    language = models.CharField(max_length=8, default="en")
    # What taking it back did: an `exchange.summary.Undoing`.
    undoing = models.JSONField(default=dict)

    objects = LeasedQuerySet.as_manager()

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.file_name

    def get_absolute_url(self) -> str:
        return reverse("imports:run", args=[self.uuid])
