from typing import Any
from uuid import UUID

from django.contrib import messages
from django.contrib.auth.decorators import permission_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from core import limits
from desk.measuring import forms, sheet, wording
from exchange.documents import Document
from inspections import recordings, series
from inspections.models import Barrier, Defect, Reading, Recording

may_read = permission_required("inspections.view_measurement", raise_exception=True)
may_enter = permission_required("inspections.change_measurement", raise_exception=True)


@may_enter
def upload_for_defect(request: HttpRequest, uuid: UUID) -> HttpResponse:
    defect = get_object_or_404(Defect, uuid=uuid)
    initial: dict[str, Any] = {"seen": defect.version}
    if defect.wall.height_m and defect.centre_height_m is not None:
        below_top_m = round(defect.wall.height_m - defect.centre_height_m, 2)
        initial["below_top_m"] = below_top_m if below_top_m >= limits.BELOW_TOP_M.low else None
    return _enter(request, forms.LeakRecordingsForm, Reading(defect=defect), initial)


@may_enter
def enter_for_stretch(request: HttpRequest, uuid: UUID, has_files: bool = False) -> HttpResponse:
    barrier = get_object_or_404(Barrier, uuid=uuid)
    initial: dict[str, Any] = {"start_m": 0.0, "end_m": round(barrier.length_m, 2)}
    again = (each for each in barrier.readings.all() if str(each.uuid) == request.GET.get("again"))
    if (earlier := next(again, None)) and earlier.span_m:
        initial = {"index": earlier.index, "start_m": earlier.span_m[0], "end_m": earlier.span_m[1]}
    form = forms.StretchRecordingsForm if has_files else forms.StretchForm
    return _enter(request, form, Reading(barrier=barrier), initial)


@may_read
def reading_page(request: HttpRequest, uuid: UUID) -> HttpResponse:
    rows = Reading.objects.select_related(
        "barrier", "defect__barrier", "defect__damage_type", "entered_by"
    )
    reading = get_object_or_404(rows.prefetch_related(recordings.listed()), uuid=uuid)
    warnings, blocks = sheet.of(reading)
    context = {
        "reading": reading,
        "day": wording.day(reading),
        "place": reading.barrier and wording.place(reading),
        "warnings": warnings,
        "document": Document("", blocks),
    }
    return render(request, "desk/measuring/reading.html", context)


@may_enter
def correct(request: HttpRequest, uuid: UUID) -> HttpResponse:
    """Takes the form, or from the reading's page the wish to withdraw or reinstate it."""
    reading = get_object_or_404(Reading, uuid=uuid)
    for name, change in (("withdraw", series.withdraw), ("reinstate", series.reinstate)):
        if name in request.POST:
            change(reading)
            return redirect(reading)
    form = forms.CorrectionForm(request.POST or None, instance=reading)
    if form.is_valid():
        series.correct(reading, {name: form.cleaned_data[name] for name in form.changed_data})
        messages.success(request, _("The measurement has been saved."))
        return redirect(reading)
    return render(request, "desk/measuring/correct.html", {"reading": reading, "form": form})


@may_read
def download(request: HttpRequest, uuid: UUID, key: int) -> HttpResponse:
    return recordings.download(get_object_or_404(Recording, reading__uuid=uuid, pk=key))


def store(request: HttpRequest, reading: Reading, files: Any = ()) -> Reading:
    """Add it to its series, and tell the user if it is not the one that counts."""
    reading.entered_by = request.user  # type: ignore[assignment]
    reading = series.add(reading, files)
    messages.success(request, _("The measurement has been saved."))
    if reading.has_lapsed:
        messages.warning(
            request, _("It is not of the wall as it is recorded now, so it does not count.")
        )
    elif (reading.defect or reading.is_reflection) and not sheet.counts(reading):
        messages.warning(request, _("There is a newer measurement, so this one does not count."))
    return reading


def _enter(request: HttpRequest, kind: Any, reading: Reading, initial: Any) -> HttpResponse:
    form = kind(request.POST or None, request.FILES or None, instance=reading, initial=initial)
    if form.is_valid():
        return redirect(store(request, reading, form.recordings()))
    context = {"form": form, "defect": reading.defect, "barrier": reading.barrier}
    return render(request, "desk/measuring/enter.html", context)
