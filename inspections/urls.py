from django.urls import path

from inspections import views

app_name = "inspections"

urlpatterns = [
    path("defects/new/", views.choose_code, name="choose_code"),
    path("defects/new/<slug:code>/", views.add_defect, name="add_defect"),
    path("defects/<uuid:uuid>/edit/", views.edit_defect, name="edit_defect"),
    path("defects/<uuid:uuid>/code/", views.choose_code, name="change_code"),
]
