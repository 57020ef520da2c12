"""The format: a ZIP file.

`manifest.json` names the migrations that had been applied, and each table's fields and row count.
`tables/APP.MODEL.jsonl` has one JSON list for each row, with geometry as hexadecimal WKB and other
bytes as Base64. `photos/` is the data folder's.
"""

import json
import re
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any
from zipfile import BadZipFile, ZipFile

FORMAT = 1
MANIFEST = "manifest.json"
PHOTO = re.compile(r"photos/[0-9a-f]{2}/[0-9a-f-]{36}\.jpg")


class BackupError(Exception):
    pass


def table_name(label: str) -> str:
    return f"tables/{label}.jsonl"


@contextmanager
def opened(path: Path) -> Iterator[tuple[ZipFile, dict[str, Any]]]:
    """Opens a backup and verifies all its checksums. Yields the ZIP file and its manifest."""
    try:
        with ZipFile(path) as archive:
            if archive.testzip():
                raise BadZipFile
            manifest = json.loads(archive.read(MANIFEST))
            if manifest["format"] > FORMAT:
                raise BackupError(f"{path} is from a later version of Noisewall. Upgrade first.")
            names = set(archive.namelist())
            photos = sum(bool(PHOTO.fullmatch(name)) for name in names)
            if photos != manifest["photos"] or {*map(table_name, manifest["tables"])} - names:
                raise BadZipFile
    except (
        BadZipFile,
        zlib.error,
        EOFError,
        OSError,
        KeyError,
        TypeError,
        ValueError,
        RuntimeError,
    ):
        raise BackupError(f"{path} is cut short, damaged, or no Noisewall backup.") from None
    with ZipFile(path) as archive:
        yield archive, manifest
