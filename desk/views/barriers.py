from uuid import UUID

from django.contrib.auth.decorators import permission_required
from django.core.paginator import Paginator
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render

from inspections.models import Barrier


@permission_required("inspections.view_barrier", raise_exception=True)
def barrier_list(request: HttpRequest) -> HttpResponse:
    rows = Barrier.objects.select_related("material").filter(
        Barrier.matching(request.GET.get("q", ""))
    )
    if request.GET.get("lacking"):
        rows = rows.filter(Q(height_m=None) | Q(height_assumed=True) | Q(road_side=""))
    page = Paginator(rows, 50).get_page(request.GET.get("page"))
    return render(request, "desk/recording/barriers.html", {"page": page})


@permission_required("inspections.view_barrier", raise_exception=True)
def barrier_page(request: HttpRequest, uuid: UUID) -> HttpResponse:
    return render(request, "desk/barrier.html", {"barrier": get_object_or_404(Barrier, uuid=uuid)})
