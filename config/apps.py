from importlib import import_module

from django.apps import AppConfig
from django.contrib.admin import apps as admin_apps
from django.utils.translation import gettext

from exchange import language


class ProjectConfig(AppConfig):
    name = "config"

    def ready(self) -> None:
        # Makes ours the Celery app that every task is sent through.
        import_module("config.celery")
        language.translate_with(gettext)


class AdminConfig(admin_apps.AdminConfig):
    default_site = "config.admin_site.AdminSite"
