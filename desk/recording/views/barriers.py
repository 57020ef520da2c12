from uuid import UUID

from django.contrib import messages
from django.contrib.auth.decorators import permission_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from core.spatial.boxes import GERMANY
from desk.recording.forms import BarrierForm
from inspections.models import Barrier


@permission_required("inspections.change_barrier", raise_exception=True)
def edit_barrier(request: HttpRequest, uuid: UUID | None = None) -> HttpResponse:
    barrier = get_object_or_404(Barrier, uuid=uuid) if uuid else Barrier()
    form = BarrierForm(request.POST or None, instance=barrier)
    if form.is_valid() and form.put():
        messages.success(request, _("The barrier has been saved."))
        return redirect(form.instance)
    extent = barrier.box if uuid else Barrier.objects.extent()
    context = {
        "form": form,
        "barrier": barrier,
        "extent": extent.padded(60) if extent else GERMANY,
    }
    return render(request, "desk/recording/barrier_form.html", context)
