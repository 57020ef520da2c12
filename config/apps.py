from importlib import import_module

from django.apps import AppConfig
from django.contrib.admin import apps as admin_apps


class ProjectConfig(AppConfig):
    name = "config"

    def ready(self) -> None:
        # Makes ours the Celery app that every task is sent through.
        import_module("config.celery")


class AdminConfig(admin_apps.AdminConfig):
    default_site = "config.admin_site.AdminSite"
