"""The overview, the list and its map."""

from typing import Any

from django.core.paginator import Paginator
from django.db.models import Count, Max, Min, Sum
from django.http import HttpRequest, HttpResponse, HttpResponseBadRequest, JsonResponse
from django.template.response import TemplateResponse
from django.views.decorators.cache import never_cache

from catalog.models import DamageCode, DamageType
from core.spatial.boxes import Box
from desk import attention, forms, maps, overview
from desk.scope import Scope, opens_in_usual_district
from desk.views.live import follows_results, may_read
from inspections.models import Assignment, Barrier
from plans.models import PlanningSettings
from priorities import on_site, ranking, reasons
from priorities.filters import PriorityFilter
from priorities.models import Priority, SiteResult, State, Status
from zoning.models import Building, Zone

_ROWS_PER_PAGE = 25
_BARRIERS_PER_PAGE = 10
_ROWS_PER_BARRIER = 20
_EXPORTS = {"pdf": "PDF", "xlsx": "Excel", "csv": "CSV", "geojson": "GeoJSON", "gpkg": "GeoPackage"}


@opens_in_usual_district
@follows_results
def overview_page(request: HttpRequest) -> TemplateResponse:
    scope = Scope.of(request)
    found = overview.summary(scope.district)
    assignments = Assignment.objects.visible_to(request.user).filter(scope.matching("barrier__"))
    context = {
        "overview": found,
        "counts": [(each, found.priorities[each]) for each in Priority],
        "states": [(each, found.states[each]) for each in State],
        "unranked": [(Status(status), count) for status, count in found.unranked.items()],
        "missing": [(reasons.MISSING[name], count) for name, count in found.missing.items()],
        "scope": scope,
        "attention": attention.needed(scope.district),
        "settings": PlanningSettings.current(),
        "assigned": assignments.open().count(),
        "overdue": assignments.overdue().count(),
    }
    return TemplateResponse(request, "desk/overview.html", context)


@opens_in_usual_district
@follows_results
def priority_list(request: HttpRequest) -> TemplateResponse:
    scope, chosen = Scope.of(request), PriorityFilter(request.GET, ranking.in_order())
    counts = ranking.counts(scope.district)
    is_filtered = bool({*chosen.form.changed_data} - {"district", "sort"})
    order = on_site.sorted_by(chosen.qs)
    listing = _by_barrier if request.GET.get("group") == "barrier" else _by_rank
    context = {
        **listing(chosen.qs, request.GET.get("page")),
        "filter": chosen,
        "is_filtered": is_filtered,
        "order": order,
        "orders": on_site.FIGURES,
        "people": on_site.FIGURES[order] if order in ("annoyed", "sleep_disturbed") else None,
        # Without any traffic data, every row would say the same.
        "shows_site": bool(order) or SiteResult.objects.exists(),
        "choices": _choices(),
        "counts": [(priority, counts.get(priority, 0)) for priority in Priority],
        "unranked": counts.get(None, 0),
        "total": sum(counts.values()),
        "scope": scope,
        "attention": attention.needed(scope.district),
        "has_barriers": Barrier.objects.exists(),
        "has_zoning": Zone.objects.exists() or Building.objects.exists(),
        "exports": _EXPORTS,
    }
    if not request.headers.get("HX-Request"):
        extent = (
            (is_filtered and _extent(chosen.qs))
            or (scope.district and Barrier.objects.filter(scope.matching()).extent())
            or Barrier.objects.extent()
        )
        context["extent"] = chosen.form.cleaned_data.get("bbox") or (extent and extent.padded(60))
    return TemplateResponse(request, "desk/list.html", context)


@may_read
@never_cache
def map_layers(request: HttpRequest) -> HttpResponse:
    try:
        box = Box.parse(request.GET.get("view", ""))
    except ValueError:
        return HttpResponseBadRequest("view must be west,south,east,north", "text/plain")
    return JsonResponse(maps.layers(box, PriorityFilter(request.GET, ranking.in_order()).qs))


def _by_rank(chosen: Any, number: str | None) -> dict[str, Any]:
    page = Paginator(chosen.values_list("pk", flat=True), _ROWS_PER_PAGE).get_page(number)
    rows = ranking.rows(ranking.with_keys(list(page)))
    return {
        "page": page,
        "shown": page.paginator.count,
        "sections": [{"rows": rows}] if rows else [],
    }


def _by_barrier(chosen: Any, number: str | None) -> dict[str, Any]:
    """Barriers stand in the order of their first defect."""
    sums = {
        "first": Min(chosen.query.order_by[0]),
        "worst": Min("priority"),
        "count": Count("pk"),
        "total": Sum("impact"),
    }
    barriers = chosen.values("defect__barrier").annotate(**sums).order_by("first")
    page = Paginator(list(barriers), _BARRIERS_PER_PAGE).get_page(number)
    sections = list(page)
    shown = chosen.filter(defect__barrier__in=[each["defect__barrier"] for each in sections])
    site_sums = {f"all_{name}": Sum(f"defect__site__{name}") for name in on_site.FIGURES}
    on_walls = shown.order_by().values("defect__barrier").annotate(**site_sums)
    by_wall = {each["defect__barrier"]: each for each in on_walls}
    for section in sections:
        section |= by_wall.get(section["defect__barrier"], {})
        own = chosen.filter(defect__barrier=section["defect__barrier"])
        section["rows"] = ranking.rows(list(own[:_ROWS_PER_BARRIER]))
        section["barrier"] = section["rows"][0].defect.barrier if section["rows"] else None
    return {
        "page": page,
        "shown": sum(each["count"] for each in barriers),
        "sections": sections,
        "is_grouped": True,
    }


def _choices() -> dict[str, Any]:
    entries: list[DamageType | DamageCode] = [*DamageType.objects.all(), *DamageCode.objects.all()]
    return {
        "roads": forms.road_choices(),
        "priorities": [(str(each.value), f"{each.value} {each.label}") for each in Priority],
        "codes": [(each.code, str(each)) for each in entries],
        "states": State.choices,
        "site_causes": SiteResult.Cause.choices,
        "site_statuses": on_site.SiteStatus.choices,
    }


def _extent(chosen: Any) -> Box | None:
    found = chosen.aggregate(Min("lon"), Min("lat"), Max("lon"), Max("lat")).values()
    return None if None in found else Box(*found)
