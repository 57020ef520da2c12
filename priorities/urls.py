from django.urls import path

from priorities import views

app_name = "priorities"

urlpatterns = [
    path("", views.priority_list, name="list"),
    path("map/", views.map_layers, name="map"),
    path("defects/<uuid:uuid>/", views.defect_page, name="defect"),
]
