"""Where the loudspeaker and the microphones stand, and when each wave arrives."""

from enum import StrEnum

import numpy as np

from acoustics.impedance import SOUND_SPEED_M_S
from acoustics.insitu import GRID_M

MICROPHONES, CENTRE = len(GRID_M), 4


class Index(StrEnum):
    """What is measured, which decides where the grid stands."""

    INSULATION = "insulation"
    REFLECTION = "reflection"


_GRID_FROM_WALL_M = 0.25
_SPEAKER_FROM_WALL_M = {Index.INSULATION: 1.0, Index.REFLECTION: 1.5}

# To each microphone. The direct path is the same in both set-ups.
DIRECT_M = np.hypot(1.25, np.abs(GRID_M))
REFLECTED_M = np.hypot(1.75, np.abs(GRID_M))


def travel_ms(path_m: float) -> float:
    """The time that sound takes for a path."""
    return 1000 * path_m / SOUND_SPEED_M_S


def edge_delay_ms(index: Index, below_top_m: float) -> float:
    """How long after the wanted wave the one from the top edge reaches the upper microphones.

    For insulation, with the edge 2, 1.5 and 1 m above the axis, that is 7.4, 4.7 and 2.2 ms.
    """
    upper = 1
    by_edge_m = np.hypot(_SPEAKER_FROM_WALL_M[index], below_top_m) + np.hypot(
        _GRID_FROM_WALL_M, below_top_m - GRID_M[upper].imag
    )
    wanted_m = DIRECT_M if index == Index.INSULATION else REFLECTED_M
    return travel_ms(float(by_edge_m - wanted_m[upper]))
