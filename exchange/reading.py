"""Opening a file of any supported kind."""

from collections.abc import Collection
from pathlib import Path

from exchange import csv_files, geojson_files, text
from exchange.problems import InputError
from exchange.records import Source

_TABLES = (".csv", ".tsv", ".txt")
_GEOJSON = (".geojson", ".json")


def read(path: Path, known_columns: Collection[str]) -> Source:
    """Read CSV or GeoJSON. `known_columns` helps to find a table's header."""
    source = Source(path.name)
    suffix = path.suffix.lower()
    if suffix and suffix not in _TABLES + _GEOJSON:
        raise InputError.about(path.name, f"{suffix} files cannot be read; use CSV or GeoJSON")
    try:
        content = text.decode(path.read_bytes(), source)
    except OSError as error:
        raise InputError.about(str(path), f"cannot be read: {error.strerror}") from None
    if not content.strip():
        raise InputError.about(path.name, "the file is empty")
    if suffix in _GEOJSON or content.lstrip().startswith("{"):
        geojson_files.read(content, source)
    else:
        csv_files.read(content, source, known_columns)
    return source
