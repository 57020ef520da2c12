from django.urls import path

from desk.roads import editing, pages

app_name = "roads"

urlpatterns = [
    path("", pages.road_list, name="list"),
    path("layers/remove/", editing.remove_layer, name="remove_layer"),
    path("lines/new/", editing.edit_line, name="add_line"),
    path("lines/<uuid:uuid>/", editing.edit_line, name="edit_line"),
    path("posts/<uuid:uuid>/remove/", editing.remove_post, name="remove_post"),
    path("named/<str:key>/", pages.road_page, name="road"),
    path("named/<str:key>/kilometres/", editing.set_kilometres, name="set_kilometres"),
    path("named/<str:key>/directions/", editing.name_directions, name="name_directions"),
    path("named/<str:key>/traffic/", editing.edit_count, name="add_count"),
    path("named/<str:key>/traffic/<uuid:uuid>/", editing.edit_count, name="edit_count"),
]
