import uuid
from typing import Self

from django.conf import settings
from django.db import models
from django.db.models import Exists, OuterRef, Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from inspections.models.barrier import Barrier
from inspections.models.inspection import Face, Inspection

_Kind = Inspection.Kind

# The kinds that can be assigned, each with those that count for it: itself and the fuller ones.
COUNTING_KINDS: dict[str, tuple[str, ...]] = {
    _Kind.MAIN: (_Kind.MAIN,),
    _Kind.ROUTINE: (_Kind.ROUTINE, _Kind.MAIN),
    _Kind.SPECIAL: (_Kind.SPECIAL, _Kind.ROUTINE, _Kind.MAIN),
}


class AssignmentQuerySet(models.QuerySet["Assignment"]):
    def done(self) -> Self:
        return self.filter(_is_done())

    def open(self) -> Self:
        return self.exclude(_is_done())


class Assignment(models.Model):
    """An inspection that an engineer has asked of someone. The inspections show if it is done."""

    uuid = models.UUIDField(default=uuid.uuid4, unique=True, editable=False)
    barrier = models.ForeignKey(
        Barrier, models.CASCADE, verbose_name=_("barrier"), related_name="assignments"
    )
    kind = models.CharField(
        _("kind"),
        max_length=16,
        choices=[each for each in _Kind.choices if each[0] in COUNTING_KINDS],
    )
    inspector = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, verbose_name=_("inspector"), related_name="+"
    )
    due_on = models.DateField(_("due on"))
    note = models.CharField(_("note"), max_length=1000, blank=True)
    assigned_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, editable=False, related_name="+"
    )
    assigned_on = models.DateField(_("assigned on"), default=timezone.localdate, editable=False)

    objects = AssignmentQuerySet.as_manager()

    class Meta:
        ordering = ["due_on", "pk"]
        verbose_name = _("assignment")
        verbose_name_plural = _("assignments")

    def __str__(self) -> str:
        return f"{self.barrier.reference}: {self.get_kind_display()}"


def _is_done() -> Q:
    """Both faces must have been seen since, on one walk or two. A special one needs either."""
    since = Inspection.objects.filter(
        barrier=OuterRef("barrier"), date__gte=OuterRef("assigned_on"), is_finished=True
    )
    found = Q()
    for kind, counting in COUNTING_KINDS.items():
        front, back = (
            Q(Exists(since.filter(kind__in=counting, side__in=(face, Inspection.Side.BOTH))))
            for face in Face
        )
        found |= Q(kind=kind) & (front | back if kind == _Kind.SPECIAL else front & back)
    return found
