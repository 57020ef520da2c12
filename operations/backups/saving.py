import json
import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib import metadata
from pathlib import Path
from typing import Any
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile

from django.conf import settings
from django.db import DEFAULT_DB_ALIAS, connections
from django.db.migrations.recorder import MigrationRecorder
from django.utils import timezone

from operations.backups import archive
from operations.backups.tables import Tables


def save(path: Path, using: str = DEFAULT_DB_ALIAS, with_photos: bool = True) -> dict[str, Any]:
    """Writes a backup and returns its manifest. An older file is replaced only at the end."""
    with tempfile.TemporaryDirectory(dir=path.parent, prefix=".noisewall-") as folder:
        draft = Path(folder, "backup")
        draft.touch(mode=0o600)  # Owner only: it holds password hashes.
        with draft.open("wb") as stream:
            with ZipFile(stream, "w", ZIP_DEFLATED, compresslevel=3) as target:
                with _snapshot(using):
                    manifest = _write_tables(target, using)
                # A photo is on disk before its row is stored, so none of the snapshot's is missed.
                manifest["photos"] = _write_photos(target) if with_photos else 0
                target.writestr(archive.MANIFEST, json.dumps(manifest))
            stream.flush()
            os.fsync(stream.fileno())
        draft.replace(path)
    return manifest


@contextmanager
def _snapshot(using: str) -> Iterator[None]:
    """One state of the database, while others go on writing.

    Django's own transactions would take SQLite's write lock.
    """
    connection = connections[using]
    with connection.cursor() as cursor:
        cursor.execute(
            "BEGIN" if connection.vendor == "sqlite" else "BEGIN ISOLATION LEVEL REPEATABLE READ"
        )
        try:
            yield
        finally:
            cursor.execute("ROLLBACK")


def _write_tables(target: ZipFile, using: str) -> dict[str, Any]:
    migrations = sorted(MigrationRecorder(connections[using]).applied_migrations())
    if not migrations:
        raise archive.BackupError(
            "There is nothing to back up: the database is empty. The data folder is "
            f"{settings.DATA_DIR}."
        )
    tables, listed = Tables(migrations, using), {}
    if tables.unknown:
        raise archive.BackupError("The database is from a later version of Noisewall. Use that.")
    for label, model in tables.kept.items():
        count = 0
        with target.open(archive.table_name(label), "w", force_zip64=True) as stream:
            for row in tables.rows(model):
                stream.write(json.dumps(row, default=str).encode() + b"\n")
                count += 1
        listed[label] = {
            "fields": [each.name for each in model._meta.concrete_fields],
            "rows": count,
        }
    return {
        "format": archive.FORMAT,
        "version": metadata.version("noisewall"),
        "created_at": timezone.now().isoformat(),
        "migrations": migrations,
        "tables": listed,
    }


def _write_photos(target: ZipFile) -> int:
    count = 0
    for path in sorted(settings.DATA_DIR.glob("photos/*/*.jpg")):
        name = path.relative_to(settings.DATA_DIR).as_posix()
        if archive.PHOTO.fullmatch(name):
            with suppress(FileNotFoundError):  # The photo was deleted during the backup.
                target.writestr(name, path.read_bytes(), ZIP_STORED)
                count += 1
    return count
