"""`noisewall import` and `noisewall rank`, which read files in the same way."""

import dataclasses
import sys
from pathlib import Path
from typing import Any

import click

from exchange.options import Options
from exchange.problems import InputError
from exchange.records import Source
from exchange.summary import RowReport, Summary
from operations.cli import assessing, runtime
from operations.cli.import_options import (
    FILE,
    KINDS,
    options_from,
    parse_pairs,
    read_mapping_file,
    shared_options,
)

_MOST_NOTES = 50


@click.command("import")
@click.argument("kind", type=click.Choice([*KINDS, "roads", "terrain", "osm", "outbox"]))
@click.argument("file", type=FILE)
@click.argument("more_files", type=FILE, nargs=-1, metavar="[FILE]...")
@click.option("--dry-run", is_flag=True, help="Check the file and change nothing.")
@click.option("--layer", help="The layer or sheet to read.")
@click.option(
    "--column",
    "columns",
    metavar="FIELD=HEADER",
    multiple=True,
    callback=parse_pairs,
    help="Overrules a guess.",
)
@click.option("--name", help="The map layer that the file forms or replaces.")
@click.option(
    "--prefix", "id_prefix", help="Goes before every id, for a list that reuses stored ones."
)
@click.option(
    "--same-ids", is_flag=True, help="Rows are the stored ones, however much they differ."
)
@click.option(
    "--replace", metavar="LAYER", multiple=True, help="A layer that this file supersedes."
)
@click.option(
    "--without",
    type=click.Choice([*KINDS[:3], "roads"]),
    multiple=True,
    help="What not to take from an OSM file.",
)
@click.option("--save-mapping", metavar="NAME", help="Keep these options for later files.")
@shared_options
def import_(
    kind: str,
    file: Path,
    dry_run: bool,
    roads: Path | None,
    mapping: str | None,
    save_mapping: str | None,
    more_files: tuple[Path, ...] = (),
    **given: Any,
) -> None:
    """Load a file, whole or not at all; or an outbox saved on a tablet.

    `roads` takes lines, or a table of kilometre posts. `osm` takes barriers, roads, zones and
    buildings from one OpenStreetMap file. `terrain` takes any number of GeoTIFF, XYZ or Esri ASCII
    tiles, folders and archives, and keeps what lies along the stored barriers.
    """
    if more_files and kind != "terrain":
        raise click.UsageError("Only terrain can be imported from several files at once.")
    if (roads or (given["default_height_m"] and kind != "osm")) and kind != "barriers":
        raise click.UsageError("--roads and --default-height apply to barriers only.")
    if given["without"] and kind != "osm":
        raise click.UsageError("--without applies to `import osm` only.")
    runtime.open_database()
    if kind == "outbox":
        _import_outbox(file, dry_run)
        return
    from operations.imports.models import Mapping

    given["overlaps"] = dict.fromkeys(given.pop("replace"), "replace")
    saved = Mapping.objects.filter(kind=kind, name=mapping).first()
    options = options_from(
        saved.options if saved else read_mapping_file(mapping).get(kind, {}), given
    )
    if (
        kind in ("zones", "buildings", "roads", "osm")
        and sys.stdin.isatty()
        and not (dry_run or options.overlaps)
    ):
        options = _ask_about_overlaps(kind, file, options)
    summary = _load(kind, [file, *more_files], options, roads, dry_run)
    if save_mapping and not dry_run:
        kept = dataclasses.asdict(options.for_later_files())
        Mapping.objects.update_or_create(
            kind=kind, name=save_mapping[:100], defaults={"options": kept}
        )
    outcome = (
        ", ".join(f"{count} {name}" for name, count in vars(summary).items() if count) or "none"
    )
    click.echo(f"{kind}: {outcome}{' (dry run: nothing was stored)' if dry_run else ''}")


@click.command()
@click.option("--barriers", type=FILE, required=True)
@click.option("--zones", type=FILE, required=True)
@click.option("--buildings", type=FILE)
@click.option("--terrain", type=FILE, multiple=True, help="A tile, a folder or an archive.")
@click.option("--defects", type=FILE, required=True)
@click.option("--format", "style", type=click.Choice(["table", "json", "csv"]), default="table")
@shared_options
def rank(style: str, roads: Path | None, mapping: str | None, **given: Any) -> None:
    """Do the whole job on files, leaving nothing behind.

    Options apply to every file. A mapping file can give each its own, layer and columns too.
    """
    files = {kind: [path] for kind in KINDS if (path := given.pop(kind))}
    files["terrain"], by_kind = list(given.pop("terrain", ())), read_mapping_file(mapping)
    with runtime.scratch_installation():
        runtime.open_database()
        from publishing.exporting.files import print_list

        for kind in filter(files.get, files):
            _load(
                kind,
                files[kind],
                options_from(by_kind.get(kind, {}), given),
                roads if kind == "barriers" else None,
            )
        assessing.assess_with_progress()
        print_list(style, sys.stdout)
        assessing.refuse_failures()


@click.command("undo-import")
@click.option("--dry-run", is_flag=True, help="Say what it would do, and change nothing.")
def undo_import(dry_run: bool) -> None:
    """Take back the latest import. What has changed since is left alone, and named."""
    runtime.open_database()
    from operations.imports import undoing

    if (run := undoing.latest()) is None:
        raise click.ClickException("There is no import to take back.")
    result = undoing.preview(run) if dry_run else undoing.undo(run)
    outcome = f"{result.removed} removed, {result.restored} restored, {len(result.left)} left alone"
    ending = " (dry run: nothing was changed)" if dry_run else ""
    for line in (f"{run.kind} of {run.file_name}: {outcome}{ending}", *map(": ".join, result.left)):
        click.echo(runtime.printable(line))


def _ask_about_overlaps(kind: str, file: Path, options: Options) -> Options:
    from operations.imports import loading

    loading.load(kind, source := Source(file, options), dry_run=True)
    question = 'This file overlaps {} shapes of the layer "{}". Replace that whole layer?'
    answers = {
        name: click.confirm(runtime.printable(question.format(count, name)), err=True)
        for name, count in source.overlaps.items()
    }
    overlaps = {name: "replace" if replaces else "keep" for name, replaces in answers.items()}
    return dataclasses.replace(options, overlaps=overlaps)


def _load(
    kind: str, files: list[Path], options: Options, roads: Path | None, dry_run: bool = False
) -> Summary:
    from operations.imports import loading

    with click.progressbar(
        length=100, label=f"Loading {kind}", file=sys.stderr, hidden=not sys.stderr.isatty()
    ) as bar:
        source = _source(kind, files, options)
        source.on_progress = lambda share: bar.update(int(100 * share) - bar.pos)
        try:
            summary = loading.load(kind, source, Source(roads) if roads else None, dry_run)
        finally:  # How the columns were taken often explains a refusal.
            for note in source.notes:
                if not note.place:
                    runtime.tell(note)
    by_row = [
        *(f"skipped: {each}" for each in source.problems),
        *(each for each in source.notes if each.place),
        *(line for row in source.rows for line in _remarks(source, row)),
    ]
    for line in by_row[:_MOST_NOTES]:
        runtime.tell(line)
    if len(by_row) > _MOST_NOTES:
        runtime.tell(f"… and {len(by_row) - _MOST_NOTES} more")
    return summary


def _source(kind: str, files: list[Path], options: Options) -> Source:
    from exchange.formats.terrain.files import TerrainSource

    if kind != "terrain":
        return Source(files[0], options)
    names = [each.absolute().name for each in files]
    if len(set(names)) < len(names):
        names = [each.as_posix() for each in files]
    return TerrainSource.of(list(zip(names, files, strict=True)), options=options)


def _remarks(source: Source, row: RowReport) -> list[str]:
    remarks = [
        *(f"{label}: {old} → {new}" for label, old, new in row.changes),
        *(f"conflict: {label} is {old}, the file says {new}" for label, old, new in row.conflicts),
        *(f"{label} stays {old}, which is newer than {new}" for label, old, new in row.kept),
        *filter(None, [row.lacks]),
    ]
    where = ", ".join(filter(None, (source.name, row.place, row.name)))
    return [f"{where}: {'; '.join(remarks)}"] if remarks else []


def _import_outbox(file: Path, dry_run: bool) -> None:
    from inspections.sync.outbox_files import import_outbox

    if dry_run:
        raise click.UsageError("An outbox has no dry run. Importing it twice does no harm.")
    if file.is_dir():
        raise click.UsageError(f"{file} is a folder.")
    result = import_outbox(file.read_bytes(), file.name)
    click.echo(
        f"outbox: {result.stored} stored, {result.known} known, {result.conflicts} conflicts"
    )
    if result.refused:
        raise InputError(result.refused)
