"""The Celery app. With REDIS_URL its tasks go to workers, without it to threads."""

import os
from typing import Any

from celery import Celery, Task
from django.conf import settings

from operations import embedded

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")


class RoutedTask(Task):  # type: ignore[type-arg]
    def apply_async(self, args: Any = None, kwargs: Any = None, *more: Any, **options: Any) -> Any:
        if settings.REDIS_URL:
            return super().apply_async(args, kwargs, *more, **options)
        return embedded.worker.submit(self.name)


app = Celery("noisewall", task_cls=RoutedTask)
app.config_from_object("django.conf:settings", namespace="CELERY")
app.set_default()
app.autodiscover_tasks()
