"""The addresses that the OpenAPI schema describes."""

from django.urls import include, path

urlpatterns = [path("api/v1/", include("config.api.urls"))]
