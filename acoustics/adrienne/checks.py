"""What makes responses unusable, and what makes a result doubtful. Callers put it into words."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from acoustics.adrienne import setup
from acoustics.adrienne.window import LEAD_MS
from acoustics.arrays import Flags, Floats

FREE_FIELD, AT_WALL = "free_field", "at_wall"

# The peak of an impulse stands this far above the median magnitude. That of noise does not.
_LEAST_CREST = 10
# A smooth peak that rounding has flattened falls off by fewer steps than this.
_MOST_STEPS = 6
_ARRIVAL_SLACK_MS = 0.15


class Doubt(NamedTuple):
    """`numbers` are microphones, counted from 1, or bands in Hz."""

    cause: str
    numbers: tuple[int, ...] = ()


class UnusableError(ValueError):
    """`run` is the set of responses that is at fault."""

    def __init__(self, cause: str, run: str, *numbers: int) -> None:
        super().__init__(f"{run}: {cause} {numbers}")
        self.cause, self.run, self.numbers = cause, run, numbers


def numbered(flags: Flags) -> tuple[int, ...]:
    """The flagged microphones, counted from 1."""
    return tuple(int(each) + 1 for each in np.flatnonzero(flags))


def refuse(cause: str, run: str, microphones: Flags) -> None:
    """Raise if any microphone is flagged."""
    if microphones.any():
        raise UnusableError(cause, run, *numbered(microphones))


def check_runs(free_field: Floats, at_wall: Floats) -> None:
    """Refuse what no set-up can have recorded properly."""
    for run, responses in ((FREE_FIELD, free_field), (AT_WALL, at_wall)):
        if len(responses) != setup.MICROPHONES:
            raise UnusableError("channels", run, len(responses))
        refuse("silent", run, np.ptp(responses, axis=1) == 0)
        refuse("clipped", run, np.array([_is_clipped(each) for each in responses]))
    if free_field.shape != at_wall.shape:
        raise UnusableError("lengths", AT_WALL, at_wall.shape[1], free_field.shape[1])
    if np.array_equal(free_field, at_wall):
        raise UnusableError("identical", AT_WALL)


def check_order(free_field: Floats, at_wall: Floats) -> None:
    """No wall makes the sound behind it clearly louder."""
    free, behind = (np.sum(np.abs(each).max(axis=1) ** 2) for each in (free_field, at_wall))
    if behind > 1.5 * free:
        raise UnusableError("swapped", AT_WALL)


def check_arrivals(free_field: Floats, arrivals_ms: Floats, spare_ms: Floats) -> None:
    """`spare_ms` is what each response has left after its window."""
    sizes = np.abs(free_field)
    refuse("no_impulse", FREE_FIELD, sizes.max(axis=1) < _LEAST_CREST * np.median(sizes, axis=1))
    refuse("starts_late", FREE_FIELD, arrivals_ms < LEAD_MS)
    refuse("ends_early", FREE_FIELD, spare_ms < 0)


def doubts_about(free_field: Floats, at_wall: Floats, arrivals_ms: Floats) -> Iterator[Doubt]:
    """Signs of microphones in the wrong order, and of files that were normalised one by one."""
    late_ms = arrivals_ms - setup.travel_ms(1) * setup.DIRECT_M
    if (misplaced := np.abs(late_ms - np.median(late_ms)) > _ARRIVAL_SLACK_MS).any():
        yield Doubt("order", numbered(misplaced))
    if np.isclose(np.abs(free_field).max(), np.abs(at_wall).max(), rtol=1e-4, atol=0):
        yield Doubt("same_peak")


def _is_clipped(response: Floats) -> bool:
    """Whether three samples in a row lie flat at the peak, with a steep edge beside them."""
    sizes = np.abs(response)
    at_peak = sizes == sizes.max()
    is_level = (response[:-2] == response[1:-1]) & (response[2:] == response[1:-1])
    if not (at_peak[1:-1] & is_level).any():
        return False
    edges = np.abs(np.diff(response))[at_peak[:-1] != at_peak[1:]]
    return bool(edges.max(initial=0) > _MOST_STEPS * np.diff(np.unique(response)).min())
