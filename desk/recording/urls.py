from django.urls import include, path

from desk.measuring import views as measuring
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
    path(
        "defects/<uuid:uuid>/measurement/recordings/",
        measuring.upload_for_defect,
        name="defect_recordings",
    ),
    path("barriers/<uuid:uuid>/measurement/", measuring.enter_for_stretch, name="stretch_values"),
    path(
        "barriers/<uuid:uuid>/measurement/recordings/",
        measuring.enter_for_stretch,
        {"has_files": True},
        name="stretch_recordings",
    ),
    path("measurements/<uuid:uuid>/", measuring.reading_page, name="reading"),
    path("measurements/<uuid:uuid>/correct/", measuring.correct, name="correct_reading"),
    path("measurements/<uuid:uuid>/recordings/<int:key>/", measuring.download, name="recording"),
    path("photos/<uuid:uuid>.jpg", photos.show, name="photo"),
    path("conflicts/", sync.conflict_list, name="conflicts"),
    path("conflicts/<int:key>/", sync.decide, name="decide"),
    path("conflicts/held/<uuid:about>/", sync.decide_held, name="decide_held"),
    path("outbox/", sync.outbox_file, name="outbox_file"),
    path("tablet/", include("inspections.tablet.urls")),
]
