"""How many people road noise annoys or wakes, after the WHO's guidelines of 2018.

The curves come from public code that quotes them, not from the guidelines' text.
"""

import numpy as np

from acoustics.arrays import Floats


def l_den_db(day_db: Floats, night_db: Floats) -> Floats:
    """The day-evening-night level, with the evening taken to be as loud as the day.

    L_den = 10 lg((12 · 10^(L_day/10) + 4 · 10^((L_day + 5)/10) + 8 · 10^((L_night + 10)/10)) / 24)
    """
    energy = (12 + 4 * 10**0.5) * 10 ** (day_db / 10) + 80 * 10 ** (night_db / 10)
    return np.asarray(10 * np.log10(energy / 24))


def highly_annoyed(den_db: Floats) -> Floats:
    """The share of people: (78.927 − 3.1162 L + 0.0342 L²) / 100. It is least at 46 dB."""
    level_db = np.maximum(46, den_db)
    return np.asarray((78.927 - 3.1162 * level_db + 0.0342 * level_db**2) / 100)


def highly_sleep_disturbed(night_db: Floats) -> Floats:
    """The share of people: (19.4312 − 0.9336 L + 0.0126 L²) / 100, from 40 dB."""
    level_db = np.maximum(40, night_db)
    return np.asarray((19.4312 - 0.9336 * level_db + 0.0126 * level_db**2) / 100)
