"""What all API endpoints share: permissions, paging and the form of an error."""

from typing import Any

from django.core import exceptions as django_exceptions
from django.http import Http404
from django.utils.translation import gettext as _
from rest_framework import exceptions, pagination, permissions, serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView, exception_handler


class RolePermissions(permissions.DjangoModelPermissions):
    """Django's model permissions, for reading too."""

    perms_map = {
        **permissions.DjangoModelPermissions.perms_map,
        **{method: ["%(app_label)s.view_%(model_name)s"] for method in permissions.SAFE_METHODS},
    }


class Pagination(pagination.CursorPagination):
    """Pages in the order of the view's queryset, whose first field must be unique."""

    page_size = 100
    page_size_query_param = "page_size"
    max_page_size = 1000

    def get_ordering(self, request: Request, queryset: Any, view: APIView) -> tuple[str, ...]:
        return tuple(queryset.query.order_by) or ("pk",)


def handle_exception(error: Exception, context: dict[str, Any]) -> Response | None:
    """Every error is {"code", "detail"}; refused input adds "errors", by field."""
    if isinstance(error, django_exceptions.ValidationError):
        error = exceptions.ValidationError(serializers.as_serializer_error(error))
    elif isinstance(error, Http404):
        error = exceptions.NotFound()
    response = exception_handler(error, context)
    if response is None or not isinstance(error, exceptions.APIException):
        return response
    if isinstance(error, exceptions.ValidationError):
        detail = _("The input was refused. The errors say why.")
        response.data = {"code": "invalid", "detail": detail, "errors": response.data}
    else:
        response.data = {"code": error.get_codes(), "detail": error.detail}
    return response
