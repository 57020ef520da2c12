"""Settings, URLs, the API's root, Celery and WSGI: wiring only."""

from core import threads
from exchange import moved

threads.limit_numpy()
moved.keep_old_paths()
