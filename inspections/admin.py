from typing import Any

from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest
from simple_history.admin import SimpleHistoryAdmin

from catalog.admin import ReadOnlyAdmin
from inspections import services
from inspections.models import Barrier, Defect, Inspection, Photo


class HistoryAdmin(SimpleHistoryAdmin):  # type: ignore[misc]
    def revert_disabled(self, request: HttpRequest, obj: Any = None) -> bool:
        return True  # Reverting would turn the version back and skip the services.

    def history_form_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> Any:
        # The library only hides its button.
        if request.method == "POST":
            raise PermissionDenied
        return super().history_form_view(request, *args, **kwargs)


@admin.register(Barrier)
class BarrierAdmin(HistoryAdmin):
    list_display = [
        "reference",
        "name",
        "road",
        "height_m",
        "height_assumed",
        "material",
        "road_side",
    ]
    list_filter = ["road", "material", "road_side", "height_assumed"]
    list_select_related = ["material"]
    search_fields = ["reference", "name", "road"]
    fieldsets = [
        (None, {"fields": ["reference", "name", "road", "geometry"]}),
        (None, {"fields": [("height_m", "height_assumed"), "foot_m", "material", "thickness_mm"]}),
        (None, {"fields": ["field_length_m", "panel_height_m"]}),
        (None, {"fields": ["road_side", "lane_distance_m", "far_lane_distance_m", "dl_alpha_db"]}),
        (None, {"fields": ["dtv", "road_class", "car_speed_kmh", "lorry_speed_kmh", "surface_db"]}),
        (None, {"fields": Barrier.HOURLY_FIELDS}),
    ]

    def save_model(self, request: HttpRequest, obj: Barrier, form: Any, change: bool) -> None:
        super().save_model(request, obj, form, change)
        if change and "geometry" in form.changed_data:
            services.move_onto(obj, form.initial["geometry"])


@admin.register(Inspection)
class InspectionAdmin(admin.ModelAdmin[Inspection]):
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
