from django.apps import AppConfig
from django.db.models.signals import post_migrate
from django.utils.translation import gettext_lazy as _


class ZoningConfig(AppConfig):
    name = "zoning"
    verbose_name = _("Zoning")

    def ready(self) -> None:
        from zoning import loading

        post_migrate.connect(loading.load, sender=self)
