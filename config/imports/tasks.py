from celery import shared_task

from config.imports import jobs


@shared_task
def run_imports() -> None:
    while jobs.run_next():
        pass
    jobs.discard_abandoned()
