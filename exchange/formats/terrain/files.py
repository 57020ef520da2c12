"""What the readers of terrain take and give."""

import tempfile
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath
from typing import IO, Any, NoReturn, TextIO

from shapely.geometry.base import BaseGeometry

from exchange.heights import Heights, Lattice
from exchange.problems import InputError
from exchange.records import Source

# The row and the column of a square of cells, counted in such squares.
Block = tuple[int, int]

WORLD_FILES = (".tfw", ".tifw", ".tiffw", ".wld")
SIDECARS = (*WORLD_FILES, ".prj")


@dataclass
class TerrainSource(Source):
    """The files or folders of one import, each with the name that the user knows."""

    files: list[tuple[str, Path]] = field(default_factory=list)
    # Once read: where heights are kept, in WGS 84.
    outline: BaseGeometry | None = None

    @classmethod
    def of(cls, files: list[tuple[str, Path]], **others: Any) -> "TerrainSource":
        names = sorted(name for name, _path in files)
        first = next((each for each in names if not each.lower().endswith(SIDECARS)), names[0])
        name = f"{first} (+{len(files) - 1})" if files[1:] else first
        return cls(files[0][1], name=name, files=files, **others)


def files_of(source: Source) -> list[tuple[str, Path]]:
    return source.files if isinstance(source, TerrainSource) else [(source.name, source.path)]


@dataclass
class Member:
    """One unpacked file."""

    name: str
    path: Path
    # The text of the world file and of the .prj that lie beside it.
    world: str = ""
    prj: str = ""
    # Why it could not be unpacked.
    fault: str = ""
    is_alone: bool = False
    remarks: list[str] = field(default_factory=list)

    @property
    def suffix(self) -> str:
        return PurePosixPath(self.name.lower().removesuffix(".gz").removesuffix(".bz2")).suffix

    def fail(self, cause: str, place: str = "") -> NoReturn:
        raise InputError.about(self.name, cause, place)

    def open_text(self) -> TextIO:
        """Only numbers matter, so any encoding but UTF-16 can be read as UTF-8."""
        with self.path.open("rb") as stream:
            start = stream.read(2)
        encoding = "utf-16" if start in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"
        return self.path.open(encoding=encoding, errors="replace")


@dataclass
class HeightFile:
    # Its `crs` is empty if the file names none.
    lattice: Lattice
    shape: tuple[int, int]
    # Gives the wanted blocks of a size. Those at the far borders are smaller, and empty ones may
    # be left out. It can be called again.
    blocks: Callable[[int, Collection[Block]], Iterator[tuple[Block, Heights]]]
    unit: str = ""


def spool_file() -> IO[bytes]:
    return tempfile.TemporaryFile(prefix="noisewall-")
