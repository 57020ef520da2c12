from typing import Any

from django.contrib import admin
from django.http import HttpRequest

from catalog.models import DamageCode, DamageType, Material


class FixedRowsAdmin(admin.ModelAdmin[Any]):
    """For tables whose rows come with the program."""

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False


class ReadOnlyAdmin(FixedRowsAdmin):
    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False


@admin.register(Material)
class MaterialAdmin(FixedRowsAdmin):
    list_display = ["__str__", "thickness_mm"]
    readonly_fields = ["name_de", "name_en"]


@admin.register(DamageCode)
class DamageCodeAdmin(ReadOnlyAdmin):
    list_display = ["code", "name_de", "name_en", "component"]
    list_filter = ["component"]


@admin.register(DamageType)
class DamageTypeAdmin(ReadOnlyAdmin):
    list_display = ["code", "name_de", "name_en", "damage_code"]
