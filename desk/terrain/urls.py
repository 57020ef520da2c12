from django.urls import path

from desk.terrain import pages

app_name = "terrain"

urlpatterns = [
    path("", pages.terrain_page, name="page"),
    path("shading/<int:zoom>/<int:x>/<int:y>.png", pages.shading_tile, name="shading"),
]
