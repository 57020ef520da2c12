"""Pages that keep themselves current by asking, cheaply, whether anything has changed."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib.auth.decorators import permission_required
from django.http import HttpRequest, HttpResponse
from django.template.response import TemplateResponse
from django.views.decorators.cache import never_cache

from priorities import ranking
from priorities.queue import staleness

may_read = permission_required("priorities.view_assessment", raise_exception=True)


def follows_results(view: Callable[..., TemplateResponse]) -> Callable[..., HttpResponse]:
    @may_read
    @never_cache
    @wraps(view)
    def live_view(request: HttpRequest, **kwargs: Any) -> HttpResponse:
        stamp = ranking.stamp()
        if request.headers.get("X-Stamp") == stamp:
            return HttpResponse(status=204)
        live = {"stamp": stamp, "is_current": staleness.is_current()}
        response = view(request, **kwargs)
        response.context_data = (response.context_data or {}) | live
        return response

    return live_view
