"""Settings, URLs, accounts, the Celery app and the `noisewall` command."""
