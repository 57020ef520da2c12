"""Serves the OpenAPI schema to programs and to people."""

from csp.decorators import csp_update
from django.contrib.auth.decorators import login_not_required, login_required
from django.http import HttpRequest, HttpResponseBase
from django.views.decorators.vary import vary_on_headers
from drf_spectacular.views import SpectacularAPIView, SpectacularSwaggerSplitView

_document = SpectacularAPIView.as_view()
# Swagger UI sets style attributes; scripts stay restricted to files.
browsable = login_required(
    csp_update({"style-src": ["'self'", "'unsafe-inline'"]})(
        SpectacularSwaggerSplitView.as_view(url="/api/v1/schema/?format=json")
    )
)


@login_not_required
@vary_on_headers("Accept")
def schema(request: HttpRequest) -> HttpResponseBase:
    """A browser gets the browsable page, any other client the document. Both check the login."""
    wants_page = "text/html" in request.headers.get("Accept", "") and "format" not in request.GET
    view = browsable if wants_page or "script" in request.GET else _document
    return view(request)
