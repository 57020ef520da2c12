from typing import Any

from django.contrib import admin
from django.contrib.auth import admin as auth_admin
from django.contrib.auth.models import Group

from operations.accounts.models import User
from operations.accounts.usual_district import district_field

admin.site.unregister(Group)


@admin.register(User)
class UserAdmin(auth_admin.UserAdmin[User]):
    list_display = [
        "username",
        "first_name",
        "last_name",
        "role",
        "district",
        "is_active",
        "last_login",
    ]
    list_filter = ["role", "district", "is_active"]
    fieldsets = [
        (None, {"fields": ["username", "password", "role", "is_active"]}),
        (None, {"fields": ["first_name", "last_name", "email", "district"]}),
    ]
    add_fieldsets = [
        (None, {"fields": ["username", "role", "usable_password", "password1", "password2"]})
    ]

    def get_form(self, request: Any, obj: Any = None, change: bool = False, **kwargs: Any) -> Any:
        form = super().get_form(request, obj, change=change, **kwargs)
        if obj and "district" in form.base_fields:
            form.base_fields["district"] = district_field(obj.district)
        return form
