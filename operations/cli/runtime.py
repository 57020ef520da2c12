"""Starting Django for a command, and talking to the terminal."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager

import click
import django
from django.core.management import call_command
from django.db import connection, connections
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.recorder import MigrationRecorder

from core import data_folder


def set_up() -> None:
    os.environ["DJANGO_SETTINGS_MODULE"] = "config.settings"
    django.setup()


def open_database(upgrade: bool = False) -> None:
    """Set up Django, and the tables if need be.

    Other processes share a PostgreSQL database, so only a command that is meant to upgrades it.
    """
    set_up()
    needs_migrating = is_behind()
    is_shared = connection.vendor != "sqlite" and MigrationRecorder(connection).applied_migrations()
    if needs_migrating and is_shared and not upgrade:
        raise click.ClickException(
            "The database is of an older version. Run: noisewall manage migrate"
        )
    if needs_migrating or upgrade:
        call_command("migrate", verbosity=0, interactive=False, skip_checks=True)


def is_behind() -> bool:
    executor = MigrationExecutor(connection)
    return bool(executor.migration_plan(executor.loader.graph.leaf_nodes()))


def use_embedded(folder: str) -> None:
    """Keep away from the installation's own database and broker."""
    os.environ[data_folder.VARIABLE] = folder
    for name in ("DATABASE_URL", "REDIS_URL"):
        os.environ.pop(name, None)


@contextmanager
def scratch_installation() -> Iterator[None]:
    """An empty installation that is gone afterwards."""
    with tempfile.TemporaryDirectory(prefix="noisewall-") as folder:
        use_embedded(folder)
        set_up()
        try:
            yield
        finally:
            connections.close_all()


def printable(text: str) -> str:
    """Without the control characters by which a file's content could steer the terminal."""
    return "".join(character if character.isprintable() else " " for character in text)


def tell(message: object) -> None:
    click.echo(printable(str(message)), err=True)
