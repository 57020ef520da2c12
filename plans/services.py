"""Every change to a plan goes through here."""

from collections.abc import Mapping
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from core import waking
from inspections.models import Defect
from plans import backdrops, candidates, notices, tasks
from plans.drafts import outdated
from plans.errors import PlanError
from plans.models import Pin, Plan, PlanningSettings
from plans.steps import ADVANCES, advance
from priorities import repairs
from priorities.models import Assessment, State

__all__ = [
    "ADVANCES",
    "PlanError",
    "advance",
    "approve",
    "delete",
    "outdated",
    "save",
    "take_out",
    "withdraw",
]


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
    bars = candidates.find_bars(candidates.twin_sets()) if any(pins.values()) else {}
    for defect, is_in in pins.items():
        if is_in and defect.pk in bars:
            cause, name = bars[defect.pk]
            message = f"{defect}: {notices.LEFT_OUT[cause] % {'name': name}}"
            raise ValidationError({"pinned_in": message})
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
    # Two drafts may hold the same opening. Of two approvals at once, the second must see the first.
    PlanningSettings.objects.select_for_update().first()
    list(Defect.objects.filter(plan_items__plan=plan).select_for_update(of=["self"]).order_by("pk"))
    if cause := outdated(plan):
        raise PlanError("plan_outdated", cause)
    plan.status, plan.approved_by, plan.approved_at = Plan.Status.APPROVED, user, timezone.now()
    plan.save()
    plan.items.update(is_binding=True)
    backdrops.freeze(plan)
    for defect in Defect.objects.filter(plan_items__plan=plan):
        repairs.decide(defect, {"state": State.PLANNED, "reason": plan.name})
    return plan


@transaction.atomic
def withdraw(plan: Plan, user: Any, reason: str, cancel_orders: bool = False) -> Plan:
    """Its planned defects are open again. Ordered ones stay so, unless the orders are cancelled."""
    plan = _approved(plan, reason)
    plan.status, plan.withdrawal_reason = Plan.Status.WITHDRAWN, reason
    plan.withdrawn_by, plan.withdrawn_at = user, timezone.now()
    plan.save()
    _release(plan.items.all(), reason, cancel_orders)
    return plan


@transaction.atomic
def take_out(plan: Plan, defect: Defect, reason: str) -> None:
    """Free one defect for other plans. The plan's documents go on showing it."""
    items = _approved(plan, reason).items.filter(defect=defect, is_binding=True)
    if not items.exists():
        raise ValidationError({"defect": _("This defect is not in the plan.")})
    _release(items, reason, cancel_orders=True)


def _release(items: Any, reason: str, cancel_orders: bool) -> None:
    states = [State.PLANNED, *[State.ORDERED] * cancel_orders]
    binding = items.filter(is_binding=True)
    defects = Defect.objects.filter(pk__in=binding.values("defect"), repair__state__in=states)
    for defect in defects.order_by("pk"):
        repairs.decide(defect, {"state": State.OPEN, "reason": reason})
    binding.update(is_binding=False, release_reason=reason)


def _approved(plan: Plan, reason: str) -> Plan:
    plan = Plan.objects.select_for_update().get(pk=plan.pk)
    if not plan.is_approved:
        raise PlanError("plan_not_approved", _("Approve the plan first."))
    if not reason.strip():
        raise ValidationError({"reason": _("Give a reason.")})
    return plan


def _draft(plan: Plan) -> Plan:
    plan = Plan.objects.select_for_update().get(pk=plan.pk)
    if plan.is_frozen:
        raise PlanError("plan_frozen", _("An approved plan cannot be changed."))
    return plan
