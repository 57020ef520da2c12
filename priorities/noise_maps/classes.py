"""The classes in which levels are shown, and their colours."""

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass


@dataclass(frozen=True)
class Scale:
    """A class holds what is over its lower bound, up to its upper one. Both ends are open."""

    bounds_db: tuple[float, ...]
    colours: tuple[str, ...]

    def classes(self) -> Iterator[tuple[float | None, float | None]]:
        return zip((None, *self.bounds_db), (*self.bounds_db, None), strict=True)

    def colour_of(self, value_db: float) -> str:
        return self.colours[bisect_left(self.bounds_db, value_db)]

    def colour_over(self, bound_db: float | None) -> str:
        return self.colours[0] if bound_db is None else self.colour_of(bound_db + 1e-6)


# The project's own shades, in the customary order: green, yellow, red, purple and blue.
LEVEL = Scale(
    tuple(range(35, 85, 5)),
    (
        "#d5ecc2",
        "#9fd18b",
        "#4f9d69",
        "#f3ea72",
        "#d9b04c",
        "#f08a3c",
        "#de4a35",
        "#a82a3c",
        "#86357f",
        "#4a68b8",
        "#22306e",
    ),
)
# The project's own. From 0.4 dB an area is critical, 1 dB is just audible, and 3 dB is priority 1.
INCREASE = Scale(
    (0.1, 0.2, 0.4, 1, 2, 3, 5),
    ("#ffffff", "#e3eef8", "#c2dbef", "#8fbfe0", "#559bcd", "#2873b3", "#124c8c", "#0a2752"),
)
SCALES = {"day": LEVEL, "night": LEVEL, "increase": INCREASE}
