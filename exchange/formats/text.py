"""Turning a file's bytes into text."""

import codecs
import io
import tempfile
import unicodedata
from collections.abc import Iterator
from pathlib import Path
from typing import IO

from exchange.language import gettext as _
from exchange.records import Source

# Text, or the path of a file that holds it in UTF-8.
Content = str | Path

_AT_ONCE = 2**20
# UTF-32's mark begins with UTF-16's, so it is tried first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}


def decode(data: bytes, source: Source) -> str:
    """Unicode in any of its encodings, or else Windows-1252, which is noted as an assumption."""
    return "".join(_decoded(io.BytesIO(data), source))


def decode_file(path: Path, source: Source, folder: Path) -> Path:
    """Like `decode`, into a new file in the folder."""
    copy = Path(tempfile.mkdtemp(dir=folder), "text")
    with path.open("rb") as stream, copy.open("w", encoding="utf-8", newline="") as target:
        target.writelines(_decoded(stream, source))
    return copy


def opened(content: Content) -> IO[str]:
    if isinstance(content, str):
        return io.StringIO(content, newline=None)
    return content.open(encoding="utf-8")


def _decoded(stream: IO[bytes], source: Source) -> Iterator[str]:
    held, is_first = "", True
    for piece in _pieces(stream, _encoding(stream, source)):
        if "\0" in piece:
            source.fail(_("this is not a text file; save it as CSV or GeoJSON"))
        piece = unicodedata.normalize("NFC", piece.lstrip("\ufeff") if is_first else held + piece)
        # The last letters wait for the next piece, which may begin with their accent.
        held, is_first = piece[-8:], False
        yield piece[:-8]
    yield held.rstrip("\x1a")  # DOS tools end a file with Ctrl-Z.


def _pieces(stream: IO[bytes], encoding: str, errors: str = "strict") -> Iterator[str]:
    stream.seek(0)
    return codecs.iterdecode(iter(lambda: stream.read(_AT_ONCE), b""), encoding, errors)


def _can_read(stream: IO[bytes], encoding: str) -> bool:
    try:
        "".encode(encoding)  # This refuses codecs that are no text encodings, such as "zip".
        for piece in _pieces(stream, encoding):
            piece.encode()
    except (LookupError, ValueError):
        return False
    return True


def _encoding(stream: IO[bytes], source: Source) -> str:
    if named := source.options.encoding:
        if not _can_read(stream, named):
            source.fail(_('it cannot be read in the encoding "{encoding}"').format(encoding=named))
        return named
    if _can_read(stream, unicode := _unicode_encoding(stream.read(4))):
        return unicode
    if line := _broken_line_of_utf8(stream):
        cause = _("a character here is not UTF-8, as the rest is; type it again")
        source.fail(cause, _("line {line}").format(line=line))
    if not _can_read(stream, "cp1252"):
        source.fail(_("unknown encoding; save it as UTF-8, or name the encoding"))
    source.note(_("not UTF-8, so read as Windows-1252; check that accented letters look right"))
    return "cp1252"


def _broken_line_of_utf8(stream: IO[bytes]) -> int | None:
    """The first line with a broken character, if most of the others are sound UTF-8."""
    accented = broken = 0
    line = 1
    for piece in _pieces(stream, "utf-8", "replace"):
        if not broken:
            before = piece.partition("\ufffd")[0]
            line += before.count("\n") or before.count("\r")
        broken += piece.count("\ufffd")
        accented += len(piece) - len(piece.encode("ascii", "ignore"))
    return line if accented > 2 * broken else None


def _unicode_encoding(start: bytes) -> str:
    for mark, encoding in _MARKS.items():
        if start.startswith(mark):
            return encoding
    if start[1:4:2] == b"\0\0":
        return "utf-16-le"
    return "utf-16-be" if start[0:3:2] == b"\0\0" else "utf-8"
