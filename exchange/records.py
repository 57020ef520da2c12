"""The common form of every file that is read: records with named values and perhaps a geometry."""

import re
from dataclasses import dataclass, field

from shapely.geometry.base import BaseGeometry

from exchange.problems import Problem


def column_key(name: str) -> str:
    """A column's name regardless of case and spacing: "Width mm" is `width_mm`."""
    return re.sub(r"[\s_-]+", "_", name.strip().casefold())


@dataclass(frozen=True)
class Record:
    """A row or a feature. Empty cells are left out of `values`; the geometry is in WGS 84."""

    place: str
    values: dict[str, object]
    geometry: BaseGeometry | None = None

    def text(self, column: str) -> str:
        return str(self.values.get(column, "")).strip()


@dataclass
class Source:
    """A file's records, with the problems that stop an import and the notes that do not."""

    name: str
    records: list[Record] = field(default_factory=list)
    columns: list[str] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    notes: list[Problem] = field(default_factory=list)

    def refuse(self, cause: str, place: str = "", column: str = "") -> None:
        self.problems.append(Problem(self.name, cause, place, column))

    def note(self, cause: str, place: str = "", column: str = "") -> None:
        self.notes.append(Problem(self.name, cause, place, column))
