"""The list of barriers, and each one's page."""

from typing import Any
from urllib.parse import urlencode
from uuid import UUID

from django.contrib.auth.decorators import permission_required
from django.core.paginator import Paginator
from django.db.models import F, Prefetch, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.translation import gettext as _

from desk import forms, history, maps
from desk.measuring import summaries
from desk.register import facts, filters
from desk.register.drawing import WallDrawing
from desk.register.entries import Register, entries, order_named
from desk.register.forms import JumpForm
from desk.scope import Scope, opens_in_usual_district
from inspections import conflicts, rules
from inspections.display import shown_section
from inspections.models import Barrier, Stretch
from plans.models import PlanItem
from priorities.models import Assessment, State
from roads.names import key_of

may_read = permission_required("inspections.view_barrier", raise_exception=True)

_ROWS_PER_PAGE = 50


@may_read
@opens_in_usual_district
def barrier_list(request: HttpRequest) -> HttpResponse:
    chosen = filters.RegisterFilter(request.GET, Barrier.objects.all())
    register, order = Register(chosen.qs), order_named(request.GET.get("sort"), "id")
    page = Paginator(register.keys(order), _ROWS_PER_PAGE).get_page(request.GET.get("page"))
    inventory, materials = register.inventory(), register.materials
    context = {
        "scope": Scope.of(request),
        "filter": chosen,
        "is_filtered": bool({*chosen.form.changed_data} - {"district"}),
        "export_query": urlencode(
            {name: request.GET.get(name, "") for name in ("road", "district")}
        ),
        "order": order,
        "page": page,
        "entries": entries(list(page)),
        "total": inventory.total,
        "by_material": [(materials.get(key), each) for key, each in inventory.by_material.items()],
        "choices": {
            "roads": forms.road_choices(),
            "materials": [*materials.items(), (filters.NO_MATERIAL, _("not known"))],
            "conditions": filters.CONDITION_CHOICES,
            "dues": filters.DUE_CHOICES,
        },
    }
    return render(request, "desk/register/list.html", context)


@may_read
def barrier_page(request: HttpRequest, uuid: UUID) -> HttpResponse:
    entry = entries([get_object_or_404(Barrier.objects.only("pk"), uuid=uuid).pk])[0]
    barrier = entry.barrier
    defects = list(_results(barrier).outstanding().order_by("defect__station_m", "pk"))
    drawing = WallDrawing(barrier, defects)
    page = Paginator(defects, 2 * _ROWS_PER_PAGE).get_page(request.GET.get("page"))
    for each in defects:
        each.defect.barrier = barrier
    context = {
        "barrier": barrier,
        "entry": entry,
        "road_url": barrier.chainage
        and reverse("roads:road", args=[key_of(barrier.along.road) or "-"]),
        "facts": facts.main_facts(entry),
        "further_facts": facts.further_facts(barrier),
        "sections": [shown_section(each) for each in barrier.sections],
        "warnings": rules.barrier_warnings(barrier),
        "conflict_count": conflicts.undecided(barrier).count(),
        "drawing": drawing,
        "jump": JumpForm(request.GET, barrier),
        "page": page,
        "defects": [
            (each, drawing.layout.address(each.defect.station_m, each.defect.centre_height_m))
            for each in page
        ],
        "inspections": _inspections(barrier),
        "repairs": _repairs(barrier),
        "stretches": summaries.of_barrier(barrier),
        "events": history.barrier_events(barrier),
        "own_area": maps.feature(barrier.geometry),
        "extent": barrier.box.padded(60),
    }
    return render(request, "desk/register/barrier.html", context)


def _results(barrier: Barrier) -> Any:
    rows = Assessment.objects.filter(defect__barrier=barrier)
    rows = rows.select_related("defect__damage_code", "defect__damage_type", "defect__repair")
    return rows.defer("own_area", "critical_area", "inputs", "findings", "insulation_bands_db")


def _inspections(barrier: Barrier) -> QuerySet[Any]:
    missed = Stretch.objects.filter(code=Stretch.Code.NOT_INSPECTED)
    return barrier.inspections.select_related("inspector").prefetch_related(
        Prefetch("stretches", missed, to_attr="missed")
    )


def _repairs(barrier: Barrier) -> QuerySet[Any]:
    """Those that are under way first, and then the latest."""
    rows = _results(barrier).exclude(state=State.OPEN)
    binding = PlanItem.objects.filter(is_binding=True).select_related("plan").defer("plan__basis")
    rows = rows.prefetch_related(Prefetch("defect__plan_items", binding, to_attr="binding_items"))
    latest = F("defect__repaired_on").desc(nulls_first=True)
    return rows.order_by(latest, "defect__station_m", "pk")  # type: ignore[no-any-return]
