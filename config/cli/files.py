"""Commands that read files and compute."""

import math
import sys
from pathlib import Path
from typing import Any

import click
from django.db import transaction

from config.cli import runtime
from exchange.problems import InputError
from exchange.summary import Summary

_KINDS = ("barriers", "zones", "buildings", "defects")
_FILE = click.Path(exists=True, dir_okay=False, path_type=Path)


def _height(context: click.Context, option: click.Parameter, text: str | None) -> float | None:
    from catalog.limits import WALL_HEIGHT_M as limit

    if text is None:
        return None
    try:
        height_m = float(text.replace(",", "."))
    except ValueError:
        height_m = math.nan
    if not limit.low <= height_m <= limit.high:
        raise click.BadParameter(f"give a height in metres from {limit.low} to {limit.high}")
    return height_m


_default_height = click.option(
    "--default-height",
    metavar="M",
    callback=_height,
    help="For walls without a height. It is marked as assumed.",
)


@click.command("import")
@click.argument("kind", type=click.Choice([*_KINDS, "outbox"]))
@click.argument("file", type=_FILE)
@click.option("--dry-run", is_flag=True, help="Check the file and change nothing.")
@_default_height
@click.option("--layer", default="", help="The layer that zones or buildings form or replace.")
def import_(kind: str, file: Path, dry_run: bool, default_height: float | None, layer: str) -> None:
    """Load a GeoJSON or CSV file, whole or not at all; or an outbox saved on a tablet."""
    if default_height and kind != "barriers":
        raise click.UsageError("--default-height applies to barriers only.")
    if layer and kind not in ("zones", "buildings"):
        raise click.UsageError("--layer applies to zones and buildings only.")
    runtime.open_database()
    if kind == "outbox":
        _import_outbox(file, dry_run)
        return
    with transaction.atomic():
        summary = _load(kind, file, default_height, layer)
        transaction.set_rollback(dry_run)
    counts = {
        name: getattr(summary, name) for name in ("created", "updated", "unchanged", "removed")
    }
    outcome = ", ".join(f"{count} {name}" for name, count in counts.items() if count) or "none"
    click.echo(f"{kind}: {outcome}{' (dry run: nothing was stored)' if dry_run else ''}")


@click.command()
def assess() -> None:
    """Compute whatever is stale, and return when done."""
    runtime.open_database()
    from priorities import staleness

    staleness.retry_failed()
    assess_with_progress()
    _refuse_failures()


@click.command()
@click.option("--barriers", type=_FILE, required=True)
@click.option("--zones", type=_FILE, required=True)
@click.option("--buildings", type=_FILE)
@click.option("--defects", type=_FILE, required=True)
@_default_height
@click.option(
    "--format", "file_format", type=click.Choice(["table", "json", "csv"]), default="table"
)
def rank(file_format: str, default_height: float | None, **files: Any) -> None:
    """Do the whole job on files, leaving nothing behind."""
    with runtime.scratch_installation():
        runtime.open_database()
        from priorities.exporting import files as exports

        for kind in filter(files.get, _KINDS):
            _load(kind, files[kind], default_height)
        assess_with_progress()
        exports.print_list(file_format, sys.stdout)
        _refuse_failures()


def assess_with_progress() -> None:
    from priorities import batches, staleness
    from priorities.models import Assessment

    while staleness.spread():
        pass
    total = Assessment.objects.stale().count()
    with click.progressbar(
        length=total, label=f"Assessing {total} defects", file=sys.stderr, hidden=not total
    ) as bar:
        for count in batches.assess_all():
            bar.update(count)


def _import_outbox(file: Path, dry_run: bool) -> None:
    from inspections.sync.outbox_files import import_outbox

    if dry_run:
        raise click.UsageError("An outbox has no dry run. Importing it twice does no harm.")
    result = import_outbox(file.read_bytes(), file.name)
    click.echo(
        f"outbox: {result.stored} stored, {result.known} known, {result.conflicts} conflicts"
    )
    if result.refused:
        raise InputError(result.refused)


def _refuse_failures() -> None:
    from priorities.models import Assessment, Status

    failed = Assessment.objects.filter(status=Status.FAILED)
    if references := list(failed.values_list("defect__reference", flat=True)):
        raise click.ClickException(runtime.printable(f"Not assessed: {', '.join(references)}"))


def _load(kind: str, file: Path, default_height_m: float | None, layer: str = "") -> Summary:
    from inspections.importing import import_barriers, import_defects
    from zoning.importing import import_buildings, import_zones

    if kind == "barriers":
        summary = import_barriers(file, default_height_m)
    elif kind == "defects":
        summary = import_defects(file)
    else:
        summary = (import_zones if kind == "zones" else import_buildings)(file, layer)
    for note in summary.notes:
        runtime.tell(note)
    return summary
