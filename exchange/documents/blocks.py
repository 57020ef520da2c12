"""A report's content without its form. All text in it is plain text."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from reportlab.graphics.shapes import Drawing


@dataclass(frozen=True)
class Heading:
    text: str
    new_page: bool = False


@dataclass(frozen=True)
class Text:
    text: str
    is_small: bool = False


@dataclass(frozen=True)
class Link:
    text: str
    url: str

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True)
class Facts:
    pairs: Sequence[tuple[str, str]]


@dataclass(frozen=True)
class Column:
    title: str
    share: float = 1
    is_number: bool = False


@dataclass(frozen=True)
class Table:
    columns: Sequence[Column]
    rows: Sequence[Sequence[str | Link]]

    def cells(self) -> list[list[tuple[Column, str | Link]]]:
        return [list(zip(self.columns, row, strict=True)) for row in self.rows]


@dataclass(frozen=True)
class Figure:
    drawing: Drawing
    description: str


@dataclass(frozen=True)
class Picture:
    """Without a path, the picture is missing and only its caption is shown."""

    caption: str
    path: Path | None
    url: str


@dataclass(frozen=True)
class Pictures:
    pictures: Sequence[Picture]


Block = Heading | Text | Facts | Table | Figure | Pictures


@dataclass
class Document:
    title: str
    blocks: list[Block] = field(default_factory=list)

    def add(self, *blocks: Block) -> None:
        self.blocks += blocks

    def by_kind(self) -> list[tuple[str, Block]]:
        return [(type(block).__name__, block) for block in self.blocks]
