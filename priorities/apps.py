import gc

from django.apps import AppConfig
from django.db.models.signals import post_delete, post_migrate, post_save
from django.utils.translation import gettext_lazy as _


class PrioritiesConfig(AppConfig):
    name = "priorities"
    verbose_name = _("Priorities")

    def ready(self) -> None:
        from catalog.spatial.models import changed, created
        from inspections.models import Defect
        from priorities import feed, receivers

        changed.connect(receivers.on_map_change)
        created.connect(receivers.on_defects_created, sender=Defect)
        for model in ("catalog.Material", "zoning.ZoneClass", "priorities.MethodSettings"):
            post_save.connect(receivers.on_setting_change, sender=model)
        for sender in feed.KINDS:
            post_save.connect(feed.on_change, sender=sender)
            post_delete.connect(feed.on_change, sender=sender)
        post_migrate.connect(receivers.on_migrate, sender=self)
        # All that is loaded by now stays. Without this each full collection goes through it again.
        gc.freeze()
