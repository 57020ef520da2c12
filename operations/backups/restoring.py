import json
import tempfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any
from zipfile import ZipFile

from django.conf import settings
from django.core.exceptions import FieldDoesNotExist, ValidationError
from django.core.management.color import no_style
from django.core.management.sql import emit_post_migrate_signal
from django.db import DEFAULT_DB_ALIAS, DataError, IntegrityError, connections, transaction
from django.db.backends.sqlite3.base import DatabaseWrapper
from django.db.migrations.executor import MigrationExecutor
from django.db.models import Max
from shapely.errors import ShapelyError

from inspections.models import Barrier, Defect
from operations.backups import archive, saving
from operations.backups.archive import BackupError
from operations.backups.tables import Migration, Tables
from priorities import feed

_SCRATCH = "scratch"


def restore(path: Path, prepare: Callable[[], None]) -> dict[str, Any]:
    """Replace all data with the backup's, in one transaction. Returns the manifest.

    `prepare` is called once the file has been checked, and must bring the tables up to date.
    """
    with ExitStack() as stack:
        original, manifest = backup = stack.enter_context(archive.opened(path))
        tables = Tables(_migrations(manifest), DEFAULT_DB_ALIAS)
        if tables.unknown:
            raise BackupError(f"{path} is from a later version of Noisewall. Upgrade first.")
        if not tables.is_current:
            folder = Path(stack.enter_context(tempfile.TemporaryDirectory(dir=settings.DATA_DIR)))
            backup = stack.enter_context(archive.opened(_upgraded(*backup, folder)))
        prepare()
        with transaction.atomic():
            last_cursor = feed.last_cursor()
            _replace_rows(*backup, DEFAULT_DB_ALIAS)
            feed.void_cursors(last_cursor)
            _skip_keys_of_deleted_rows()
            _add_photos(original)
            # As after an upgrade, load new catalogue entries, and reassess if the method changed.
            emit_post_migrate_signal(verbosity=0, interactive=False, db=DEFAULT_DB_ALIAS)
    return manifest


def _migrations(manifest: dict[str, Any]) -> list[Migration]:
    return [(app, name) for app, name in manifest["migrations"]]


def _replace_rows(source: ZipFile, manifest: dict[str, Any], using: str) -> None:
    connection, tables = connections[using], Tables(_migrations(manifest), using)
    names = [model._meta.db_table for model in tables.emptied]
    connection.ops.execute_sql_flush(
        connection.ops.sql_flush(no_style(), names, allow_cascade=True)
    )
    try:
        for label, model in tables.kept.items():
            listed = manifest["tables"][label]
            with source.open(archive.table_name(label)) as lines:
                if tables.insert(model, listed["fields"], map(json.loads, lines)) != listed["rows"]:
                    raise ValueError("rows are missing")
        connection.check_constraints()
    except (
        KeyError,
        ValueError,
        FieldDoesNotExist,
        ValidationError,
        ShapelyError,
        IntegrityError,
        DataError,
    ) as error:
        raise BackupError(f"The backup's content is faulty ({error}).") from None
    with connection.cursor() as cursor:
        for statement in connection.ops.sequence_reset_sql(no_style(), [*tables.kept.values()]):
            cursor.execute(statement)


def _skip_keys_of_deleted_rows() -> None:
    """A new row under a deleted one's key would inherit its history."""
    connection = connections[DEFAULT_DB_ALIAS]
    for model in (Barrier, Defect):
        highest = [rows.aggregate(key=Max("id"))["key"] for rows in (model.objects, model.history)]
        if not (last := max(key or 0 for key in highest)):
            continue
        with connection.cursor() as cursor:
            values = [model._meta.db_table, last]
            if connection.vendor == "postgresql":
                cursor.execute("SELECT setval(pg_get_serial_sequence(%s, 'id'), %s)", values)
            else:
                cursor.execute("DELETE FROM sqlite_sequence WHERE name = %s", values[:1])
                cursor.execute("INSERT INTO sqlite_sequence VALUES (%s, %s)", values)


def _add_photos(source: ZipFile) -> None:
    for name in filter(archive.PHOTO.fullmatch, source.namelist()):
        path = settings.DATA_DIR / name
        path.parent.mkdir(parents=True, exist_ok=True)
        draft = path.with_suffix(".part")
        draft.write_bytes(source.read(name))
        draft.replace(path)


def _upgraded(source: ZipFile, manifest: dict[str, Any], folder: Path) -> Path:
    """An older backup goes through the migrations that it has missed, in a database of its own."""
    with _scratch_database(folder) as connection:
        executor, applied = MigrationExecutor(connection), _migrations(manifest)
        # Only each app's last migration is a target: an earlier one would undo those after it.
        executor.migrate(list(dict(sorted(applied)).items()))
        with transaction.atomic(using=_SCRATCH):
            _replace_rows(source, manifest, _SCRATCH)
        executor = MigrationExecutor(connection)
        executor.migrate(executor.loader.graph.leaf_nodes())
        saving.save(folder / "upgraded", _SCRATCH, with_photos=False)
    return folder / "upgraded"


@contextmanager
def _scratch_database(folder: Path) -> Iterator[DatabaseWrapper]:
    given = {"ENGINE": "django.db.backends.sqlite3", "NAME": folder / "scratch.sqlite3"}
    complete = connections.configure_settings({DEFAULT_DB_ALIAS: given})[DEFAULT_DB_ALIAS]
    connections[_SCRATCH] = connection = DatabaseWrapper(complete, _SCRATCH)
    try:
        yield connection
    finally:
        connection.close()
        del connections[_SCRATCH]
