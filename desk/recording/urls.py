from django.urls import include, path

from desk.recording.views import barriers, defects, measurements, photos, sync
from desk.views.barriers import barrier_list, barrier_page

app_name = "inspections"  # Programs reverse these routes under this name.

urlpatterns = [
    path("barriers/", barrier_list, name="barriers"),
    path("barriers/<uuid:uuid>/", barrier_page, name="barrier"),
    path("barriers/new/", barriers.edit_barrier, name="add_barrier"),
    path("barriers/<uuid:uuid>/edit/", barriers.edit_barrier, name="edit_barrier"),
    path("defects/new/", defects.choose_code, name="choose_code"),
    path("defects/new/<slug:code>/", defects.add_defect, name="add_defect"),
    path("defects/<uuid:uuid>/edit/", defects.edit_defect, name="edit_defect"),
    path("defects/<uuid:uuid>/code/", defects.choose_code, name="change_code"),
    path("defects/<uuid:uuid>/photos/", photos.add, name="add_photos"),
    path("defects/<uuid:uuid>/measurement/", measurements.edit, name="measurement"),
    path("photos/<uuid:uuid>.jpg", photos.show, name="photo"),
    path("conflicts/", sync.conflict_list, name="conflicts"),
    path("conflicts/<int:key>/", sync.decide, name="decide"),
    path("conflicts/held/<uuid:about>/", sync.decide_held, name="decide_held"),
    path("outbox/", sync.outbox_file, name="outbox_file"),
    path("tablet/", include("inspections.tablet.urls")),
]
