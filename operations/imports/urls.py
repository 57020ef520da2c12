from django.urls import path

from operations.imports import views

app_name = "imports"

urlpatterns = [
    path("", views.upload, name="upload"),
    path("<uuid:uuid>/", views.job_page, name="job"),
    path("<uuid:uuid>/undo/", views.run_page, name="run"),
    path("<uuid:uuid>/preview/", views.preview, name="preview"),
    path("<uuid:uuid>/mapping.json", views.mapping_file, name="mapping"),
    path("templates/<str:name>", views.blank, name="blank"),
]
