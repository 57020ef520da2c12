"""The steps on an approved plan that ask first."""

from uuid import UUID

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from core.forms import add_errors
from desk import forms
from desk.views.plans import may_plan
from inspections.models import Defect
from plans import notices, services, steps
from plans.models import Plan
from priorities.models import State

# Django takes at most 1,000 fields in a request.
_MOST_ROWS = 900


@may_plan
def mark_repaired(request: HttpRequest, uuid: UUID) -> HttpResponse:
    plan, form = get_object_or_404(Plan, uuid=uuid), forms.RepairedForm(request.POST or None)
    barrier = request.GET.get("barrier", "").replace("\0", "")
    defects = steps.movable(plan, State.REPAIRED, barrier).select_related("barrier", "damage_type")
    ticked = set(request.POST.getlist("defect"))
    if form.is_valid():
        uuids = {token.partition(":")[0] for token in ticked}
        asked = [each for each in defects if str(each.uuid) in uuids]
        seen = {each.uuid: each.version for each in asked if _token(each) in ticked}
        try:
            count = steps.advance(
                plan, State.REPAIRED, barrier, form.cleaned_data["on"], seen, request.user
            )
        except services.PlanError as error:
            form.add_error(None, str(error))
        except ValidationError as error:
            add_errors(form, error)
        else:
            messages.success(request, _("Defects moved on: %(count)s") % {"count": count})
            if left := [each.reference for each in asked if each.uuid not in seen]:
                text = _("Left alone, because they have changed since: %(names)s.")
                messages.warning(request, text % {"names": notices.listed(left, 30)})
            return redirect(plan)
    doubted = steps.doubted(defects)
    rows = [
        (
            each,
            _token(each),
            each.pk in doubted,
            _token(each) in ticked if form.is_bound else each.pk not in doubted,
        )
        for each in defects[:_MOST_ROWS]
    ]
    context = {"plan": plan, "form": form, "rows": rows, "more": defects.count() - len(rows)}
    return render(request, "desk/plan_repaired.html", context)


@may_plan
def withdraw(request: HttpRequest, uuid: UUID, defect: UUID | None = None) -> HttpResponse:
    """Withdraws the whole plan, or takes one defect out of it."""
    plan, form = get_object_or_404(Plan, uuid=uuid), forms.WithdrawalForm(request.POST or None)
    chosen = get_object_or_404(Defect, uuid=defect) if defect else None
    if chosen:
        del form.fields["cancel_orders"]
    if form.is_valid():
        try:
            if chosen:
                services.take_out(plan, chosen, **form.cleaned_data)
            else:
                services.withdraw(plan, request.user, **form.cleaned_data)
        except services.PlanError as error:
            form.add_error(None, str(error))
        except ValidationError as error:
            add_errors(form, error)
        else:
            return redirect(plan)
    context = {
        "plan": plan,
        "form": form,
        "defect": chosen,
        "planned": steps.movable(plan, State.ORDERED).filter(repair__state=State.PLANNED).count(),
        "ordered": steps.movable(plan, State.REPAIRED).filter(repair__state=State.ORDERED).count(),
    }
    return render(request, "desk/plan_withdrawal.html", context)


def _token(defect: Defect) -> str:
    return f"{defect.uuid}:{defect.stamp()}"
