"""Settings, URLs, accounts, the Celery app and the `noisewall` command."""

import os

# Workers are processes, and threads only slow NumPy down on arrays this small. It reads this once.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
