import sys
from typing import Any

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.db import Error, OperationalError, connection
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.defaults import page_not_found, server_error
from rest_framework.exceptions import NotFound

_FOR_PROGRAMS = ("/api/", "/ogc/")


@login_not_required
@never_cache
def healthz(request: HttpRequest) -> JsonResponse:
    try:
        with connection.cursor() as cursor:
            cursor.execute("SELECT 1")
    except Error:
        return JsonResponse({"status": "failing", "database": "unreachable"}, status=503)
    return JsonResponse({"status": "ok", "database": "ok"})


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    if request.path.startswith(_FOR_PROGRAMS):
        return JsonResponse({"code": "not_found", "detail": NotFound.default_detail}, status=404)
    return page_not_found(request, exception)


def failed(request: HttpRequest) -> HttpResponse:
    """A database that is busy or away is no fault in the request, which should come again."""
    if not isinstance(sys.exception(), OperationalError):
        return server_error(request)
    message = _(
        "The database is busy, perhaps with a large import, or cannot be reached. "
        "Nothing was saved. Send it again in a minute."
    )
    again: dict[str, Any] = {"status": 503, "headers": {"Retry-After": "30"}}
    if request.path.startswith(_FOR_PROGRAMS):
        return JsonResponse({"code": "unavailable", "detail": message}, **again)
    return HttpResponse(render_to_string("503.html", {"message": message}), **again)


def site_context(request: HttpRequest) -> dict[str, Any]:
    return {
        "is_demo": settings.IS_DEMO,
        "tiles": {"url": settings.MAP_TILE_URL, "attribution": settings.MAP_TILE_ATTRIBUTION},
    }
