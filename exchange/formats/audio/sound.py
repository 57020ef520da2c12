from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray


class Upload(NamedTuple):
    name: str
    content: bytes


class Sound(NamedTuple):
    """`channels` has a row of samples for each. A text file may not say what its rate is."""

    channels: NDArray[np.float64]
    rate_hz: float | None
