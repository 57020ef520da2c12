import sys

import click

from operations.cli import runtime


@click.command()
def assess() -> None:
    """Compute whatever is stale, and return when done."""
    runtime.open_database()
    from priorities.queue import site_results, staleness

    staleness.retry_failed()
    site_results.retry_failed()
    assess_with_progress()
    refuse_failures()


def assess_with_progress(on_site: bool = True) -> None:
    """`on_site` also computes the site figures, which a server does in the background."""
    from priorities.models import Assessment
    from priorities.queue import batches, site_results, staleness

    while staleness.spread():
        pass
    total = Assessment.objects.stale().count()
    with click.progressbar(
        length=total, label=f"Assessing {total} defects", file=sys.stderr, hidden=not total
    ) as bar:
        for count in batches.assess_all():
            bar.update(count)
    if not on_site:
        return
    total = site_results.waiting().count()
    with click.progressbar(
        length=total, label=f"Levels round {total} leaks", file=sys.stderr, hidden=not total
    ) as bar:
        for count in site_results.compute_all():
            bar.update(count)


def refuse_failures() -> None:
    from priorities.models import Assessment, Status

    failed = Assessment.objects.filter(status=Status.FAILED)
    if references := list(failed.values_list("defect__reference", flat=True)):
        raise click.ClickException(runtime.printable(f"Not assessed: {', '.join(references)}"))
