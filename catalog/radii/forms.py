from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from acoustics.openings import Opening, Shape
from catalog.calculators import CALCULATORS
from catalog.models import SHAPE_NAMES
from catalog.radii.families import Family
from core import limits
from core.forms import AbsorptionField, NumberField, check_with
from core.limits import Between


def _optional(limit: Between, label: Any, **options: Any) -> NumberField:
    return NumberField(limit, label=label, required=False, **options)


class FamilyForm(forms.Form):
    EXAMPLE = {
        "shape": "round",
        "wall_height_m": 5.0,
        "centre_height_m": 2.5,
        "length_m": 4.0,
        "house_m": 20.0,
    }

    shape = forms.ChoiceField(label=_("Shape"), choices=list(SHAPE_NAMES.items())[:3])
    wall_height_m = NumberField(Between(3, 9), label=_("Wall height (m)"))
    centre_height_m = NumberField(Between(0, 9), label=_("Height of the leak's middle (m)"))
    length_m = _optional(Between(0.1, 50), _("Length of a slit (m)"))
    house_m = _optional(Between(0.5, 150), _("Distance of a house (m)"))

    def clean(self) -> dict[str, Any]:
        given = self.cleaned_data
        if self.errors:
            return given
        length_m = 0 if given["shape"] == Shape.ROUND else given["length_m"]
        if length_m is None:
            raise forms.ValidationError(
                {"length_m": self.fields["length_m"].error_messages["required"]}
            )
        opening = Opening(Shape(given["shape"]), 1, 1000 * length_m)
        for name, message in limits.opening_errors(
            opening, given["centre_height_m"], given["wall_height_m"]
        ).items():
            self.add_error(name.replace("_mm", "_m"), message)
        self.family = Family(
            opening.shape, given["wall_height_m"], given.get("centre_height_m", 0), length_m
        )
        return given


class LeakForm(forms.Form):
    EXAMPLE = {
        "shape": "horizontal_slit",
        "width_mm": 100.0,
        "length_mm": 4000.0,
        "wall_height_m": 5.0,
        "centre_height_m": 2.0,
    }

    shape = forms.ChoiceField(label=_("Shape"), choices=SHAPE_NAMES)
    width_mm = NumberField(limits.WIDTH_MM, label=_("Height, gap or diameter (mm)"))
    length_mm = _optional(limits.LENGTH_MM, _("Width along the wall, or slit length (mm)"))
    centre_height_m = NumberField(
        limits.CENTRE_HEIGHT_M, label=_("Height of the leak's middle (m)")
    )
    wall_height_m = NumberField(limits.WALL_HEIGHT_M, label=_("Wall height (m)"))
    thickness_mm = _optional(limits.THICKNESS_MM, _("Wall thickness (mm)"))
    lane_distance_m = _optional(limits.LANE_DISTANCE_M, _("Lane distance (m)"))
    fill_kpa_s_m2 = _optional(limits.FILL_KPA_S_M2, _("Fill (kPa·s/m²)"))
    front_cover_kg_m2 = _optional(limits.COVER_KG_M2, _("Front cover (kg/m²)"))
    back_cover_kg_m2 = _optional(limits.COVER_KG_M2, _("Back cover (kg/m²)"))
    incidence_deg = _optional(Between(0, 85), _("Angle from the wall's normal (°)"))
    azimuth_deg = _optional(Between(0, 90), _("Angle from a slit's length (°)"))

    def clean(self) -> dict[str, Any]:
        given = self.cleaned_data
        unused = {"length_mm": None} if given.get("shape") == Shape.ROUND else {}
        return check_with(self, CALCULATORS["leak"].question, given | unused)


class AbsorberForm(forms.Form):
    EXAMPLE = {"dl_alpha_db": 9.0, "lost_percent": 30.0}

    dl_alpha_db = AbsorptionField(label=_("Absorption DLα (dB)"), required=False)
    real = _optional(
        Between(0, 999), _("Or the impedance: real part"), help_text=_("Divided by ρc.")
    )
    imaginary = _optional(Between(-999, 999), _("Imaginary part"))
    lost_percent = _optional(limits.PERCENT, _("Absorber lost (per cent)"))
    uncertainty_db = _optional(Between(0, 10), _("Uncertainty (dB)"))

    def clean(self) -> dict[str, Any]:
        given = dict(self.cleaned_data)
        real, imaginary = given.pop("real", None), given.pop("imaginary", None)
        given["lost_share"] = (given.pop("lost_percent", None) or 0) / 100
        if real is not None:
            given["impedance"] = [real, imaginary or 0]
        return check_with(self, CALCULATORS["absorption"].question, given)
