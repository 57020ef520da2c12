import copy
from typing import Any
from uuid import uuid4

from django import forms
from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext_lazy as _

from catalog import remains
from core import plausibility
from core.careful_forms import AsksFirst, MergesEdits
from core.forms import KilometreField, NumberField, add_errors, form_field
from core.limits import Between, shown
from desk.recording import line_changes
from desk.recording.section_field import SectionsField
from inspections import conflicts, ratings, roadside, rules, services
from inspections.display import shown_sections
from inspections.models import Barrier, Defect
from inspections.models.fields import copy_with, not_mistyped


class BarrierChoiceField(forms.ModelChoiceField[Barrier]):
    def label_from_instance(self, barrier: Barrier) -> str:
        return f"{barrier}, {shown(round(barrier.length_m, 1))} m"


class DefectForm(AsksFirst, forms.ModelForm[Defect]):
    """The UUID is fixed when the form is shown, so that sending it twice gives one defect."""

    key = forms.UUIDField(widget=forms.HiddenInput, initial=uuid4)
    base_version = forms.IntegerField(widget=forms.HiddenInput, required=False)
    barrier = BarrierChoiceField(
        Barrier.objects.all(), to_field_name="reference", label=_("Barrier")
    )
    remains = forms.ChoiceField(label=_("What is left in the opening"), required=False)
    road_km = KilometreField(label=_("Road kilometre"), required=False)
    lat = NumberField(Between(-90, 90), label=_("Latitude"), required=False)
    lon = NumberField(Between(-180, 180), label=_("Longitude"), required=False)

    class Meta:
        model = Defect
        fields = [
            "reference",
            "barrier",
            "side",
            "station_m",
            "centre_height_m",
            "shape",
            "width_mm",
            "length_mm",
            "fill_kpa_s_m2",
            "front_cover_kg_m2",
            "back_cover_kg_m2",
            "tau",
            "safety_hazard",
            *ratings.NAMES,
            "note",
            "found_on",
            "repaired_on",
        ]
        formfield_callback = form_field
        widgets = {
            "note": forms.Textarea(attrs={"rows": 3}),
            "found_on": forms.DateInput(attrs={"type": "date"}, format="%Y-%m-%d"),
            "repaired_on": forms.DateInput(attrs={"type": "date"}, format="%Y-%m-%d"),
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name in ("found_on", "repaired_on"):
            self.fields[name].validators.append(not_mistyped)
        usual = remains.named(remains.usual_inside(self.instance.code)) or remains.Remains.NOTHING
        is_typed = any(value is not None for value in self.instance.recorded_inside)
        self.initial["remains"] = remains.named(self.instance.recorded_inside) or ""
        other: Any = _("Not known; assumed is: %(usual)s") % {"usual": usual.label}
        if is_typed and not self.initial["remains"]:
            other = _("As in the figures below")
        self.fields["remains"].choices = [("", other), *remains.Remains.choices]  # type: ignore[attr-defined]

    def clean(self) -> dict[str, Any]:
        given, names = self.cleaned_data, remains.Inside._fields
        if "remains" in self.changed_data and "remains" in self.data and "remains" in given:
            answer = remains.INSIDE.get(given["remains"], (None,) * len(names))
            # A figure that was typed at the same time is the more exact.
            pairs = zip(names, answer, strict=True)
            given |= {name: value for name, value in pairs if name not in self.changed_data}
        is_unticked = "safety_hazard" in self.changed_data and not given["safety_hazard"]
        if is_unticked and ratings.is_hazard(given):
            self.add_error("safety_hazard", ratings.STILL_A_HAZARD)
        if not self.errors.keys() & {"barrier", "station_m", "road_km", "lat", "lon"}:
            is_typed = given["station_m"] is not None and "station_m" in self.changed_data
            if given["road_km"] is not None and not is_typed:
                given["station_m"] = roadside.station_at_km(given["barrier"], given["road_km"])
            given["station_m"] = services.position(
                given["barrier"], given["station_m"], given["lat"], given["lon"]
            )
        return given

    def _post_clean(self) -> None:
        """The service validates the defect, on the row that it has locked."""

    def put(self, user: Any, **codes: Any) -> Defect | None:
        """Save the defect, or add to the form's errors why that is not possible."""
        given = self.cleaned_data
        values = {name: given[name] for name in self.Meta.fields} | codes
        for name in set(ratings.NAMES) - self.data.keys():
            del values[name]  # A program that posts this form may know nothing of ratings.
        values = ratings.with_hazard(values)
        if not values["reference"]:
            del values["reference"]
        changed = {name: values[name] for name in self.changed_data if name in values}
        if self.must_ask(plausibility.doubts(Defect, changed, copy_with(self.instance, values))):
            return None
        try:
            return services.put_defect(given["key"], values, given["base_version"])[0]
        except services.VersionConflictError as conflict:
            conflicts.keep_late_edit(conflict.stored, values, user, given["base_version"])
            message = _(
                "Someone has changed this defect in the meantime. Your entries are kept beside "
                "theirs, and an engineer decides between them."
            )
            self.add_error(None, message)
        except ValidationError as error:
            add_errors(self, error)
        return None


class BarrierForm(AsksFirst, MergesEdits, forms.ModelForm[Barrier]):
    _MAIN = 11  # The fields that are always on show.
    # A program that posts this form may know nothing of these, and must not clear them.
    _LATER_FIELDS = ("structure_number", "year_built", "district", "sections")

    sections = SectionsField(label=_("Sections"), required=False)

    class Meta:
        model = Barrier
        fields = [
            "reference",
            "name",
            "road",
            "structure_number",
            "year_built",
            "district",
            "material",
            "height_m",
            "height_assumed",
            "road_side",
            "lane_distance_m",
            "thickness_mm",
            "foot_m",
            "field_length_m",
            "panel_height_m",
            "dl_alpha_db",
            "dtv",
            "road_class",
            "car_speed_kmh",
            "lorry_speed_kmh",
            "surface_db",
            "far_lane_distance_m",
            *Barrier.HOURLY_FIELDS,
            "sections",
            "geometry",
        ]
        formfield_callback = form_field
        widgets = {"district": forms.TextInput(attrs={"list": "districts"})}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name in self._LATER_FIELDS if self.is_bound else ():
            field = self.fields[name]
            if field.widget.value_omitted_from_data(self.data, self.files, name):
                stored = field.prepare_value(self.initial[name])
                self.data[name] = "" if stored is None else str(stored)  # type: ignore[index]

    def districts(self) -> list[str]:
        """Offered while typing, so that one district gets one spelling."""
        named = Barrier.objects.exclude(district="").order_by("district")
        return list(named.values_list("district", flat=True).distinct())

    def main_fields(self) -> list[forms.BoundField]:
        return list(self)[: self._MAIN]

    def other_fields(self) -> list[forms.BoundField]:
        return list(self)[self._MAIN : -2]

    def clean(self) -> dict[str, Any]:
        # Left, right and stations are meant for the line that the user saw.
        if "geometry" in self.changed_by_others and {"road_side", "sections"} & {
            *self.changed_data
        }:
            self.refuse_as_unseen("geometry")
        return self.cleaned_data

    def refuse_as_unseen(self, name: str) -> None:
        super().refuse_as_unseen(name)
        if name == "sections":  # In words, and whole, since saving again replaces all of them.
            message = _(
                'Someone has changed this to "%(value)s" meanwhile. Save again to replace that.'
            )
            del self.errors[name]
            self.add_error(name, message % {"value": shown_sections(self.initial[name])})

    def _post_clean(self) -> None:
        """The service validates the barrier, on the row that it has locked."""

    @transaction.atomic
    def put(self) -> bool:
        stored = Barrier.objects.select_for_update().filter(pk=self.instance.pk).first()
        values = {
            name: self.cleaned_data[name] for name in (self.changed_data if stored else self.fields)
        }
        if stored and values.keys() >= {"geometry", "sections"}:
            values["sections"] = line_changes.carry_sections(
                stored, values["geometry"], values["sections"]
            )
        questions = plausibility.doubts(Barrier, values)
        barrier, before = stored or Barrier(uuid=self.instance.uuid), copy.copy(stored)
        defects = {each.pk: each for each in stored.defects.all()} if stored else {}
        try:
            services.save_barrier(barrier, values)
        except ValidationError as error:
            add_errors(self, error)
            return False
        # The road keeps its place if the line turns round, and the arrow has to show that.
        if "geometry" in values:
            self.data["road_side"] = barrier.road_side  # type: ignore[index]
        if "sections" in values:
            known = before.sections if before else []
            new = [each for each in barrier.sections if each not in known]
            questions += rules.section_warnings(barrier, new)
        # A program that posts this form has no map on which to slip.
        if before and "geometry" in values and self.fields["geometry"].show_hidden_initial:
            questions += line_changes.describe(before, barrier, defects)
        transaction.set_rollback(self.must_ask(questions))
        return not self.questions
