from django.urls import path

from inspections.tablet import data, shell

urlpatterns = [
    path("", shell.start, name="tablet"),
    path("worker.js", shell.service_worker),
    path("app/<str:name>", shell.generated_file),
    path("data/session/", data.SessionView.as_view()),
    path("data/receipts/", data.ReceiptsView.as_view()),
    path("data/assignments/", data.AssignmentsView.as_view()),
    path("data/roads/", data.RoadsView.as_view()),
    path("data/barriers/", data.BarriersView.as_view()),
    path("data/barriers/<uuid:uuid>/", data.WallView.as_view()),
]
