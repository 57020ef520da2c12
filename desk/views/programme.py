"""What is due, and assigning it."""

from typing import Any

from django.contrib import messages
from django.contrib.auth.decorators import permission_required
from django.core.exceptions import ValidationError
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from core.forms import add_errors
from desk import overview
from desk.forms import road_choices
from desk.programme import forms
from desk.register.entries import Register, entries, order_named
from desk.register.filters import DUE_CHOICES, RegisterFilter
from desk.scope import Scope, opens_in_usual_district
from desk.views.assignments import MOST_LISTED, may_read, report
from inspections import assigning, districts
from inspections.models import Barrier
from plans.models import PlanningSettings


@may_read
@opens_in_usual_district
def due_list(request: HttpRequest) -> HttpResponse:
    query = request.GET.copy()
    query.setdefault("due", "soon")
    chosen = RegisterFilter(query, Barrier.objects.all())
    register, order = Register(chosen.qs), order_named(query.get("sort"), "due")
    page = Paginator(register.keys(order), 50).get_page(query.get("page"))
    scope = Scope.of(request)
    is_one_district = scope.district not in ("", districts.NONE)
    context = {
        "scope": scope,
        "due_without_district": is_one_district
        and overview.inspections_due(districts.NONE).count(),
        "filter": chosen,
        "order": order,
        "page": page,
        "entries": entries(list(page)),
        "due_now": sum(each.is_due for each in register.cycles.values()),
        "settings": PlanningSettings.current(),
        "choices": {
            "roads": road_choices(),
            "dues": DUE_CHOICES,
            "assigned": [("false", _("Not yet assigned")), ("true", _("Assigned"))],
        },
    }
    return render(request, "desk/programme/due_list.html", context)


@permission_required("inspections.add_assignment", raise_exception=True)
def assign(request: HttpRequest) -> HttpResponse:
    """Lists the chosen barriers first. Only those are assigned, whatever falls due meanwhile."""
    query = QueryDict(request.GET.get("filter", ""))
    back = reverse("priorities:programme", query=query)
    register = Register(_chosen_barriers(request, query))
    if not (keys := register.keys("road")):
        messages.warning(request, _("Tick at least one barrier."))
        return redirect(back)
    if "filter" not in request.GET:  # It was asked for on the barrier's own page.
        back = reverse("inspections:barrier", args=[register.walls[0].uuid])
    form = forms.AssignForm(request.POST or None, keys)
    if form.is_valid():
        given = form.cleaned_data
        kinds = {key: given["kind"] or each.kind.value for key, each in register.cycles.items()}
        values = {name: given[name] for name in ("inspector", "due_on", "note")}
        try:
            result = assigning.assign(kinds, values, request.user)
        except ValidationError as error:
            add_errors(form, error)
        else:
            report(request, result, _("Inspections assigned: %(count)s."))
            return redirect(back)
    context = {
        "form": form,
        "back": back,
        "count": len(keys),
        "length_m": register.inventory().total.length_m,
        "taken": RegisterFilter({"assigned": "true"}, register.walls).qs.count(),
        "entries": entries(keys[:MOST_LISTED]),
        "more": len(keys[MOST_LISTED:]),
    }
    return render(request, "desk/programme/assign.html", context)


@permission_required("plans.change_planningsettings", raise_exception=True)
def edit_cycles(request: HttpRequest) -> HttpResponse:
    form = forms.CyclesForm(request.POST or None, instance=PlanningSettings.current())
    if form.is_valid():
        form.save()
        messages.success(request, _("The cycles have been saved."))
        return redirect("priorities:programme")
    return render(request, "desk/programme/cycles.html", {"form": form})


def _chosen_barriers(request: HttpRequest, query: QueryDict) -> Any:
    if request.method == "POST":
        texts = request.POST.get("listed", "").split()
    elif "all" in request.GET:
        return RegisterFilter(query, Barrier.objects.all()).qs
    else:
        texts = request.GET.getlist("barrier")
    return Barrier.objects.filter(pk__in=forms.keys_among(texts))
