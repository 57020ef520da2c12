from django.urls import path

from priorities.views import inspections, results

app_name = "priorities"

_PDF = {"as_pdf": True}

urlpatterns = [
    path("", results.priority_list, name="list"),
    path("map/", results.map_layers, name="map"),
    path("defects/<uuid:uuid>/", results.defect_page, name="defect"),
    path("inspections/", inspections.inspection_list, name="inspections"),
    path("inspections/<uuid:uuid>/", inspections.inspection_report, name="inspection"),
    path("inspections/<uuid:uuid>.pdf", inspections.inspection_report, _PDF, name="inspection_pdf"),
]
