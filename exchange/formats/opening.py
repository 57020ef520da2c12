"""Telling a file's format, and listing its layers.

The content decides the reader, and GDAL gets only what has been checked and copied under a fixed
name. So no file can make the server read another file or address.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path, PurePosixPath

from exchange import limits
from exchange.formats import (
    archives,
    csv_files,
    esri_files,
    gdal_files,
    geojson_files,
    gml_files,
    json_files,
    kml_files,
    ods_files,
    osm_elements,
    osm_files,
    text,
    unread,
    xls_files,
    xlsx_files,
    xml_files,
)
from exchange.language import gettext as _
from exchange.matching import Vocabulary
from exchange.problems import InputError
from exchange.records import Source

# Fills a source with one layer.
Reader = Callable[[Source], None]

_TEXT_SUFFIXES = (
    "",
    ".csv",
    ".tsv",
    ".tab",
    ".txt",
    ".xls",
    ".geojson",
    ".json",
    ".gml",
    ".xml",
    ".kml",
)
# Surveying offices hand these out in tiles, many to an archive.
_TILED = ("Building", "AX_Gebaeude")


def layers(path: Path, source: Source, vocabulary: Vocabulary, folder: Path) -> dict[str, Reader]:
    """`folder` takes temporary copies, which the readers need."""
    if path.is_dir():
        return gdal_files.geodatabase_layers(path, source, folder)
    is_unpacked = folder in path.parents
    if path.stat().st_size > limits.FILE_BYTES and not is_unpacked:
        cause = _("larger than {file_bytes} MB; split the file")
        source.fail(cause.format(file_bytes=limits.FILE_BYTES >> 20))
    with path.open("rb") as stream:
        start = stream.read(32)
    if cause := unread.by_signature(start):
        source.fail(cause)
    if start.startswith(b"PK\3\4"):
        return _in_zip(path, source, vocabulary, folder)
    is_gzip = start.startswith(b"\x1f\x8b")
    if is_gzip or re.match(rb"BZh\d1AY&SY", start):
        if is_unpacked:
            source.fail(_("an archive within an archive is not opened; unpack it"))
        return layers(
            archives.decompress(path, is_gzip, source, folder), source, vocabulary, folder
        )
    if start.startswith(b"SQLite format 3\0"):
        return gdal_files.geopackage_layers(path, source, folder)
    if start.startswith(b"\0\0\x27\x0a"):
        return gdal_files.shapefile_layers(path, source, folder)
    if start.startswith(b"\xd0\xcf\x11\xe0") and not unread.advice(path.suffix):
        return xls_files.sheets(path, source, vocabulary)
    if start[4:15] == b"\n\tOSMHeader":
        return osm_files.Extract(osm_elements.from_pbf(path, source), source).layers()
    is_markup = start.removeprefix(b"\xef\xbb\xbf").lstrip().startswith((b"<", b"{"))
    if (suffix := path.suffix.lower()) not in _TEXT_SUFFIXES and (
        unread.advice(suffix) or not is_markup
    ):
        cause = _("this {suffix} file cannot be read; use one of: {formats}")
        source.fail(unread.advice(suffix) or cause.format(suffix=suffix, formats=unread.FORMATS))
    return _in_text(text.decode_file(path, source, folder), suffix, source, vocabulary)


def _in_text(
    content: Path, suffix: str, source: Source, vocabulary: Vocabulary
) -> dict[str, Reader]:
    with text.opened(content) as stream:
        start = next(filter(None, map(str.lstrip, iter(lambda: stream.read(4096), ""))), "")
    if not start:
        source.fail(_("the file is empty"))
    if start.lower().startswith(("<!doctype html", "<html", "<table")):
        source.fail(unread.advice("html"))
    if start[0] == "<":
        return _in_xml(content, source)
    if suffix in (".geojson", ".json") or start[0] == "{":
        return _in_json(content, source)
    return {"": lambda into: csv_files.read(content, into, vocabulary)}


def _in_xml(content: Path, source: Source) -> dict[str, Reader]:
    pieces = xml_files.pieces_of(content)
    root = xml_files.name(xml_files.root(pieces, source))
    if cause := unread.advice(root):
        source.fail(cause)
    if root == "osm":
        return osm_files.Extract(osm_elements.from_xml(pieces, source), source).layers()
    return (kml_files.layers if root == "kml" else gml_files.layers)(content, source)


def _in_json(content: Path, source: Source) -> dict[str, Reader]:
    document = json_files.Document(content, source)
    members = document.members
    if cause := unread.advice("error" if "error" in members else str(members.get("type"))):
        source.fail(cause)
    if document.list_name == "elements":
        osm_elements.expect_no_remark(members.get("remark"), source)
        return osm_files.Extract(osm_elements.from_json(document.items(), source), source).layers()
    read = esri_files.read if esri_files.is_esri(document) else geojson_files.read_document
    return {"": partial(read, document)}


def _in_zip(path: Path, source: Source, vocabulary: Vocabulary, folder: Path) -> dict[str, Reader]:
    names = archives.names(path, source)
    if cause := unread.advice(path.suffix):
        source.fail(cause)
    if "[Content_Types].xml" in names:
        return xlsx_files.sheets(path, source, vocabulary)
    if "content.xml" in names:
        return ods_files.sheets(path, source, vocabulary)
    if folder in path.parents:
        source.fail(_("an archive within an archive is not opened; unpack it"))
    if not (members := archives.unpack(path, source, folder)):
        known = filter(None, (unread.advice(PurePosixPath(name).suffix) for name in names))
        source.fail(
            next(known, _("the archive holds none of: {formats}").format(formats=unread.FORMATS))
        )
    if len(members) == 1:
        return layers(next(iter(members.values())), source, vocabulary, folder)
    return _of_members(members, source, vocabulary, folder)


def _of_members(
    members: dict[str, Path], source: Source, vocabulary: Vocabulary, folder: Path
) -> dict[str, Reader]:
    """What is wrong with one member, or noted about it, counts only if it is the one read."""
    found, failed = dict[str, dict[str, Reader]](), dict[str, Reader]()
    for name, path in members.items():
        own = Source(path, source.options, f"{source.name}: {name}", walls=source.walls)
        try:
            listed = layers(path, own, vocabulary, folder)
            found[name] = {
                layer: partial(_read_member, own, each) for layer, each in listed.items()
            }
        except InputError as error:
            failed[name] = partial(_raise, error)
    tiles = defaultdict(list)
    for listed in found.values():
        for layer in listed.keys() & _TILED:
            tiles[layer].append(listed[layer])
    if found and not tiles:
        failed = {
            name: each
            for name, each in failed.items()
            if not name.lower().endswith(archives.MAYBE_DATA)
        }
    if len(found) == 1 and not failed:
        return next(iter(found.values()))
    # A tile that cannot be read would leave a hole in the town.
    lost = [each for name, each in failed.items() if name.lower().endswith(".gml")]
    return {
        **{
            layer: partial(_read_all, [*lost, *each])
            for layer, each in tiles.items()
            if each[1:] or lost
        },
        **{
            f"{name}: {layer}".rstrip(": "): each
            for name in found
            for layer, each in found[name].items()
        },
        **failed,
    }


def _read_member(member: Source, reader: Reader, source: Source) -> None:
    source.notes += member.notes
    reader(source)


def _read_all(readers: Sequence[Reader], source: Source) -> None:
    for reader in readers:
        reader(source)


def _raise(error: InputError, source: Source) -> None:
    raise error
