"""What an import did."""

from dataclasses import dataclass


@dataclass
class Summary:
    created: int = 0
    updated: int = 0
    unchanged: int = 0
    removed: int = 0
    skipped: int = 0
