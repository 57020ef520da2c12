from collections import Counter

import shapely
from django.contrib.auth.decorators import permission_required
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.cache import patch_cache_control
from django.views.decorators.http import require_safe

from acoustics.leaks import REACH_M
from core.spatial.boxes import GERMANY, Box
from exchange.formats.osm_files import NEAR_M
from inspections.models import Barrier
from zoning.models import TerrainLayer
from zoning.terrain import shading
from zoning.terrain.coverage import Coverage, State, cost_of_grid

_ROWS_PER_PAGE = 50
_YEAR_S = 365 * 24 * 3600

may_view = permission_required("zoning.view_terrainlayer", raise_exception=True)


@may_view
def terrain_page(request: HttpRequest) -> HttpResponse:
    layers = list(TerrainLayer.objects.shown())
    coverage = Coverage(layers)
    walls = Barrier.objects.order_by("reference").only("uuid", "reference", "name", "geometry")
    covers = [(each, coverage.of(each.geometry)) for each in walls]
    counts = Counter(cover.state for _wall, cover in covers)
    lacking = [(wall, cover) for wall, cover in covers if cover.state != State.COVERED]
    lines = [wall.geometry for wall, _cover in covers]
    context = {
        "layers": layers,
        "walls": len(covers),
        "counts": {each.value: counts[each] for each in State},
        "cost": cost_of_grid(max((cover.cell_m or 0 for _wall, cover in covers), default=0)),
        "page": Paginator(lacking, _ROWS_PER_PAGE).get_page(request.GET.get("page")),
        "extent": Box(*shapely.total_bounds(lines)).padded(REACH_M) if lines else GERMANY,
        "reach_m": round(REACH_M),
        "near_m": NEAR_M,
    }
    return render(request, "desk/terrain/page.html", context)


@may_view
@require_safe
def shading_tile(request: HttpRequest, zoom: int, x: int, y: int) -> HttpResponse:
    if zoom not in shading.ZOOMS or max(x, y) >= 2**zoom:
        raise Http404
    response = HttpResponse(shading.shading_png(zoom, x, y), "image/png")
    runs = TerrainLayer.objects.shown().values_list("run", flat=True)
    if request.GET.get("v") == shading.version_of(runs):
        patch_cache_control(response, private=True, max_age=_YEAR_S, immutable=True)
    else:
        patch_cache_control(response, no_store=True)
    return response
