"""A leak's outline in the face of the wall."""

import math
from dataclasses import dataclass
from enum import StrEnum

from acoustics.mechel import Channel

# From this ratio of its sides on, a rectangle transmits like a slit rather than a round hole.
_SLIT_ASPECT = 4


class Shape(StrEnum):
    """The shapes of a leak. The report models holes and slits (§4.4); rectangles are added here."""

    ROUND = "round"
    HORIZONTAL_SLIT = "horizontal_slit"
    VERTICAL_SLIT = "vertical_slit"
    RECTANGLE = "rectangle"


@dataclass(frozen=True)
class Opening:
    """A shape with its dimensions.

    The width is a round hole's diameter, a slit's gap, or a rectangle's upright side. The length
    runs along a slit, or along the wall for a rectangle; a round hole has none.
    """

    shape: Shape
    width_mm: float
    length_mm: float = 0.0

    @property
    def is_slit(self) -> bool:
        """Whether the shape is given as a slit. A long rectangle is not, but see `channel`."""
        return self.shape in (Shape.HORIZONTAL_SLIT, Shape.VERTICAL_SLIT)

    @property
    def area_m2(self) -> float:
        """The geometric area, without τ."""
        if self.shape == Shape.ROUND:
            return math.pi / 4 * self.width_mm**2 / 1e6
        return self.width_mm * self.length_mm / 1e6

    @property
    def along_m(self) -> float:
        """Extent along the wall."""
        upright = self.shape in (Shape.ROUND, Shape.VERTICAL_SLIT)
        return (self.width_mm if upright else self.length_mm) / 1000

    @property
    def upwards_m(self) -> float:
        """Extent from the lower edge to the upper."""
        return (self.length_mm if self.shape == Shape.VERTICAL_SLIT else self.width_mm) / 1000

    def effective_width_m(self, tau: float) -> float | None:
        """τ · width: the gap with τ = 1 that passes as much sound (§6). None for other shapes."""
        return tau * self.width_mm / 1000 if self.is_slit else None

    def channel(
        self,
        thickness_mm: float,
        fill_kpa_s_m2: float = 0.0,
        front_cover_kg_m2: float = 0.0,
        back_cover_kg_m2: float = 0.0,
    ) -> Channel:
        """The round hole or endless slit that stands in for this opening when τ is computed.

        A rectangle with sides of 4 : 1 or more becomes a slit as wide as its shorter side, and any
        other a round hole of the same area. That rule is the project's own.
        """
        is_slit, width_mm = self.is_slit, self.width_mm
        if self.shape == Shape.RECTANGLE:
            short, long = sorted((self.width_mm, self.length_mm))
            is_slit = long >= _SLIT_ASPECT * short
            width_mm = short if is_slit else math.sqrt(4 / math.pi * short * long)
        return Channel(
            is_slit, width_mm, thickness_mm, fill_kpa_s_m2, front_cover_kg_m2, back_cover_kg_m2
        )
