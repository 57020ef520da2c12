"""How much a wall's face reflects (Bartolomaeus: Reflexionsverlust vs. Absorptionsgrad, BASt)."""

import math

import numpy as np

from acoustics.arrays import Floats

BARE_LOSS_DB = 0.5
# Equation 10 holds up to about this rating.
MOST_RATING_DB = 10
# Between walls this high for their distance, sound reverberates, and one reflection is too few (2).
REVERBERANT_FROM = 1.5

# From this rounded reflection index on: the class, and the loss to apply (tables 1 and 2).
_CLASSES = ((9, "most_absorbing", 9.0), (5, "highly_absorbing", 5.0), (3, "absorbing", 3.0))
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(200)


def coefficient(impedance: complex, cosine: Floats) -> Floats:
    """α(θ) of a locally reacting surface, for an impedance divided by ρc (6)."""
    return np.asarray(4 * impedance.real * cosine / np.abs(1 + impedance * cosine) ** 2)


def diffuse_coefficient(impedance: complex) -> float:
    """The mean over all directions (7). The paper's closed form 8 is misprinted."""
    cosine = (_NODES + 1) / 2
    return float(np.sum(_WEIGHTS * coefficient(impedance, cosine) * cosine))


def rating_db(alpha: float) -> float:
    """DL_α of a coefficient that is the same in all bands. EN 1793-1 caps it at 0.99."""
    return -10 * math.log10(1 - min(alpha, 0.99))


def reflection_index_db(dl_alpha_db: float, lost_share: float = 0.0) -> float:
    """DL_RI (10), of a face that has lost a share of its absorber."""
    kept = (1 - lost_share) * 10 ** (-2 / 3 * dl_alpha_db / 10)
    return -10 * math.log10(kept + lost_share * 10 ** (-BARE_LOSS_DB / 10))


def classify(dl_ri_db: float, uncertainty_db: float = 0.0) -> tuple[str, float]:
    """The class, and the reflection loss to apply."""
    rounded = math.floor(round(dl_ri_db - uncertainty_db, 9) + 0.5)
    found = ((name, loss_db) for least, name, loss_db in _CLASSES if rounded >= least)
    return next(found, ("reflecting", BARE_LOSS_DB))
