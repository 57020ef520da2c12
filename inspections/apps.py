from django.apps import AppConfig
from django.db.models.signals import post_delete
from django.utils.translation import gettext_lazy as _


class InspectionsConfig(AppConfig):
    name = "inspections"
    verbose_name = _("Inspections")

    def ready(self) -> None:
        from inspections import photos, roadside
        from roads.services import settled

        settled.connect(roadside.follow_roads)
        post_delete.connect(photos.on_delete, sender="inspections.Photo")
