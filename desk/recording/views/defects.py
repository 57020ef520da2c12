from typing import Any
from uuid import UUID

from django.contrib import messages
from django.contrib.auth.decorators import permission_required
from django.core.exceptions import ValidationError
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _

from catalog.codes import CodeBook
from catalog.models import Component, DamageCode, DamageType
from desk.recording.forms import DefectForm
from inspections.models import Barrier, Defect


@permission_required("inspections.add_defect", raise_exception=True)
def choose_code(request: HttpRequest, uuid: UUID | None = None) -> HttpResponse:
    """The catalogue, for a new defect or for changing a defect's code."""
    context = {
        "components": Component.objects.prefetch_related("codes__types"),
        "defect": get_object_or_404(Defect, uuid=uuid) if uuid else None,
        "has_barriers": Barrier.objects.exists(),
    }
    return render(request, "desk/recording/choose_code.html", context)


@permission_required("inspections.add_defect", raise_exception=True)
def add_defect(request: HttpRequest, code: str) -> HttpResponse:
    damage_code, damage_type = _look_up(code)
    defect = Defect(damage_code=damage_code, damage_type=damage_type)
    initial = {
        "shape": defect.leak_shape,
        "found_on": timezone.localdate(),
        "barrier": request.GET.get("barrier"),
    }
    return _defect_form(request, defect, initial)


@permission_required("inspections.change_defect", raise_exception=True)
def edit_defect(request: HttpRequest, uuid: UUID) -> HttpResponse:
    defect = get_object_or_404(Defect, uuid=uuid)
    if code := request.GET.get("code"):
        defect.damage_code, defect.damage_type = _look_up(code)
    initial = {"key": uuid, "base_version": defect.version, "barrier": defect.barrier.reference}
    return _defect_form(request, defect, initial)


def _look_up(code: str) -> tuple[DamageCode, DamageType | None]:
    try:
        return CodeBook().look_up(code)
    except ValidationError:
        raise Http404 from None


def _defect_form(request: HttpRequest, defect: Defect, initial: dict[str, Any]) -> HttpResponse:
    form = DefectForm(request.POST or None, instance=defect, initial=initial)
    codes = {"damage_code": defect.damage_code, "damage_type": defect.damage_type}
    if form.is_valid() and (saved := form.put(request.user, **codes)):
        messages.success(request, _("Defect %(id)s has been saved.") % {"id": saved.reference})
        return redirect(saved)
    extent = defect.box.padded(100) if defect.pk else Barrier.objects.extent()
    context = {"form": form, "defect": defect, "extent": extent}
    return render(request, "desk/recording/defect_form.html", context)
