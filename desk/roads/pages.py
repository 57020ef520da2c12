from django.contrib.auth.decorators import permission_required
from django.core.paginator import Paginator
from django.db.models import Count, Max
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from desk.roads import summaries
from roads import names
from roads.models import Post, Road

may_read = permission_required("roads.view_road", raise_exception=True)


@may_read
def road_list(request: HttpRequest) -> HttpResponse:
    wanted = names.key_of(request.GET.get("q", ""))
    roads = [each for each in summaries.every() if wanted in each.key]
    layers = [
        {**each, "model": model._meta.model_name, "kind": model._meta.verbose_name_plural}
        for model in (Road, Post)
        for each in model.objects.exclude(layer="")
        .values("layer")
        .annotate(count=Count("pk"), file=Max("file_name"))
        .order_by("layer")
    ]
    context = {
        "page": Paginator(roads, 50).get_page(request.GET.get("page")),
        "layers": layers,
        "extent": Road.objects.extent(),
    }
    return render(request, "desk/roads/list.html", context)


@may_read
def road_page(request: HttpRequest, key: str) -> HttpResponse:
    road = summaries.one(key)
    lines = sorted(road.lines, key=lambda line: min(line.span_km or [float("inf")]))
    context = {
        "road": road,
        "extent": road.extent,
        "walls": summaries.walls_along(road),
        "page": Paginator(lines, 50).get_page(request.GET.get("page")),
    }
    return render(request, "desk/roads/road.html", context)
