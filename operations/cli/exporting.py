import sys
import tempfile
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import click
from django.http import QueryDict

from operations.cli import runtime


@click.command()
@click.argument("what", type=click.Choice(["priorities", "defects", "barriers"]))
@click.argument("file", type=click.Path(dir_okay=False, path_type=Path))
@click.option("--filter", "query", default="", help="As in the list's address: priority=1&road=A5")
@click.option("--plain", is_flag=True, help="CSV with commas and points, not for a German Excel.")
def export(what: str, file: Path, query: str, plain: bool) -> None:
    """Write FILE.csv, .xlsx, .geojson, .gpkg or .json. "defects" includes the closed ones."""
    runtime.open_database()
    from priorities.queue import staleness
    from publishing.exporting import files

    if file.suffix.lower().lstrip(".") not in files.CONTENT_TYPES:
        raise click.BadParameter(
            f"it must end in {', '.join(files.CONTENT_TYPES)}", param_hint="FILE"
        )
    if what != "barriers" and not staleness.is_current():
        runtime.tell("Some results are not up to date. Run `noisewall assess` first.")
    chosen = _chosen(what, QueryDict(query))

    def watch(rows: Iterable[Any]) -> Iterator[Any]:
        hidden = not sys.stderr.isatty()
        with click.progressbar(
            rows, chosen.count(), "Writing", file=sys.stderr, hidden=hidden
        ) as bar:
            yield from bar

    try:
        # An earlier export stays whole until the new one is.
        with tempfile.TemporaryDirectory(dir=file.parent, prefix=".noisewall-") as folder:
            draft = Path(folder, f"export{file.suffix.lower()}")
            files.write(what, draft, chosen, plain, watch)
            draft.replace(file)
    except OSError as error:
        raise click.ClickException(f"{file} cannot be written: {error.strerror}") from None


def _chosen(what: str, query: QueryDict) -> Any:
    from publishing.exporting.choosing import filter_for

    chosen = filter_for(what, query)
    problems = [f"{name} is no filter" for name in query if name not in chosen.filters]
    problems += [f"{name}: {' '.join(errors)}" for name, errors in chosen.errors.items()]
    if problems:
        raise click.BadParameter("; ".join(problems), param_hint="--filter")
    return chosen.qs
