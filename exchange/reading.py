"""Opening a file of any supported kind.

The content decides the reader, and GDAL gets only what has been checked and copied under a fixed
name. So no file can make the server read another file or address.
"""

import dataclasses
import re
import tempfile
from collections.abc import Callable, Mapping
from pathlib import Path

from exchange import limits, placing
from exchange.formats import (
    archives,
    csv_files,
    gdal_files,
    geojson_files,
    gml_files,
    kml_files,
    spreadsheets,
    text,
)
from exchange.language import gettext as _
from exchange.matching import Vocabulary
from exchange.problems import InputError
from exchange.records import Source

FORMATS = "CSV, XLSX, GeoJSON, GeoPackage, Shapefile, KML, XPlanGML"
_TEXT_SUFFIXES = ("", ".csv", ".tsv", ".tab", ".txt", ".geojson", ".json", ".gml", ".xml", ".kml")

# Fills a source with one layer.
Reader = Callable[[Source], None]


def read(
    source: Source,
    vocabulary: Vocabulary,
    merit: Callable[[Source], float],
    near: placing.Surroundings = (),
) -> None:
    """Fill `source`, in WGS 84. Of several layers, the one with the most `merit` is taken.

    Nothing is done if `source` has already been read.
    """
    if source.is_placed:
        return
    try:
        with tempfile.TemporaryDirectory(prefix="noisewall-") as folder:
            layers = _layers(source.path, source, vocabulary, Path(folder))
            source.layers = list(layers)
            source.layer = _choose(source, layers, vocabulary, merit)
            layers[source.layer](source)
    except OSError as error:
        source.fail(_("cannot be read: {error}").format(error=error.strerror or error))
    vocabulary.match(source)
    placing.place(source, near)


def _layers(path: Path, source: Source, vocabulary: Vocabulary, folder: Path) -> dict[str, Reader]:
    if path.stat().st_size > limits.FILE_BYTES:
        source.fail(
            _("larger than {file_bytes} MB; split the file").format(
                file_bytes=limits.FILE_BYTES >> 20
            )
        )
    with path.open("rb") as stream:
        start = stream.read(16)
    if start.startswith(b"PK\3\4"):
        return _in_archive(path, source, vocabulary, folder)
    if start.startswith(b"SQLite format 3\0"):
        return gdal_files.geopackage_layers(path, source, folder)
    if start.startswith(b"\0\0\x27\x0a"):
        return gdal_files.shapefile_layers(path, source, folder)
    if start.startswith(b"\xd0\xcf\x11\xe0"):
        source.fail(_("this is an old or a password-protected Excel file; save it as plain XLSX"))
    if (suffix := path.suffix.lower()) not in _TEXT_SUFFIXES:
        source.fail(
            _("this {suffix} file cannot be read; use one of: {formats}").format(
                suffix=suffix, formats=FORMATS
            )
        )

    content = text.decode(path.read_bytes(), source)
    if not (first := content.lstrip()[:1]):
        source.fail(_("the file is empty"))
    if first == "<":
        if re.search(r"<(\w+:)?kml[\s>]", content[:5000]):
            return kml_files.layers(content, source)
        return gml_files.layers(content, source)
    if suffix in (".geojson", ".json") or first == "{":
        return {"": lambda into: geojson_files.read(content, into)}
    return {"": lambda into: csv_files.read(content, into, vocabulary)}


def _in_archive(
    path: Path, source: Source, vocabulary: Vocabulary, folder: Path
) -> dict[str, Reader]:
    if path.parent.parent == folder:
        source.fail(_("an archive within an archive is not opened; unpack it"))
    if archives.is_workbook(path, source):
        return spreadsheets.sheets(path, source, vocabulary)
    found: dict[str, Reader] = {}
    members = archives.unpack(path, source, folder)
    for name, member in members.items():
        for layer, reader in _layers(member, source, vocabulary, folder).items():
            found[layer if len(members) == 1 else f"{name}: {layer}".rstrip(": ")] = reader
    if not found:
        source.fail(_("the archive holds none of: {formats}").format(formats=FORMATS))
    return found


def _choose(
    source: Source,
    layers: Mapping[str, Reader],
    vocabulary: Vocabulary,
    merit: Callable[[Source], float],
) -> str:
    wanted, names = source.options.layer, ", ".join(layers)
    if not layers:
        source.fail(_("the file holds no features"))
    if wanted and list(layers) != [""]:
        if wanted not in layers:
            source.fail(
                _('there is no layer "{wanted}"; the layers are: {names}').format(
                    wanted=wanted, names=names
                )
            )
        return wanted
    if len(layers) == 1 or gml_files.WHOLE_PLAN in layers:
        return next(iter(layers))

    merits = {}
    for name, reader in layers.items():
        trial = Source(source.path, dataclasses.replace(source.options, columns={}))
        try:
            reader(trial)
            vocabulary.match(trial)
            merits[name] = merit(trial) if trial.records else 0
        except InputError:
            merits[name] = 0
    best, second = sorted(merits, key=merits.__getitem__, reverse=True)[:2]
    if merits[best] == merits[second]:
        source.fail(_("choose a layer (--layer) from: {names}").format(names=names))
    source.note(_('the layer "{best}" was taken, from: {names}').format(best=best, names=names))
    return best
