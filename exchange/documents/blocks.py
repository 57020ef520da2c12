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
class Lead:
    """The one figure that answers the document's question, what it is, and the verdict."""

    figure: str
    meaning: str
    verdict: str = ""
    is_warning: bool = False


@dataclass(frozen=True)
class Link:
    """As a block of its own it is a button, which a PDF leaves out."""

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


@dataclass(frozen=True)
class Folded:
    """Evidence that a page folds away under its title. A PDF shows it."""

    title: str
    blocks: Sequence["Block"]

    @property
    def content(self) -> "Document":
        return Document(self.title, list(self.blocks))


Block = Heading | Text | Lead | Link | Facts | Table | Figure | Pictures | Folded


@dataclass
class Document:
    title: str
    blocks: list[Block] = field(default_factory=list)

    def add(self, *blocks: Block) -> None:
        self.blocks += blocks

    def by_kind(self) -> list[tuple[str, Block]]:
        return [(type(block).__name__, block) for block in self.blocks]
