"""What is wrong with a file, and where."""

from collections.abc import Sequence
from dataclasses import dataclass

from exchange.language import gettext as _


@dataclass(frozen=True)
class Problem:
    file: str
    cause: str
    place: str = ""
    column: str = ""

    def order(self) -> int:
        """A sort key: the number of the row or feature, or 0 if there is none."""
        return int("".join(filter(str.isdecimal, self.place)) or 0)

    def __str__(self) -> str:
        parts = (self.file, self.place, self.column and _("column {name}").format(name=self.column))
        return f"{', '.join(filter(None, parts))}: {self.cause}"


class InputError(Exception):
    """A file cannot be used. It carries every problem found, so all can be mended in one go."""

    def __init__(self, problems: Sequence[Problem]) -> None:
        super().__init__("\n".join(map(str, problems)))
        self.problems = list(problems)

    @classmethod
    def about(cls, file: str, cause: str, place: str = "") -> "InputError":
        return cls([Problem(file, cause, place)])
