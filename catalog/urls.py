from django.urls import path

from catalog.radii import views

app_name = "catalog"

urlpatterns = [
    path("radii/", views.radii, name="radii"),
    path("what-if/", views.leak, name="what_if"),
    path("absorber/", views.absorber, name="absorber"),
]
