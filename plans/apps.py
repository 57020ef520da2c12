from django.apps import AppConfig
from django.db.models.signals import post_migrate, post_save
from django.utils.translation import gettext_lazy as _


class PlansConfig(AppConfig):
    name = "plans"
    verbose_name = _("Plans")

    def ready(self) -> None:
        from inspections import standing
        from plans import receivers
        from plans.models import Plan
        from priorities import feed

        feed.report_changes(Plan, "plan")
        post_save.connect(receivers.on_decision, sender="priorities.Repair")
        standing.asked_for_holds.connect(receivers.name_holds)
        post_migrate.connect(receivers.on_migrate, sender=self)
