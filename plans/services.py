"""Every change to a plan goes through here."""

from collections.abc import Mapping
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.text import get_text_list
from django.utils.translation import gettext as _

from core import waking
from inspections.models import Defect
from inspections.models.fields import plain
from plans import choosing, rates, tasks
from plans.models import Pin, Plan, PlanItem, PlanningSettings, Rate
from priorities import repairs
from priorities.models import Assessment, State

_MOST_NAMED = 5
# The states that a plan's defects can be moved on to, and those that they move from.
_FROM: dict[str, list[State]] = {
    State.ORDERED.value: [State.PLANNED],
    State.REPAIRED.value: [State.PLANNED, State.ORDERED],
    State.VERIFIED.value: [State.REPAIRED],
}
ADVANCES = list(_FROM)


class PlanError(Exception):
    """The plan is not in a state that allows this. `code` is the API's error code."""

    def __init__(self, code: str, message: str) -> None:
        super().__init__(message)
        self.code = code


@transaction.atomic
def save(plan: Plan, values: Mapping[str, Any], pins: Mapping[Defect, bool | None] = {}) -> Plan:
    """Create or change a draft, and have it computed again. A pin of None is taken away."""
    if plan.pk:
        plan = _draft(plan)
    for name, value in values.items():
        setattr(plan, name, value)
    plan.status, plan.figures = Plan.Status.COMPUTING, {}
    plan.void_lease()
    plan.save()
    plan.items.all().delete()
    for defect, is_in in pins.items():
        if is_in and not Assessment.objects.filter(defect=defect, state=State.OPEN).exists():
            message = _("%(id)s is not open, so it cannot be planned.") % {"id": defect.reference}
            raise ValidationError({"pinned_in": message})
        plan.pins.filter(defect=defect).delete()
        if is_in is not None:
            Pin.objects.create(plan=plan, defect=defect, is_in=is_in)
    waking.wake_on_commit(tasks.compute_plans)
    return plan


@transaction.atomic
def delete(plan: Plan) -> None:
    _draft(plan).delete()


@transaction.atomic
def approve(plan: Plan, user: Any, revision: str | None = None) -> Plan:
    """Freeze the plan and mark its defects as planned. `revision` is the one that the user saw."""
    plan = _draft(plan)
    if plan.status != Plan.Status.DRAFT or not plan.items.exists():
        raise PlanError("plan_not_ready", _("Only a computed plan with repairs can be approved."))
    if revision not in (None, str(plan.revision)):
        raise PlanError("plan_outdated", _("The plan has been changed. Look at it again."))
    # Two drafts may hold the same defect. Of two approvals at once, the second must see the first.
    list(Defect.objects.filter(plan_items__plan=plan).select_for_update(of=["self"]).order_by("pk"))
    if cause := outdated(plan):
        raise PlanError("plan_outdated", cause)
    plan.status, plan.approved_by, plan.approved_at = Plan.Status.APPROVED, user, timezone.now()
    plan.save()
    for defect in Defect.objects.filter(plan_items__plan=plan):
        repairs.decide(defect, {"state": State.PLANNED, "reason": plan.name})
    return plan


def outdated(plan: Plan) -> str | None:
    """Why a draft's figures no longer hold, if they do not."""
    by_code = Rate.objects.in_bulk()
    items = plan.items.select_related("defect__assessment", "defect__repair", "defect__damage_type")
    changed = [str(item) for item in items if not _still_holds(item, by_code)]
    if changed:
        names: list[Any] = changed[:_MOST_NAMED] + ["…"] * (len(changed) > _MOST_NAMED)
        message = _("Since it was computed, %(names)s changed. Compute the plan again.")
        return message % {"names": get_text_list(names, _("and"))}
    if plan.figures["setup_cost"] != str(PlanningSettings.current().setup_cost):
        return _("The set-up cost has changed. Compute the plan again.")
    hazards = Assessment.objects.filter(
        state=State.OPEN,
        defect__safety_hazard=True,
        defect__updated_at__gt=plan.figures["computed_at"],
    )
    if (hazards.filter(defect__barrier__road=plan.road) if plan.road else hazards).exists():
        return _("A safety hazard has been reported since. Compute the plan again.")
    return None


@transaction.atomic
def advance(plan: Plan, state: str, barrier: str = "") -> int:
    """Move an approved plan's defects, or one barrier's, on to a state. Returns how many moved."""
    if not plan.is_approved:
        raise PlanError("plan_not_approved", _("Approve the plan first."))
    items = plan.items.filter(barrier=barrier) if barrier else plan.items.all()
    defects = Defect.objects.filter(pk__in=items.values("defect"), repair__state__in=_FROM[state])
    moved = [
        repairs.decide(each, {"state": state, "reason": plan.name})
        for each in defects.order_by("pk")
    ]
    return len(moved)


def _still_holds(item: PlanItem, by_code: Mapping[str, Rate]) -> bool:
    if item.defect is None:
        return False
    now = item.defect.assessment
    # A change nearby moves an impact a little. That does not void the plan.
    is_alike = abs((now.impact or 0) - (item.impact or 0)) <= 0.05 * (item.impact or 0) + 0.01
    return (
        (now.state, now.priority) == (State.OPEN, item.priority)
        and is_alike
        and plain(item.defect, choosing.FROZEN_FIELDS) == item.values
        and rates.cost_of(item.defect, by_code).amount == item.cost
    )


def _draft(plan: Plan) -> Plan:
    plan = Plan.objects.select_for_update().get(pk=plan.pk)
    if plan.is_approved:
        raise PlanError("plan_frozen", _("An approved plan cannot be changed."))
    return plan
