from django.contrib import admin

from catalog.admin import FixedRowsAdmin
from priorities.models import MethodSettings


@admin.register(MethodSettings)
class MethodSettingsAdmin(FixedRowsAdmin):
    list_display = ["__str__", "spectrum", "limit_set"]
