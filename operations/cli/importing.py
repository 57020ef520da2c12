"""`noisewall import` and `noisewall rank`, which read files in the same way."""

import dataclasses
import json
import math
import sys
from pathlib import Path
from typing import Any

import click

from exchange.options import Options
from exchange.problems import InputError
from exchange.records import Source
from exchange.summary import RowReport, Summary
from operations.cli import assessing, runtime

_KINDS = ("barriers", "zones", "buildings", "defects")
# A File Geodatabase is a folder.
_FILE = click.Path(exists=True, path_type=Path)
_MOST_NOTES = 50


def _height(context: click.Context, option: click.Parameter, text: str | None) -> float | None:
    from core.limits import WALL_HEIGHT_M as limit

    if text is None:
        return None
    try:
        height_m = float(text.replace(",", ".").removesuffix("m"))
    except ValueError:
        height_m = math.nan
    if not limit.low <= height_m <= limit.high:
        raise click.BadParameter(f"give a height in metres from {limit.low} to {limit.high}")
    return height_m


def _pairs(
    context: click.Context, option: click.Parameter, texts: tuple[str, ...]
) -> dict[str, str]:
    if not all("=" in text for text in texts):
        raise click.BadParameter(f"write it as {option.metavar}")
    return dict(
        text.rsplit("=", 1) if option.name == "classes" else text.split("=", 1) for text in texts
    )


def _shared_options(command: Any) -> Any:
    for option in (
        click.option("--roads", type=_FILE, help="Centre lines, for road side and kilometres."),
        click.option(
            "--default-height",
            "default_height_m",
            metavar="M",
            callback=_height,
            help="For walls without one; marked as assumed.",
        ),
        click.option("--crs", help="If the file's is missing or wrong, such as EPSG:25832."),
        click.option("--swap-axes", is_flag=True, help="The coordinates are north, then east."),
        click.option("--encoding", help="Such as cp1250."),
        click.option(
            "--class",
            "classes",
            metavar="VALUE=CLASS",
            multiple=True,
            callback=_pairs,
            help="The class of an unknown zone value or building use.",
        ),
        click.option(
            "--ignore",
            "ignored",
            metavar="HEADER",
            multiple=True,
            help="Leave out a column that looks important.",
        ),
        click.option(
            "--unit",
            "units",
            metavar="FIELD=UNIT",
            multiple=True,
            callback=_pairs,
            help="For a length that states none.",
        ),
        click.option(
            "--codes", type=click.Choice(["marcocci", "types"]), help="What 110 and 120 are."
        ),
        click.option(
            "--skip-bad-rows", is_flag=True, help="Import the rest of a file with problems."
        ),
        click.option("--mapping", help="A mapping file, or for `import` a saved mapping's name."),
    ):
        command = option(command)
    return command


@click.command("import")
@click.argument("kind", type=click.Choice([*_KINDS, "roads", "osm", "outbox"]))
@click.argument("file", type=_FILE)
@click.option("--dry-run", is_flag=True, help="Check the file and change nothing.")
@click.option("--layer", help="The layer or sheet to read.")
@click.option(
    "--column",
    "columns",
    metavar="FIELD=HEADER",
    multiple=True,
    callback=_pairs,
    help="Overrules a guess.",
)
@click.option("--name", help="The map layer that zones, buildings or roads form or replace.")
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
    type=click.Choice([*_KINDS[:3], "roads"]),
    multiple=True,
    help="What not to take from an OSM file.",
)
@click.option("--save-mapping", metavar="NAME", help="Keep these options for later files.")
@_shared_options
def import_(
    kind: str,
    file: Path,
    dry_run: bool,
    roads: Path | None,
    mapping: str | None,
    save_mapping: str | None,
    **given: Any,
) -> None:
    """Load a file, whole or not at all; or an outbox saved on a tablet.

    `roads` takes lines, or a table of kilometre posts. `osm` takes barriers, roads, zones and
    buildings from one OpenStreetMap file.
    """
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
    options = _options(saved.options if saved else _mapping_file(mapping).get(kind, {}), given)
    if (
        kind in ("zones", "buildings", "roads", "osm")
        and sys.stdin.isatty()
        and not (dry_run or options.overlaps)
    ):
        options = _ask_about_overlaps(kind, file, options)
    summary = _load(kind, file, options, roads, dry_run)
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
@click.option("--barriers", type=_FILE, required=True)
@click.option("--zones", type=_FILE, required=True)
@click.option("--buildings", type=_FILE)
@click.option("--defects", type=_FILE, required=True)
@click.option("--format", "style", type=click.Choice(["table", "json", "csv"]), default="table")
@_shared_options
def rank(style: str, roads: Path | None, mapping: str | None, **given: Any) -> None:
    """Do the whole job on files, leaving nothing behind.

    Options apply to every file. A mapping file can give each its own, layer and columns too.
    """
    files, by_kind = {kind: given.pop(kind) for kind in _KINDS}, _mapping_file(mapping)
    with runtime.scratch_installation():
        runtime.open_database()
        from publishing.exporting.files import print_list

        for kind in filter(files.get, _KINDS):
            _load(
                kind,
                files[kind],
                _options(by_kind.get(kind, {}), given),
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


def _mapping_file(name: str | None) -> dict[str, Any]:
    try:
        found = json.loads(Path(name).read_bytes()) if name else {}
        for kind, options in found.items():
            _check_mapping(kind, options)
    except (OSError, ValueError, TypeError, AttributeError) as error:
        raise click.BadParameter(
            f"{name} is no saved mapping and no mapping file ({error})", param_hint="--mapping"
        ) from None
    return dict(found)


def _check_mapping(kind: str, options: dict[str, Any]) -> None:
    if kind not in (*_KINDS, "roads", "osm"):
        raise ValueError(f"{kind} is not one of {', '.join(_KINDS)}, roads")
    for name, value in options.items():
        usual = getattr(Options(), name)
        if not isinstance(value, int | float | None if usual is None else type(usual)):
            raise ValueError(f"{name} has the wrong type")


def _options(stored: dict[str, Any], given: dict[str, Any]) -> Options:
    """What the command line says overrules the mapping."""
    merged = stored | {name: value for name, value in given.items() if value}
    for name in ("columns", "classes", "units"):
        merged[name] = stored.get(name, {}) | given.get(name, {})
    for name in ("ignored", "without"):
        merged[name] = [*stored.get(name, ()), *given.get(name, ())]
    return Options(**merged)


def _load(
    kind: str, file: Path, options: Options, roads: Path | None, dry_run: bool = False
) -> Summary:
    from operations.imports import loading

    with click.progressbar(
        length=100, label=f"Loading {kind}", file=sys.stderr, hidden=not sys.stderr.isatty()
    ) as bar:
        source = Source(
            file, options, on_progress=lambda share: bar.update(int(100 * share) - bar.pos)
        )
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


def _remarks(source: Source, row: RowReport) -> list[str]:
    remarks = [
        *(f"{label}: {old} → {new}" for label, old, new in row.changes),
        *(f"conflict: {label} is {old}, the file says {new}" for label, old, new in row.conflicts),
        *(f"{label} stays {old}, which is newer than {new}" for label, old, new in row.kept),
        *filter(None, [row.lacks]),
    ]
    return [f"{source.name}, {row.place}, {row.name}: {'; '.join(remarks)}"] if remarks else []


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
