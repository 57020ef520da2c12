from collections.abc import Callable
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.contrib.auth.decorators import permission_required
from django.core.exceptions import BadRequest, ValidationError
from django.core.paginator import Paginator
from django.db import transaction
from django.db.models import Count, Q, Sum
from django.forms import ModelForm
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from catalog.models import DamageCode, DamageType
from desk import forms, moved_places
from desk.reports import plan as report
from desk.reports import plan_gains
from desk.scope import Scope, opens_in_usual_district
from desk.views import plan_documents
from exchange.documents import Document
from inspections import districts
from plans import candidates, notices, services, steps
from plans.models import Plan, PlanningSettings, Rate
from priorities import on_site
from priorities.models import State

may_read = permission_required("plans.view_plan", raise_exception=True)
may_plan = permission_required("plans.change_plan", raise_exception=True)


@may_read
@opens_in_usual_district
def plan_list(request: HttpRequest) -> HttpResponse:
    scope, rows = Scope.of(request), Plan.objects.select_related("created_by").defer("basis")
    if scope.district:  # A plan for all districts is for this one too.
        rows = rows.filter(district__in=("", scope.district))
    page = Paginator(rows, 50).get_page(request.GET.get("page"))
    context = {"scope": scope, "page": page, "currency": PlanningSettings.current().currency}
    return render(request, "desk/plans.html", context)


@may_plan
def edit(request: HttpRequest, uuid: UUID | None = None) -> HttpResponse:
    plan = get_object_or_404(Plan, uuid=uuid) if uuid else Plan(created_by=request.user)  # type: ignore[misc]
    scope = Scope.of(request)
    district = scope.district if "district" in request.GET else scope.usual
    proposed = {} if uuid or districts.unknown(district) else {"district": district}
    form = forms.PlanForm(request.POST or None, instance=plan, initial=proposed)
    if form.is_valid():
        return _attempt(request, plan, lambda: services.save(plan, form.cleaned_data))
    return render(request, "desk/plan_form.html", {"form": form, "plan": plan})


@may_read
@never_cache
def plan_page(request: HttpRequest, uuid: UUID) -> HttpResponse:
    plan = get_object_or_404(Plan, uuid=uuid)
    context = {
        "plan": plan,
        "warnings": [*notices.warnings(plan), *moved_places.of(plan)],
        "pins": plan.pins.select_related("defect"),
        "awaited": plan.status == Plan.Status.COMPUTING and candidates.awaited(plan),
    }
    if "chosen" in plan.figures:
        items = plan.items.select_related("defect__repair")
        by_state = {
            each: Count("pk", filter=Q(is_binding=True, defect__repair__state=each))
            for each in State.values
        }
        barriers = items.values("barrier").annotate(
            count=Count("pk"), total=Sum("cost"), **by_state
        )
        progress = report.progress_so_far(plan) if plan.is_approved else []
        context |= {
            "last_step": steps.last_step(plan),
            "document": Document("", [report.facts(plan), *progress, *report.results(plan)]),
            "site_figure": on_site.FIGURES.get(plan_gains.item_figure(plan)),
            "how_chosen": report.how_chosen(plan),
            "outdated": plan.status == Plan.Status.DRAFT and services.outdated(plan),
            "barriers": barriers.order_by("barrier"),
            "page": Paginator(items, 100).get_page(request.GET.get("page")),
            "currency": plan.figures["currency"],
        }
    return render(request, "desk/plan.html", context)


@may_read
def pdf(request: HttpRequest, uuid: UUID) -> HttpResponse:
    plan = get_object_or_404(Plan, uuid=uuid)
    if "barrier" in request.GET:
        return plan_documents.work_order_pdf(plan, request.GET["barrier"])
    return plan_documents.plan_pdf(plan)


@require_POST
@may_plan
def act(request: HttpRequest, uuid: UUID) -> HttpResponse:
    """Every button on a plan's page."""
    plan, given = get_object_or_404(Plan, uuid=uuid), request.POST

    def pin() -> None:
        form = forms.PinForm(given)
        if not form.is_valid():
            raise ValidationError(
                [each for errors in form.errors.as_data().values() for each in errors]
            )
        services.save(plan, {}, {form.cleaned_data["defect"]: form.cleaned_data["pin"]})

    barrier = given.get("barrier", "").replace("\0", "")
    if given.get("action") == State.REPAIRED:
        return redirect(
            reverse("priorities:plan_repaired", args=[uuid], query={"barrier": barrier})
        )

    def advance() -> None:
        count = services.advance(plan, given["action"], barrier, user=request.user)
        messages.success(request, _("Defects moved on: %(count)s") % {"count": count})

    def undo() -> None:
        left = steps.undo(plan, int(given["step"]) if given.get("step", "").isdecimal() else 0)
        messages.success(request, _("The step has been taken back."))
        if left:
            text = _("Left alone, because they have changed since: %(names)s.")
            messages.warning(request, text % {"names": notices.listed(left, 30)})

    actions: dict[str, Callable[[], object]] = {
        "pin": pin,
        "undo": undo,
        "compute": lambda: services.save(plan, {}),
        "approve": lambda: services.approve(plan, request.user, given.get("revision", "")),
        "delete": lambda: services.delete(plan),
        **dict.fromkeys(services.ADVANCES, advance),
    }
    if given.get("action") not in actions:
        raise BadRequest
    return _attempt(request, plan, actions[given["action"]])


@permission_required("plans.change_rate", raise_exception=True)
def rate_page(request: HttpRequest) -> HttpResponse:
    data, rates = request.POST or None, Rate.objects.in_bulk()
    settings = forms.PlanningSettingsForm(data, PlanningSettings.current())
    entries: list[DamageType | DamageCode] = [*DamageType.objects.all(), *DamageCode.objects.all()]
    rows = [forms.RateForm(data, rates[each.code], str(each)) for each in entries]
    everything: list[ModelForm[Any]] = [settings, *rows]
    if data and all(form.is_valid() for form in everything):
        with transaction.atomic():
            for form in everything:
                if form.has_changed():
                    form.save()
        messages.success(request, _("The rates have been saved."))
        return redirect("priorities:plans")
    return render(request, "desk/rates.html", {"settings": settings, "rows": rows})


def _attempt(request: HttpRequest, plan: Plan, action: Callable[[], object]) -> HttpResponse:
    try:
        action()
    except services.PlanError as error:
        messages.error(request, str(error))
    except ValidationError as error:
        messages.error(request, " ".join(error.messages))
    return redirect(plan if Plan.objects.filter(uuid=plan.uuid).exists() else "priorities:plans")
