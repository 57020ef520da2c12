from celery import shared_task

from operations.imports import jobs, undoing


@shared_task(name="config.imports.tasks.run_imports")  # The name that queued messages carry.
def run_imports() -> None:
    while jobs.run_next() or undoing.undo_next():
        pass
    jobs.discard_abandoned()
