from typing import Any

from rest_framework import permissions


class RolePermissions(permissions.DjangoModelPermissions):
    """Django's model permissions, for reading too."""

    perms_map = {
        **permissions.DjangoModelPermissions.perms_map,
        **{method: ["%(app_label)s.view_%(model_name)s"] for method in permissions.SAFE_METHODS},
    }

    def _queryset(self, view: Any) -> Any:
        """A view may stand for another model than the one that it looks its rows up in."""
        model = getattr(view, "permission_model", None)
        return model.objects.none() if model else view.queryset
