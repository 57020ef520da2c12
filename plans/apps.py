from django.apps import AppConfig
from django.db.models.signals import post_migrate
from django.utils.translation import gettext_lazy as _


class PlansConfig(AppConfig):
    name = "plans"
    verbose_name = _("Plans")

    def ready(self) -> None:
        from plans import receivers
        from plans.models import Plan
        from priorities import feed

        feed.report_changes(Plan, "plan")
        post_migrate.connect(receivers.on_migrate, sender=self)
