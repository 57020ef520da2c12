from typing import Any
from uuid import UUID

from django.contrib import messages
from django.contrib.auth.decorators import permission_required
from django.core.exceptions import ValidationError
from django.core.paginator import Paginator
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from core import documents
from core.forms import add_errors
from desk.forms import road_choices
from desk.programme.forms import CorrectionForm, PastInspectionForm
from desk.reports import inspection as report
from desk.scope import Scope, opens_in_usual_district
from inspections import services
from inspections.api.inspections import InspectionFilter
from inspections.models import Barrier, Inspection

may_read = permission_required("inspections.view_inspection", raise_exception=True)
# Inspectors change their own on the tablet. The desk's forms are for those who keep the register.
may_correct = permission_required(
    ["inspections.change_inspection", "inspections.change_barrier"], raise_exception=True
)

_FORM_PAGE = "desk/programme/inspection_form.html"


@may_read
@opens_in_usual_district
def inspection_list(request: HttpRequest) -> HttpResponse:
    rows = Inspection.objects.select_related("barrier", "inspector").defer("barrier__geometry")
    text = request.GET.get("q", "")
    chosen = InspectionFilter(request.GET, rows.filter(Barrier.matching(text, "barrier__")))
    context = {
        "scope": Scope.of(request),
        "filter": chosen,
        "page": Paginator(chosen.qs, 50).get_page(request.GET.get("page")),
        "choices": {
            "roads": road_choices(),
            "kinds": Inspection.Kind.choices,
            "finished": [("true", _("yes")), ("false", _("no"))],
        },
    }
    return render(request, "desk/inspections.html", context)


@may_read
def inspection_report(request: HttpRequest, uuid: UUID, as_pdf: bool = False) -> HttpResponse:
    inspection = get_object_or_404(Inspection, uuid=uuid)
    document = report.build(inspection)
    if as_pdf:
        return documents.as_pdf(document)
    return render(request, "desk/inspection.html", {"document": document, "inspection": inspection})


@may_correct
def add_inspection(request: HttpRequest) -> HttpResponse:
    initial = {name: request.GET[name] for name in ("barrier", "kind") if name in request.GET}
    form = PastInspectionForm(
        request.POST or None, initial={"kind": Inspection.Kind.MAIN} | initial
    )
    if form.is_valid() and form.is_confirmed(form.cleaned_data["barrier"]):
        try:
            inspection = _record(form.cleaned_data)
        except ValidationError as error:
            add_errors(form, error)
        else:
            messages.success(request, _("Saved: %(inspection)s.") % {"inspection": inspection})
            if "another" in request.POST:
                return redirect(
                    reverse("priorities:add_inspection", query={"kind": inspection.kind})
                )
            return _to_barrier(inspection)
    return render(request, _FORM_PAGE, {"form": form})


@may_correct
def edit_inspection(request: HttpRequest, uuid: UUID) -> HttpResponse:
    inspection = get_object_or_404(Inspection, uuid=uuid)
    form = CorrectionForm(request.POST or None, instance=inspection)
    if form.is_valid() and form.is_confirmed(inspection.barrier):
        try:
            _correct(inspection, {name: form.cleaned_data[name] for name in form.changed_data})
        except ValidationError as error:
            add_errors(form, error)
        else:
            messages.success(request, _("The inspection has been corrected."))
            return _to_barrier(inspection)
    return render(request, _FORM_PAGE, {"form": form, "inspection": inspection})


@transaction.atomic
def _record(values: dict[str, Any]) -> Inspection:
    """Sending the same form twice, or typing the same sheet twice, gives one inspection."""
    barrier = Barrier.objects.select_for_update().get(pk=values["barrier"].pk)
    same = {name: values[name] for name in ("date", "kind", "side")}
    stored = barrier.inspections.filter(**same).first()
    if stored and services.differences(stored, values):
        raise ValidationError(_("This inspection is recorded already. Correct that one instead."))
    inspection = stored or Inspection()
    services.save_inspection(inspection, values)
    return inspection


@transaction.atomic
def _correct(inspection: Inspection, values: dict[str, Any]) -> None:
    services.save_inspection(Inspection.objects.select_for_update().get(pk=inspection.pk), values)


def _to_barrier(inspection: Inspection) -> HttpResponse:
    return redirect("inspections:barrier", inspection.barrier.uuid)
