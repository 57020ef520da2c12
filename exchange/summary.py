"""What an import did."""

from dataclasses import dataclass, field
from typing import Any


@dataclass
class Summary:
    created: int = 0
    updated: int = 0
    unchanged: int = 0
    removed: int = 0
    skipped: int = 0
    conflicts: int = 0


@dataclass
class RowReport:
    """What becomes of one row, in words for a person."""

    place: str
    name: str
    outcome: str
    # The row as it was read, by each field's label.
    cells: dict[str, str] = field(default_factory=dict)
    # Each is a label, the stored value and the file's. Only `changes` are applied.
    changes: list[tuple[str, str, str]] = field(default_factory=list)
    conflicts: list[tuple[str, str, str]] = field(default_factory=list)
    kept: list[tuple[str, str, str]] = field(default_factory=list)
    # Why it will have no priority.
    lacks: str = ""
    subject: Any = None


@dataclass
class Undoing:
    """What taking an import back does."""

    removed: int = 0
    restored: int = 0
    # Each is the name of something that has changed since, and how.
    left: list[tuple[str, str]] = field(default_factory=list)
