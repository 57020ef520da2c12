from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import click
from django.conf import settings
from django.utils import timezone

from operations.cli import runtime


@click.command()
@click.argument("file", type=click.Path(dir_okay=False, path_type=Path))
def backup(file: Path) -> None:
    """Save the database and the photos to FILE. The server may keep running."""
    runtime.set_up()  # No migration: the best time for a backup is just before one.
    from operations import backups

    with _told(f"{file} was not written."):
        manifest = backups.save(file)
    click.echo(f"{file}: {_summary(manifest)}")


@click.command()
@click.argument("file", type=click.Path(exists=True, dir_okay=False, path_type=Path))
def restore(file: Path) -> None:
    """Replace all data with that of FILE. What is there now is saved to the data folder first."""
    runtime.set_up()
    from operations import backups

    with _told("Nothing was restored."):
        manifest = backups.restore(file, prepare=_keep_what_is_there)
    click.echo(
        f"Restored the state of {manifest['created_at'][:16].replace('T', ' ')} UTC: "
        f"{_summary(manifest)}"
    )


def _keep_what_is_there() -> None:
    from inspections.models import Barrier
    from operations import backups
    from operations.accounts.models import User
    from zoning.models import Layer

    runtime.open_database()
    if any(model.objects.exists() for model in (User, Barrier, Layer)):
        path = settings.DATA_DIR / f"before-restore-{timezone.localtime():%Y%m%d-%H%M%S}.zip"
        backups.save(path)
        runtime.tell(f"The present data has been saved as {path}")


@contextmanager
def _told(outcome: str) -> Iterator[None]:
    from operations.backups import BackupError

    try:
        yield
    except (BackupError, OSError) as error:
        cause = f"{error.strerror}." if isinstance(error, OSError) else str(error)
        raise click.ClickException(runtime.printable(f"{cause} {outcome}")) from None


def _summary(manifest: dict[str, Any]) -> str:
    labels = {
        "barriers": "inspections.barrier",
        "defects": "inspections.defect",
        "users": "accounts.user",
    }
    counts = {
        name: manifest["tables"].get(label, {}).get("rows", 0) for name, label in labels.items()
    }
    return ", ".join(
        f"{count} {name}" for name, count in (counts | {"photos": manifest["photos"]}).items()
    )
