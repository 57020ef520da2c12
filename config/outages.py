"""A database that is busy or away is no fault in the request, which should come again."""

import logging

from django.db import OperationalError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils.deprecation import MiddlewareMixin
from django.utils.translation import gettext as _

logger = logging.getLogger(__name__)


class Middleware(MiddlewareMixin):
    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if not isinstance(error, OperationalError):
            return None
        logger.error("The database cannot be used: %s", error)
        message = _(
            "The database is busy, perhaps with a large import, or cannot be reached. "
            "Nothing was saved. Send it again in a minute."
        )
        headers = {"Retry-After": "30"}
        if request.path.startswith(("/api/", "/ogc/")):
            return JsonResponse(
                {"code": "unavailable", "detail": message}, status=503, headers=headers
            )
        return HttpResponse(
            render_to_string("503.html", {"message": message}), status=503, headers=headers
        )
