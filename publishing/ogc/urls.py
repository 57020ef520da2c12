from django.urls import include, path
from drf_spectacular.renderers import OpenApiJsonRenderer
from drf_spectacular.views import SpectacularAPIView

from publishing.ogc import views

_routes = [
    path("", views.LandingView.as_view()),
    path("conformance", views.ConformanceView.as_view()),
    path("collections", views.CollectionsView.as_view()),
    path("collections/<slug:name>", views.CollectionView.as_view()),
    path("collections/<slug:name>/schema", views.SchemaView.as_view()),
    path("collections/<slug:name>/items", views.ItemsView.as_view()),
    path("collections/<slug:name>/items/<uuid:uuid>", views.ItemView.as_view()),
]
_description = SpectacularAPIView.as_view(
    patterns=[path("ogc/", include(_routes))], renderer_classes=[OpenApiJsonRenderer]
)

urlpatterns = [*_routes, path("api", _description)]
