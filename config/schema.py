"""The OpenAPI schema, and the view that serves it to programs and to people."""

from typing import Any

from csp.decorators import csp_update
from django.contrib.auth.decorators import login_not_required, login_required
from django.http import HttpRequest, HttpResponseBase
from django.views.decorators.vary import vary_on_headers
from drf_spectacular import openapi
from drf_spectacular.views import SpectacularAPIView, SpectacularSwaggerSplitView
from rest_framework import serializers

from config.accounts import authentication


class ErrorSerializer(serializers.Serializer[Any]):
    code = serializers.CharField()
    detail = serializers.CharField()
    errors = serializers.JSONField(required=False)  # type: ignore[assignment]


class AutoSchema(openapi.AutoSchema):
    def get_operation(self, *args: Any, **kwargs: Any) -> Any:
        operation = super().get_operation(*args, **kwargs)
        if operation:
            error = self.resolve_serializer(ErrorSerializer, "response").ref
            operation["responses"]["4XX"] = {
                "description": "The request was refused.",
                "content": {"application/json": {"schema": error}},
            }
        return operation


class BearerScheme(openapi.OpenApiAuthenticationExtension):  # type: ignore[name-defined,misc]
    target_class = authentication.BearerAuthentication
    name = "token"

    def get_security_definition(self, auto_schema: AutoSchema) -> dict[str, str]:
        return {"type": "http", "scheme": "bearer"}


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
    return view(request)  # type: ignore[no-any-return]
