import gc

from django.apps import AppConfig, apps
from django.db.models import Model
from django.db.models.signals import post_delete, post_migrate, post_save, pre_save
from django.utils.translation import gettext_lazy as _

from exchange import moved


class PrioritiesConfig(AppConfig):
    name = "priorities"
    verbose_name = _("Priorities")

    def get_model(self, model_name: str, require_ready: bool = True) -> type[Model]:
        """Programs and fixtures may still name the models that are now the plans app's."""
        if model_name.lower() in moved.MODELS_NOW_IN_PLANS:
            return apps.get_model("plans", model_name, require_ready)
        return super().get_model(model_name, require_ready)

    def ready(self) -> None:
        from core.spatial.models import changed, created
        from inspections import roadside, standing
        from inspections.models import Barrier, Defect, Finding, Inspection, Stretch
        from priorities import feed, receivers
        from priorities.models import Assessment
        from roads.services import settled

        changed.connect(receivers.on_map_change)
        settled.connect(receivers.on_roads_settled)
        created.connect(receivers.on_defects_created, sender=Defect)
        post_save.connect(receivers.on_finding, sender=Finding)
        standing.returned.connect(receivers.on_return)
        standing.reported.connect(receivers.on_report)
        standing.asked_for_holds.connect(receivers.name_holds)
        standing.asked_if_dismissed.connect(receivers.is_dismissed)
        for model in ("catalog.Material", "zoning.ZoneClass", "priorities.MethodSettings"):
            post_save.connect(receivers.on_setting_change, sender=model)
        feed.report_changes(Barrier, "barrier")
        feed.report_changes(Inspection, "inspection")
        feed.report_changes(Defect, "defect")
        feed.report_changes(Assessment, "priority")
        pre_save.connect(feed.on_barrier_save, sender=Barrier)
        roadside.relocated.connect(feed.on_relocation)
        for part in (Finding, Stretch):
            post_save.connect(feed.on_inspection_part, sender=part)
            post_delete.connect(feed.on_inspection_part, sender=part)
        post_migrate.connect(receivers.on_migrate, sender=self)
        # What is loaded by now is never freed, so the garbage collector need not go through it.
        gc.freeze()
