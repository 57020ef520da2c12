from django.contrib import admin
from django.http import HttpRequest

from operations.imports.models import Mapping


@admin.register(Mapping)
class MappingAdmin(admin.ModelAdmin[Mapping]):
    list_display = ["name", "kind"]
    readonly_fields = ["kind", "options"]

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False
