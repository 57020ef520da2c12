import uuid
from datetime import date
from typing import Any, Self

from django.conf import settings
from django.db import models
from django.db.models import Case, Exists, OuterRef, Q, Subquery, When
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
KIND_CHOICES = [each for each in _Kind.choices if each[0] in COUNTING_KINDS]


class AssignmentQuerySet(models.QuerySet["Assignment"]):
    def done(self) -> Self:
        return self.filter(_is_done())

    def open(self) -> Self:
        return self.exclude(_is_done())

    def overdue(self) -> Self:
        return self.open().filter(due_on__lt=timezone.localdate())

    def visible_to(self, user: Any) -> Self:
        """Inspectors get their own. Those who plan or only read get all."""
        return self.filter(inspector=user) if only_inspects(user) else self

    def with_progress(self) -> Self:
        """Adds `front_seen_on` and `back_seen_on`, which `done_on` and `state` need."""
        return self.annotate(**{f"{face}_seen_on": _first_seen(face) for face in Face.values})


class Assignment(models.Model):
    """An inspection that an engineer has asked of someone. The inspections show if it is done."""

    class State(models.TextChoices):
        OPEN = "open", _("Open")
        OVERDUE = "overdue", _("Overdue")
        DONE = "done", _("Done")

    uuid = models.UUIDField(default=uuid.uuid4, unique=True, editable=False)
    barrier = models.ForeignKey(
        Barrier, models.CASCADE, verbose_name=_("barrier"), related_name="assignments"
    )
    kind = models.CharField(_("kind"), max_length=16, choices=KIND_CHOICES)
    inspector = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, verbose_name=_("inspector"), related_name="+"
    )
    due_on = models.DateField(_("due on"))
    note = models.CharField(_("note"), max_length=1000, blank=True)
    assigned_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, editable=False, related_name="+"
    )
    assigned_on = models.DateField(_("assigned on"), default=timezone.localdate, editable=False)
    # These never count for it. A date cannot tell them from one that follows on the same day.
    finished_before = models.ManyToManyField(Inspection, editable=False, related_name="+")

    objects = AssignmentQuerySet.as_manager()

    front_seen_on: date | None
    back_seen_on: date | None

    class Meta:
        ordering = ["due_on", "pk"]
        verbose_name = _("assignment")
        verbose_name_plural = _("assignments")

    def __str__(self) -> str:
        return f"{self.barrier.reference}: {self.get_kind_display()}"

    @property
    def done_on(self) -> date | None:
        days = [day for day in (self.front_seen_on, self.back_seen_on) if day]
        if self.kind == _Kind.SPECIAL:
            return min(days, default=None)
        return max(days) if len(days) == len(Face) else None

    @property
    def state(self) -> State:
        if self.done_on:
            return self.State.DONE
        return self.State.OVERDUE if self.due_on < timezone.localdate() else self.State.OPEN


def only_inspects(user: Any) -> bool:
    may_plan = user.has_perm("inspections.change_assignment")
    return bool(user.has_perm("inspections.add_inspection") and not may_plan)


def _counting(kind: str, face: str) -> models.QuerySet[Inspection]:
    """The inspections of a face that count for the outer query's assignment."""
    earlier = Assignment.finished_before.through.objects.filter(
        assignment=OuterRef(OuterRef("pk")), inspection=OuterRef("pk")
    )
    return Inspection.objects.filter(
        ~Exists(earlier),
        barrier=OuterRef("barrier"),
        date__gte=OuterRef("assigned_on"),
        is_finished=True,
        kind__in=COUNTING_KINDS[kind],
        side__in=(face, Inspection.Side.BOTH),
    )


def _first_seen(face: str) -> Case:
    days = {kind: _counting(kind, face).order_by("date").values("date") for kind in COUNTING_KINDS}
    return Case(*(When(kind=kind, then=Subquery(rows[:1])) for kind, rows in days.items()))


def _is_done() -> Q:
    """Both faces must have been seen since, on one walk or two. A special one needs either."""
    found = Q()
    for kind in COUNTING_KINDS:
        front, back = (Q(Exists(_counting(kind, face))) for face in Face)
        found |= Q(kind=kind) & (front | back if kind == _Kind.SPECIAL else front & back)
    return found
