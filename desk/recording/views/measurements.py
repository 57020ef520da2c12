import tempfile
from pathlib import Path
from typing import Any
from uuid import UUID

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import permission_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext_lazy as _

from core.careful_forms import MergesEdits
from core.limits import shown
from exchange.problems import InputError
from exchange.records import Source
from inspections.importing import measurements
from inspections.models import Defect, Measurement


class BandsField(forms.Field):
    widget = forms.Textarea(attrs={"rows": 3})

    def prepare_value(self, value: Any) -> Any:
        return "; ".join(shown(each, 3) for each in value) if isinstance(value, list) else value

    def to_python(self, value: Any) -> list[float] | None:
        try:
            return measurements.from_text(value) if value and value.strip() else None
        except ValueError as error:
            raise forms.ValidationError(str(error)) from None


class MeasurementForm(MergesEdits, forms.ModelForm[Measurement]):
    si_damaged_db = BandsField(label=_("At the damage (dB)"), required=False)
    si_intact_db = BandsField(label=_("On the intact wall (dB)"), required=False)
    # The defect's version, since a measurement is of the opening that the user saw.
    seen = forms.IntegerField(widget=forms.HiddenInput, required=False)
    file = forms.FileField(
        label=_("Or a file"),
        required=False,
        help_text=_("CSV or XLSX with the columns frequency, damaged and intact."),
    )

    class Meta:
        model = Measurement
        fields = ["si_damaged_db", "si_intact_db", "file", "measured_on", "note"]
        widgets = {"measured_on": forms.DateInput(attrs={"type": "date"}, format="%Y-%m-%d")}

    def clean(self) -> dict[str, Any]:
        given, version = self.cleaned_data, self.instance.defect.version
        if given.get("seen") not in (None, version):
            self.data["seen"] = version  # type: ignore[index]
            self.add_error(
                None, _("The defect has been changed meanwhile. Check it, and save again.")
            )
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


@permission_required("inspections.change_measurement", raise_exception=True)
def edit(request: HttpRequest, uuid: UUID) -> HttpResponse:
    defect = get_object_or_404(Defect, uuid=uuid)
    stored = Measurement.objects.filter(defect=defect).first()
    if stored and "remove" in request.POST:
        stored.delete()
        return redirect(defect)
    form = MeasurementForm(
        request.POST or None,
        request.FILES or None,
        instance=stored or Measurement(defect=defect),
        initial={"seen": defect.version},
    )
    if form.is_valid():
        form.save()
        messages.success(request, _("The measurement has been saved."))
        return redirect(defect)
    return render(
        request,
        "desk/recording/measurement.html",
        {"defect": defect, "form": form, "stored": stored},
    )
