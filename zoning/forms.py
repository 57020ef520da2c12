from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from catalog.calculators import building as calculator
from core.careful_forms import MergesEdits
from core.forms import NumberField, check_with, form_field
from zoning.models import Room

_LABELS = {
    "area_m2": _("Area (m²)"),
    "rw_db": "Rw (dB)",
    "dne_db": "Dn,e,w (dB)",
    "length_m": _("Length (m)"),
    "lab_length_m": _("Length in the laboratory (m)"),
    "c_db": "C (dB)",
    "ctr_db": "Ctr (dB)",
    "quieter_db": _("Its side is quieter by (dB)"),
    "open_less_closed_db": _("Measured: open less closed (dB)"),
    "reveal_m": _("Depth of the reveal (m)"),
}


class ElementForm(forms.Form):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name, label in _LABELS.items():
            self.fields[name] = NumberField(
                calculator.ELEMENT_LIMITS[name], label=label, required=False
            )

    def clean(self) -> dict[str, Any]:
        is_cleared = all(value is None for value in self.cleaned_data.values())
        return (
            {} if is_cleared else check_with(self, calculator.ElementSerializer, self.cleaned_data)
        )


ElementFormSet = forms.formset_factory(ElementForm, extra=4, max_num=40, validate_max=True)


class RoomForm(MergesEdits, forms.ModelForm[Room]):
    class Meta:
        model = Room
        fields = [
            "name",
            "kind",
            "storey",
            "floor_area_m2",
            "window_m2",
            "room_absorption_m2",
            "angle_deg",
            "ledge_depth_m",
            "ledge_above_m",
            "ledge_angle_deg",
        ]
        formfield_callback = form_field

    def take(self, elements: list[dict[str, Any]]) -> bool:
        """Sets the room's elements, and returns whether the calculators accept the room."""
        room = self.instance
        room.elements = elements
        noise = {"room": room.kind, "day_db": 60, "night_db": 50}
        check_with(
            self,
            calculator.FacadeSerializer,
            noise | {"elements": elements, "floor_area_m2": room.floor_area_m2},
        )
        if window := room.window():
            check_with(self, calculator.WindowSerializer, window)
        return not self.errors
