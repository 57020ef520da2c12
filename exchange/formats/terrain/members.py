"""The files in folders and archives, unpacked one at a time under names of our own."""

import re
import shutil
import tempfile
import zipfile
import zlib
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from functools import partial
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from exchange import limits
from exchange.formats import archives
from exchange.formats.terrain.files import SIDECARS, WORLD_FILES, Member, files_of
from exchange.language import gettext as _
from exchange.problems import InputError
from exchange.records import Source

_SIDECAR_BYTES = 20_000
# Portals hand out an archive of the tiles' archives.
_MOST_LEVELS = 3
_FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, UnicodeError, OSError)


class _Entry(NamedTuple):
    name: str
    # Gives it as a file, for a while.
    fetch: Callable[[], AbstractContextManager[Path]]


def members_of(source: Source) -> Iterator[Member]:
    """In the order of their names. A member's file is gone once the next is asked for."""
    entries = [entry for name, path in files_of(source) for entry in _on_disk(name, path)]

    yield from _walk(entries, source.on_progress, level=0, is_alone=True)


def _on_disk(name: str, path: Path) -> list[_Entry]:
    """A file with its sidecars, or all that a folder holds. Links there are not followed."""
    if path.is_dir():
        found = {f"{name}/{each.relative_to(path).as_posix()}": each for each in path.rglob("*")}
        own = {}
    else:
        endings = [ending for each in SIDECARS for ending in (each, each.upper())]
        found = {_stem(name) + each: path.with_suffix(each) for each in endings}
        own = {name: path}
    plain = {name: each for name, each in found.items() if each.is_file() and not each.is_symlink()}
    return [_Entry(name, partial(_as_it_is, each)) for name, each in (plain | own).items()]


def _walk(
    entries: Sequence[_Entry], on_progress: Callable[[float], None], level: int, is_alone: bool
) -> Iterator[Member]:
    visible = [each for each in entries if not PurePosixPath(each.name).name.startswith(".")]
    sidecars = {e.name.lower(): e for e in visible if e.name.lower().endswith(SIDECARS)}
    mains = sorted((e for e in visible if e.name.lower() not in sidecars), key=lambda e: e.name)
    for index, entry in enumerate(mains):

        def show(share: float, done: int = index) -> None:
            on_progress((done + share) / len(mains))

        show(0)
        member = Member(entry.name, Path(), is_alone=is_alone and len(mains) == 1)
        try:
            member.world = _text_beside(entry.name, WORLD_FILES, sidecars)
            member.prj = _text_beside(entry.name, (".prj",), sidecars)
            with entry.fetch() as member.path:
                yield from _unpacked(member, show, level)
        except InputError as error:
            yield Member(entry.name, Path(), fault=error.problems[0].cause)
        except _FAULTS as error:
            cause = _("the archive is damaged, cut short or packed in an unusual way ({error})")
            fault = getattr(error, "strerror", None) or cause.format(error=error)
            yield Member(entry.name, Path(), fault=fault)


def _unpacked(member: Member, show: Callable[[float], None], level: int) -> Iterator[Member]:
    with member.path.open("rb") as stream:
        start = stream.read(10)
    is_zip, is_gzip = start.startswith(b"PK\3\4"), start.startswith(b"\x1f\x8b")
    if not (is_zip or is_gzip or re.match(rb"BZh\d1AY&SY", start)):
        yield member
    elif level == _MOST_LEVELS:
        member.fail(_("an archive within an archive is not opened; unpack it"))
    elif is_zip:
        with zipfile.ZipFile(member.path) as archive:
            if {"[Content_Types].xml", "mimetype"} & {*archive.namelist()}:  # An office's document.
                yield member
                return
            entries = [
                _Entry(f"{member.name}/{name}", partial(_extracted, archive, each))
                for each in archive.infolist()
                if not (name := each.filename.replace("\\", "/")).endswith("/")
            ]
            yield from _walk(entries, show, level + 1, member.is_alone)
    else:
        with tempfile.TemporaryDirectory(prefix="noisewall-") as folder:
            source = Source(member.path, name=member.name)
            member.path = archives.decompress(member.path, is_gzip, source, Path(folder))
            yield from _unpacked(member, show, level + 1)


@contextmanager
def _as_it_is(path: Path) -> Iterator[Path]:
    yield path


@contextmanager
def _extracted(archive: zipfile.ZipFile, info: zipfile.ZipInfo) -> Iterator[Path]:
    if info.flag_bits & 1:
        raise InputError.about("", _("the archive has a password; pack it without one"))
    # The stated size can be trusted, because zipfile never reads past it.
    if info.file_size > limits.UNPACKED_BYTES:
        cause = _("it unpacks to more than {unpacked_bytes} MB; split it")
        raise InputError.about("", cause.format(unpacked_bytes=limits.UNPACKED_BYTES >> 20))
    with tempfile.TemporaryDirectory(prefix="noisewall-") as folder:
        with archive.open(info) as packed, (copy := Path(folder, "data")).open("wb") as target:
            shutil.copyfileobj(packed, target)
        yield copy


def _stem(name: str) -> str:
    return re.sub(r"\.\w+(\.gz|\.bz2)?$", "", name, count=1, flags=re.IGNORECASE)


def _text_beside(name: str, endings: Sequence[str], sidecars: dict[str, _Entry]) -> str:
    for ending in endings:
        if entry := sidecars.get(_stem(name).lower() + ending):
            with entry.fetch() as path, path.open("rb") as stream:
                return stream.read(_SIDECAR_BYTES).decode("utf-8-sig", "replace").strip()
    return ""
