import gc
import os
from importlib import import_module

from django.conf import settings
from django.core.wsgi import get_wsgi_application

from operations import embedded

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")

application = get_wsgi_application()

# The views and their libraries stay for good. Collecting through them holds a page up by 50 ms.
import_module(settings.ROOT_URLCONF)
gc.freeze()

if not settings.REDIS_URL:
    embedded.worker.start()
