"""What an import did."""

from dataclasses import dataclass, field

from exchange.problems import Problem


@dataclass
class Summary:
    created: int = 0
    updated: int = 0
    unchanged: int = 0
    removed: int = 0
    notes: list[Problem] = field(default_factory=list)
