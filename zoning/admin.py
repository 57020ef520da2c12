from typing import Any

from django import forms
from django.contrib import admin, messages
from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpRequest
from django.template.defaultfilters import filesizeformat
from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _

from catalog.admin import FixedRowsAdmin
from core import plausibility
from core.careful_forms import MergesEdits
from core.limits import shown
from zoning.models import Building, Layer, TerrainLayer, Use, Zone, ZoneClass


@admin.register(ZoneClass)
class ZoneClassAdmin(FixedRowsAdmin):
    list_display = ["key", "weight", "day_limit_db", "night_limit_db"]
    readonly_fields = ["key", "day_limit_db", "night_limit_db"]


@admin.register(Layer)
class LayerAdmin(admin.ModelAdmin[Layer]):
    list_display = ["name", "kind", "file_name", "imported_at"]

    def get_readonly_fields(self, request: HttpRequest, obj: Layer | None = None) -> list[str]:
        return ["kind", "file_name"] if obj else ["file_name"]

    def get_deleted_objects(self, objs: Any, request: HttpRequest) -> tuple[Any, ...]:
        """Shows only counts on the confirmation page, where Django would list every building."""
        lines = [f"{each}: {each.areas().count()} {each.get_kind_display()}" for each in objs]
        return lines, {}, set(), []

    def delete_queryset(self, request: HttpRequest, queryset: QuerySet[Layer]) -> None:
        for layer in queryset:
            layer.delete()


@admin.register(TerrainLayer)
class TerrainLayerAdmin(admin.ModelAdmin[TerrainLayer]):
    list_display = ["name", "is_in_use", "finest_cell_m", "area", "size", "imported_at"]
    readonly_fields = ["is_in_use", "file_name", "finest_cell_m", "area", "size", "imported_at"]
    fields = ["name", *readonly_fields]

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def save_model(self, request: HttpRequest, obj: TerrainLayer, form: Any, change: bool) -> None:
        obj.save(update_fields=["name"])

    def get_deleted_objects(self, objs: Any, request: HttpRequest) -> tuple[Any, ...]:
        """Django would load and list every tile."""
        return [f"{each}: {self.area(each)} km²" for each in objs], {}, set(), []

    def delete_queryset(self, request: HttpRequest, queryset: QuerySet[TerrainLayer]) -> None:
        for layer in queryset:
            layer.delete()

    @admin.display(description=_("in use"), boolean=True)
    def is_in_use(self, layer: TerrainLayer) -> bool:
        return layer.replaced_by is None

    @admin.display(description=_("area (km²)"))
    def area(self, layer: TerrainLayer) -> str:
        return shown(layer.area_km2)

    @admin.display(description=_("storage"))
    def size(self, layer: TerrainLayer) -> str:
        return filesizeformat(layer.size_bytes)


class AreaForm(MergesEdits, forms.ModelForm[Any]):
    pass


class AreaAdmin(admin.ModelAdmin[Any]):
    form = AreaForm
    layer_kind: str
    list_select_related = ["layer", "zone_class"]
    search_fields = ["reference", "name"]

    def save_model(self, request: HttpRequest, obj: Any, form: Any, change: bool) -> None:
        names = form.changed_data if change else ["geometry"]
        obj.note_edit({name: None if name == "geometry" else form.initial[name] for name in names})
        obj.save()
        for doubt in plausibility.doubts_about(obj):
            self.message_user(request, doubt, messages.WARNING)

    def formfield_for_foreignkey(self, db_field: Any, request: HttpRequest, **kwargs: Any) -> Any:
        if db_field.name == "layer":
            kwargs["queryset"] = Layer.objects.filter(kind=self.layer_kind)
        return super().formfield_for_foreignkey(db_field, request, **kwargs)


def _classify_as(use: Use) -> Any:
    @admin.action(
        description=format_lazy(_("Set the class to: {}"), use.label), permissions=["change"]
    )
    @transaction.atomic
    def classify(model_admin: AreaAdmin, request: HttpRequest, zones: Any) -> None:
        zones.announce()
        changed = list(zones)
        for zone in changed:
            zone.note_edit({"zone_class": zone.zone_class_id})
            zone.zone_class_id = use.value
        count = Zone.objects.bulk_update(changed, ["zone_class", "edits", "edited_at"], 500)
        model_admin.message_user(request, _("Zones changed: %(count)s") % {"count": count})

    classify.__name__ = f"classify_{use.value}"
    return classify


@admin.register(Zone)
class ZoneAdmin(AreaAdmin):
    layer_kind = Layer.Kind.ZONES
    list_display = ["__str__", "zone_class", "source_value", "layer"]
    list_filter = ["zone_class", "layer", "source_value"]
    readonly_fields = ["source_value"]
    actions = [_classify_as(use) for use in Use]


@admin.register(Building)
class BuildingAdmin(AreaAdmin):
    layer_kind = Layer.Kind.BUILDINGS
    list_display = ["__str__", "kind", "zone_class", "storeys", "occupants", "layer"]
    list_filter = ["kind", "zone_class", "layer"]
