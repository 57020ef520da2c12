from rest_framework import permissions


class RolePermissions(permissions.DjangoModelPermissions):
    """Django's model permissions, for reading too."""

    perms_map = {
        **permissions.DjangoModelPermissions.perms_map,
        **{method: ["%(app_label)s.view_%(model_name)s"] for method in permissions.SAFE_METHODS},
    }
