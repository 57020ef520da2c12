"""Reports: their content as blocks, drawings and charts, and their form as a PDF."""

from exchange.documents.blocks import (
    Block,
    Column,
    Document,
    Facts,
    Figure,
    Heading,
    Link,
    Picture,
    Pictures,
    Table,
    Text,
)

__all__ = [
    "Block",
    "Column",
    "Document",
    "Facts",
    "Figure",
    "Heading",
    "Link",
    "Picture",
    "Pictures",
    "Table",
    "Text",
]
