"""Turning a file's bytes into text."""

import codecs
import unicodedata

from exchange.language import gettext as _
from exchange.problems import InputError
from exchange.records import Source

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
    if encoding := source.options.encoding:
        try:
            data = data.decode(encoding).encode()
        except (LookupError, UnicodeError):
            source.fail(
                _('it cannot be read in the encoding "{encoding}"').format(encoding=encoding)
            )
    try:
        text = data.decode(_unicode_encoding(data))
    except UnicodeDecodeError as error:
        if _is_mostly_utf8(data):
            place = _("line {line}").format(line=len(data[: error.start + 1].splitlines()))
            cause = _("a character here is not UTF-8, as the rest is; type it again")
            raise InputError.about(source.name, cause, place) from None
        text = data.decode("cp1252", errors="replace")
        if "\ufffd" in text:
            raise InputError.about(
                source.name, _("unknown encoding; save it as UTF-8, or name the encoding")
            ) from None
        source.note(_("not UTF-8, so read as Windows-1252; check that accented letters look right"))
    if "\0" in text:
        raise InputError.about(source.name, _("this is not a text file; save it as CSV or GeoJSON"))
    # DOS tools end a file with Ctrl-Z.
    return unicodedata.normalize("NFC", text.lstrip("\ufeff").rstrip("\x1a"))


def _is_mostly_utf8(data: bytes) -> bool:
    text = data.decode(errors="replace")
    broken = text.count("\ufffd")
    return len(text) - len(text.encode("ascii", "ignore")) - broken > broken


def _unicode_encoding(data: bytes) -> str:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    if data[1:4:2] == b"\0\0":
        return "utf-16-le"
    return "utf-16-be" if data[0:3:2] == b"\0\0" else "utf-8"
