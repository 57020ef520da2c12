"""Moving an approved plan's defects on, and back."""

from collections.abc import Mapping
from datetime import date
from typing import Any
from uuid import UUID

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from core.authors import current_author
from inspections.models import Defect
from plans.errors import PlanError
from plans.models import Plan, Step
from priorities import repairs
from priorities.models import Lapse, Repair, State

# The states that a plan's defects can be moved on to, and those that they move from.
_FROM: dict[str, list[State]] = {
    # A plan's defect is open again if an inspector has found it after its repair.
    State.ORDERED.value: [State.OPEN, State.PLANNED],
    State.REPAIRED.value: [State.PLANNED, State.ORDERED],
    State.VERIFIED.value: [State.REPAIRED],
}
ADVANCES = list(_FROM)


def movable(plan: Plan, state: str, barrier: str = "") -> QuerySet[Defect]:
    items = plan.items.filter(is_binding=True)
    items = items.filter(barrier=barrier) if barrier else items
    defects = Defect.objects.filter(pk__in=items.values("defect"), repair__state__in=_FROM[state])
    return defects.order_by("pk")


def doubted(defects: QuerySet[Defect], day: date | None = None) -> set[int]:
    """Those that have changed since they were planned, or were still seen after that day."""
    lapsed = Lapse.objects.unseen().filter(kind=Lapse.Kind.ORDER, defect__in=defects)
    found = set(lapsed.values_list("defect", flat=True))
    if day:
        later = defects.filter(
            findings__inspection__date__gt=day,
            findings__result__in=("new", "confirmed", "remeasured"),
        )
        found |= set(later.values_list("pk", flat=True))
    return found


@transaction.atomic
def advance(
    plan: Plan,
    state: str,
    barrier: str = "",
    day: date | None = None,
    seen: Mapping[UUID, int] | None = None,
    user: Any = None,
) -> int:
    """Move an approved plan's defects, or one barrier's, on to a state. Returns how many moved.

    `day` is that of a repair. `seen` names the defects to move, each with the version that the user
    saw. Without it, one that has changed since it was planned is not marked as repaired.
    """
    plan = Plan.objects.select_for_update().get(pk=plan.pk)
    if not plan.is_approved:
        raise PlanError("plan_not_approved", _("Approve the plan first."))
    rows, values = movable(plan, state, barrier), {"state": state, "reason": plan.name}
    defects = list(rows.select_for_update(of=["self"]))
    if seen is not None:
        defects = [each for each in defects if seen.get(each.uuid) == each.version]
    elif state == State.REPAIRED:
        left = doubted(rows, day)
        defects = [each for each in defects if each.pk not in left]
    step = Step(plan=plan, state=state, made_by=user or current_author())
    for defect in defects:
        before = defect.repair.state
        try:
            repairs.decide(defect, values | ({"repaired_on": day} if day else {}))
        except ValidationError as error:
            raise ValidationError({"on": f"{defect}: {' '.join(error.messages)}"}) from None
        step.moves[str(defect.pk)] = [before, _last_decision(defect.pk)]
    if step.moves:
        step.save()
    return len(step.moves)


def last_step(plan: Plan) -> Step | None:
    return plan.steps.filter(undone_at=None).first() if plan.is_approved else None


@transaction.atomic
def undo(plan: Plan, key: int | None = None) -> list[str]:
    """Take the latest step back, if it has this key. Returns the ids of the defects left alone."""
    step = last_step(Plan.objects.select_for_update().get(pk=plan.pk))
    if step is None or key not in (None, step.pk):
        raise PlanError("plan_outdated", _("This step cannot be taken back any more."))
    left, earlier = [], plan.steps.filter(undone_at=None, pk__lt=step.pk)
    restored = {}
    for defect in Defect.objects.select_for_update().filter(pk__in=step.moves).order_by("pk"):
        before, decision = step.moves[str(defect.pk)]
        if _last_decision(defect.pk) == decision:
            repairs.decide(
                defect, {"state": before, "reason": _("Taken back: %(plan)s") % {"plan": plan}}
            )
            restored[str(defect.pk)] = _last_decision(defect.pk)
        else:
            left.append(defect.reference)
    for each in earlier:  # So that the step before can be taken back in turn.
        for name in each.moves.keys() & restored.keys():
            if each.state == step.moves[name][0]:
                each.moves[name][1] = restored[name]
        each.save()
    step.undone_at = timezone.now()
    step.save()
    return left


def _last_decision(key: int) -> int:
    return int(Repair.history.filter(defect_id=key).latest("history_id").history_id)
