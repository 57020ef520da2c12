import tempfile
from pathlib import Path
from typing import Any
from uuid import UUID

from django import forms
from django.contrib.auth.decorators import permission_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext_lazy as _

from core.careful_forms import MergesEdits
from core.forms import add_errors
from desk.measuring.fields import BandsField as BandsField
from desk.measuring.fields import MicrophoneField, date_input
from desk.measuring.forms import refuse_unseen_defect
from desk.measuring.views import store
from desk.measuring.wording import TIMBER
from exchange.problems import InputError
from exchange.records import Source
from inspections.importing import measurements
from inspections.models import Defect, Measurement, Reading


class MeasurementForm(MergesEdits, forms.ModelForm[Measurement]):
    si_damaged_db = BandsField(label=_("At the damage (dB)"), required=False)
    si_intact_db = BandsField(label=_("On the intact wall (dB)"), required=False)
    microphone = MicrophoneField()
    timber_made_on = forms.DateField(label=_("Timber made on"), required=False, widget=date_input())
    # The defect's version, since a measurement is of the opening that the user saw.
    seen = forms.IntegerField(widget=forms.HiddenInput, required=False)
    file = forms.FileField(
        label=_("Or a file"),
        required=False,
        help_text=_("CSV or XLSX with the columns frequency, damaged and intact."),
    )

    class Meta:
        model = Measurement
        fields = ["si_damaged_db", "si_intact_db", "file", "microphone", "measured_on", "note"]
        widgets = {"measured_on": date_input()}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        # A program that was written before the question still gets its values stored.
        self.fields["microphone"].required = not self.is_bound or "microphone" in self.data
        if self.instance.defect.wall.material_id != TIMBER:
            del self.fields["timber_made_on"]

    def clean(self) -> dict[str, Any]:
        given = self.cleaned_data
        refuse_unseen_defect(self, self.instance.defect)
        if file := given.get("file"):
            with tempfile.TemporaryDirectory() as folder:
                (path := Path(folder, "data")).write_bytes(file.read())
                try:
                    given |= measurements.from_file(Source(path, name=file.name))
                except InputError as error:
                    raise forms.ValidationError({"file": str(error)}) from None
        for name in ("si_damaged_db", "si_intact_db"):
            if name not in self.errors and not given.get(name):
                self.add_error(name, self.fields[name].error_messages["required"])
        return given

    def reading(self) -> Reading:
        given = self.cleaned_data
        names = ("microphone", "measured_on", "timber_made_on", "note")
        return Reading(
            defect=self.instance.defect,
            levels_db=given["si_damaged_db"],
            intact_db=given["si_intact_db"],
            **{name: given[name] for name in names if name in given},
        )


@permission_required("inspections.change_measurement", raise_exception=True)
def edit(request: HttpRequest, uuid: UUID) -> HttpResponse:
    defect = get_object_or_404(Defect, uuid=uuid)
    if "remove" in request.POST:
        for stored in Measurement.objects.filter(defect=defect):
            stored.delete()
        return redirect(defect)
    form = MeasurementForm(
        request.POST or None,
        request.FILES or None,
        instance=Measurement(defect=defect),
        initial={"seen": defect.version},
    )
    if form.is_valid():
        try:
            store(request, form.reading())
        except forms.ValidationError as error:
            add_errors(form, error)
        else:
            return redirect(defect)
    context = {"defect": defect, "barrier": None, "form": form}
    return render(request, "desk/measuring/enter.html", context)
