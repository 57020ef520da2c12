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


# Beate Tomio's colours, which DIN 45682:2020 adopted, as public code quotes them.
LEVEL = Scale(
    tuple(range(35, 85, 5)),
    (
        "#82a6ad",
        "#a0babf",
        "#b8d6d1",
        "#cee4cc",
        "#e2f2bf",
        "#f3c683",
        "#e87e4d",
        "#cd463e",
        "#a11a4d",
        "#75085c",
        "#430a4a",
    ),
)
# The project's own. From 0.4 dB an area is critical, 1 dB is just audible, and 3 dB is priority 1.
INCREASE = Scale(
    (0.1, 0.2, 0.4, 1, 2, 3, 5),
    ("#ffffff", "#e3eef8", "#c2dbef", "#8fbfe0", "#559bcd", "#2873b3", "#124c8c", "#0a2752"),
)
SCALES = {"day": LEVEL, "night": LEVEL, "increase": INCREASE}
