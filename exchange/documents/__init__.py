"""Reports: their content as blocks, drawings and charts, and their form as a PDF."""

from exchange.documents.blocks import (
    Block,
    Column,
    Document,
    Facts,
    Figure,
    Folded,
    Heading,
    Lead,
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
    "Folded",
    "Heading",
    "Lead",
    "Link",
    "Picture",
    "Pictures",
    "Table",
    "Text",
]
