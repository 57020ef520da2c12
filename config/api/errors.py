from typing import Any

from django.core import exceptions as django_exceptions
from django.http import Http404
from django.utils.translation import gettext as _
from rest_framework import exceptions, serializers
from rest_framework.response import Response
from rest_framework.views import exception_handler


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
