from uuid import UUID

from django.contrib import messages
from django.contrib.auth.decorators import permission_required
from django.core.paginator import Paginator
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from core.spatial.boxes import Box
from desk.recording.forms import BarrierForm
from inspections.models import Barrier

_GERMANY = Box(5.9, 47.3, 15, 55)


@permission_required("inspections.view_barrier", raise_exception=True)
def barrier_list(request: HttpRequest) -> HttpResponse:
    rows = Barrier.objects.select_related("material").filter(
        Barrier.matching(request.GET.get("q", ""))
    )
    if request.GET.get("lacking"):
        rows = rows.filter(Q(height_m=None) | Q(height_assumed=True) | Q(road_side=""))
    page = Paginator(rows, 50).get_page(request.GET.get("page"))
    return render(request, "desk/recording/barriers.html", {"page": page})


@permission_required("inspections.change_barrier", raise_exception=True)
def edit_barrier(request: HttpRequest, uuid: UUID | None = None) -> HttpResponse:
    barrier = get_object_or_404(Barrier, uuid=uuid) if uuid else Barrier()
    form = BarrierForm(request.POST or None, instance=barrier)
    if form.is_valid() and form.put():
        messages.success(request, _("The barrier has been saved."))
        return redirect("inspections:barriers")
    extent = barrier.box if uuid else Barrier.objects.extent()
    context = {
        "form": form,
        "barrier": barrier,
        "extent": extent.padded(60) if extent else _GERMANY,
    }
    return render(request, "desk/recording/barrier_form.html", context)
