from typing import Any
from uuid import UUID

from django.contrib.auth.decorators import permission_required
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse, HttpResponseBadRequest, JsonResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.cache import never_cache

from catalog.spatial.boxes import Box
from inspections import conflicts, rules
from inspections.models import Barrier, Defect
from priorities import details, maps, ranking, staleness
from priorities.filters import PriorityFilter
from priorities.models import Assessment, Priority
from priorities.reports import wording
from zoning.models import Building, Zone

_ROWS_PER_PAGE = 50

may_read = permission_required("priorities.view_assessment", raise_exception=True)


@may_read
@never_cache
def priority_list(request: HttpRequest) -> HttpResponse:
    if (live := _live_context(request)) is None:
        return HttpResponse(status=204)
    chosen = PriorityFilter(request.GET, ranking.in_order())
    page = Paginator(chosen.qs, _ROWS_PER_PAGE).get_page(request.GET.get("page"))
    counts = ranking.counts()
    context = {
        "filter": chosen,
        "is_filtered": chosen.form.has_changed(),
        "page": page,
        "rows": ranking.rows(list(page)),
        "counts": [(priority, counts.get(priority, 0)) for priority in Priority],
        "unranked": counts.get(None, 0),
        "total": sum(counts.values()),
        "conflict_count": conflicts.undecided().count(),
        "has_barriers": Barrier.objects.exists(),
        "has_zoning": Zone.objects.exists() or Building.objects.exists(),
    }
    extent = Defect.objects.filter(repaired_on=None).extent() or Barrier.objects.extent()
    context["extent"] = extent.padded(60) if extent else None
    return render(request, "priorities/list.html", context | live)


@may_read
@never_cache
def defect_page(request: HttpRequest, uuid: UUID) -> HttpResponse:
    if (live := _live_context(request)) is None:
        return HttpResponse(status=204)
    defect = get_object_or_404(Defect.objects.select_related("barrier__material"), uuid=uuid)
    context: dict[str, Any] = {
        "defect": defect,
        "pictures": wording.pictures(defect.photos.all()),
        "findings": defect.findings.select_related("inspection").order_by("inspection__date", "pk"),
        "conflict_count": conflicts.undecided(defect).count(),
        "warnings": rules.warnings(defect),
        "extent": defect.box.padded(60),
    }
    if assessment := Assessment.objects.filter(defect=defect).first():
        context |= {
            "row": ranking.rows([assessment])[0],
            "assessment": assessment,
            "inputs": details.inputs(assessment),
            "neighbours": details.neighbours(assessment),
            "own_area": assessment.own_area and maps.feature(assessment.own_area),
            "extent": defect.box.padded(max(60, 1.3 * (assessment.radius_m or 0))),
        }
    return render(request, "priorities/defect.html", context | live)


@may_read
@never_cache
def map_layers(request: HttpRequest) -> HttpResponse:
    try:
        box = Box.parse(request.GET.get("bbox", ""))
    except ValueError:
        return HttpResponseBadRequest("bbox must be west,south,east,north", "text/plain")
    return JsonResponse(maps.layers(box))


def _live_context(request: HttpRequest) -> dict[str, Any] | None:
    """What a page needs to keep itself current, or None if it asks and is current already."""
    stamp = ranking.stamp()
    if request.headers.get("X-Stamp") == stamp:
        return None
    return {"stamp": stamp, "is_current": staleness.is_current()}
