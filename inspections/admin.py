import copy
from typing import Any

from django import forms
from django.contrib import admin, messages
from django.core.exceptions import PermissionDenied, ValidationError
from django.db import models, transaction
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _
from simple_history.admin import SimpleHistoryAdmin

from catalog.admin import ReadOnlyAdmin
from core.careful_forms import MergesEdits
from core.forms import add_errors, form_field
from inspections import rules, services
from inspections.display import shown_section
from inspections.models import Barrier, Defect, Inspection, Photo


class ServiceForm(MergesEdits, forms.ModelForm[Any]):
    def _post_clean(self) -> None:
        """Try the service out, so that its refusal shows in the form."""
        if not self.errors:
            try:
                with transaction.atomic():
                    self.apply(copy.copy(self.instance))
                    transaction.set_rollback(True)
            except ValidationError as error:
                add_errors(self, error)

    def apply(self, row: Any) -> None:
        if row.pk:
            row.refresh_from_db(from_queryset=type(row).objects.select_for_update())
        names = self.changed_data if row.pk else self.fields
        services.save(row, {name: self.cleaned_data[name] for name in names})


class ServiceAdmin(admin.ModelAdmin[Any]):
    """Writes only the fields that the user changed, through the services."""

    form = ServiceForm

    def formfield_for_dbfield(self, db_field: Any, request: Any, **kwargs: Any) -> Any:
        if isinstance(db_field, models.FloatField):
            return form_field(db_field)
        return super().formfield_for_dbfield(db_field, request, **kwargs)

    def save_model(self, request: HttpRequest, obj: Any, form: Any, change: bool) -> None:
        form.apply(obj)
        for doubt in rules.barrier_warnings(obj) if isinstance(obj, Barrier) else []:
            self.message_user(request, doubt, messages.WARNING)


class HistoryAdmin(SimpleHistoryAdmin):  # type: ignore[misc]
    def revert_disabled(self, request: HttpRequest, obj: Any = None) -> bool:
        return True  # Reverting would turn the version back and skip the services.

    def history_form_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> Any:
        # The library only hides its button.
        if request.method == "POST":
            raise PermissionDenied
        return super().history_form_view(request, *args, **kwargs)


@admin.register(Barrier)
class BarrierAdmin(ServiceAdmin, HistoryAdmin):
    list_display = [
        "reference",
        "name",
        "road",
        "structure_number",
        "district",
        "height_m",
        "height_assumed",
        "material",
        "road_side",
    ]
    list_filter = ["district", "road", "material", "road_side", "height_assumed"]
    list_select_related = ["material"]
    search_fields = ["reference", "name", "road", "structure_number"]
    readonly_fields = ["sections_in_words"]
    fieldsets = [
        (None, {"fields": ["reference", "name", "road", "geometry"]}),
        (None, {"fields": ["structure_number", "year_built", "district"]}),
        (None, {"fields": [("height_m", "height_assumed"), "foot_m", "material", "thickness_mm"]}),
        (None, {"fields": ["field_length_m", "panel_height_m", "sections_in_words"]}),
        (None, {"fields": ["road_side", "lane_distance_m", "far_lane_distance_m", "dl_alpha_db"]}),
        (None, {"fields": ["dtv", "road_class", "car_speed_kmh", "lorry_speed_kmh", "surface_db"]}),
        (None, {"fields": Barrier.HOURLY_FIELDS}),
    ]

    @admin.display(description=_("sections"))
    def sections_in_words(self, barrier: Barrier) -> str:
        """They are edited in the barrier's own form."""
        return "\n".join(map(shown_section, barrier.sections)) or "–"


@admin.register(Inspection)
class InspectionAdmin(ServiceAdmin):
    list_display = ["date", "barrier", "kind", "side", "inspector"]
    list_filter = ["kind"]
    list_select_related = ["barrier", "inspector"]
    search_fields = ["barrier__reference", "barrier__name"]
    autocomplete_fields = ["barrier"]

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        return ["barrier"] if obj else []


@admin.register(Defect)
class DefectAdmin(HistoryAdmin):
    """For looking up and deleting. Defects are edited on their own page, which checks versions."""

    list_display = ["reference", "barrier", "station_m", "code", "safety_hazard", "repaired_on"]
    list_filter = ["safety_hazard", ("repaired_on", admin.EmptyFieldListFilter), "damage_type"]
    list_select_related = ["barrier"]
    search_fields = ["reference", "barrier__reference", "note"]

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False


@admin.register(Photo)
class PhotoAdmin(ReadOnlyAdmin):
    list_display = ["uuid", "defect", "created_at"]
    list_select_related = ["defect"]
    search_fields = ["defect__reference"]

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return request.user.has_perm("inspections.delete_photo")
