from django.contrib.auth.decorators import permission_required
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from core import documents
from desk.reports import building as report
from desk.views.live import may_read
from inspections.models import Defect
from zoning.forms import ElementFormSet, RoomForm
from zoning.models import Building, Room


@may_read
def sheet(request: HttpRequest, key: int, as_pdf: bool = False) -> HttpResponse:
    building = get_object_or_404(Building, pk=key)
    may_enter = request.user.has_perm("inspections.change_barrier")
    document = report.build(building, _chosen_defect(request), may_enter)
    if as_pdf:
        return documents.as_pdf(document)
    return render(request, "desk/building.html", {"building": building, "document": document})


@permission_required("zoning.change_room", raise_exception=True)
def edit_room(request: HttpRequest, key: int) -> HttpResponse:
    building = get_object_or_404(Building, pk=key)
    known = {str(each.pk): each for each in building.rooms()}
    room = known.get(request.GET.get("room", "")) or Room(
        geometry=building.geometry.point_on_surface()
    )
    if room.pk and "remove" in request.POST:
        room.delete()
        return redirect("priorities:building", key)
    form = RoomForm(request.POST or None, instance=room)
    elements = ElementFormSet(request.POST or None, initial=room.elements)
    if (
        elements.is_valid()
        and form.is_valid()
        and form.take([each.cleaned_data for each in elements if each.cleaned_data])
    ):
        form.save()
        return redirect("priorities:building", key)
    return render(
        request, "desk/room.html", {"building": building, "form": form, "elements": elements}
    )


def _chosen_defect(request: HttpRequest) -> Defect | None:
    """An old or mistyped link still opens the sheet."""
    try:
        return Defect.objects.filter(uuid=request.GET["defect"]).first()
    except (KeyError, ValidationError):
        return None
