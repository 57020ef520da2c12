from celery import shared_task

from plans import computing


@shared_task(name="priorities.tasks.compute_plans")  # The name that queued messages carry.
def compute_plans() -> None:
    while computing.compute_next():
        pass
