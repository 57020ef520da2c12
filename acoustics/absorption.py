"""How much a wall's face reflects (Bartolomaeus: Reflexionsverlust vs. Absorptionsgrad, BASt)."""

import math
import re

import numpy as np

from acoustics.arrays import Floats

# The reflection loss of a face without an absorber (Bartolomaeus, table 2).
BARE_LOSS_DB = 0.5
# DL_RI = ⅔ DL_α holds up to about this DL_α (Bartolomaeus, equation 10).
MOST_RATING_DB = 10
# From this ratio of the walls' height to the distance between them, sound reverberates
# (Bartolomaeus, equation 2), and counting one reflection is not enough.
REVERBERANT_FROM = 1.5
# The absorption groups of ZTV-Lsw 06, as Bartolomaeus lists them, each with its least DL_α.
# Ratings are whole decibels, so "over 11" starts at 12.
GROUPS_DB = {"A1": 0.0, "A2": 4.0, "A3": 8.0, "A4": 12.0}

# (least rounded DL_RI, class, loss to apply in dB), from Bartolomaeus's tables 1 and 2.
_CLASSES = ((9, "most_absorbing", 9.0), (5, "highly_absorbing", 5.0), (3, "absorbing", 3.0))
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(200)


def coefficient(impedance: complex, cosine: Floats) -> Floats:
    """The absorption coefficient of a locally reacting surface (Bartolomaeus, equation 6).

        α(θ) = 4 Re(z) cos θ / |1 + z cos θ|²

    `impedance` is z, divided by ρc. `cosine` is cos θ, with θ measured from the surface's normal.
    """
    return np.asarray(4 * impedance.real * cosine / np.abs(1 + impedance * cosine) ** 2)


def diffuse_coefficient(impedance: complex) -> float:
    """The absorption coefficient in a diffuse field (Bartolomaeus, equation 7).

        α_diffuse = 2 ∫ α(θ) cos θ sin θ dθ,    θ from 0 to π/2

    It is integrated numerically over cos θ, because the closed form (equation 8) is misprinted.
    """
    cosine = (_NODES + 1) / 2
    return float(np.sum(_WEIGHTS * coefficient(impedance, cosine) * cosine))


def rating_db(alpha: float) -> float:
    """DL_α = −10 lg(1 − α), for a coefficient that is the same in all bands.

    This is Bartolomaeus's equation 9, which he prints for DL_RI and without the minus sign. α is
    capped at 0.99, as in EN 1793-1, so the result is at most 20 dB.
    """
    return -10 * math.log10(1 - min(alpha, 0.99))


def reflection_index_db(dl_alpha_db: float, lost_share: float = 0.0) -> float:
    """The reflection index of a face that has lost a share s (0 to 1) of its absorber.

        DL_RI = −10 lg((1 − s) · 10^(−⅔ DL_α / 10) + s · 10^(−BARE_LOSS_DB / 10))

    The intact face's ⅔ DL_α is Bartolomaeus's equation 10, which holds up to `MOST_RATING_DB`.
    Weighting it by area with a bare face is this project's own.
    """
    return with_loss_db(2 / 3 * dl_alpha_db, lost_share)


def with_loss_db(dl_ri_db: float, lost_share: float) -> float:
    """`reflection_index_db` for a face whose intact DL_RI is known, as from a measurement."""
    kept = (1 - lost_share) * 10 ** (-dl_ri_db / 10)
    return -10 * math.log10(kept + lost_share * 10 ** (-BARE_LOSS_DB / 10))


def group_of(dl_alpha_db: float) -> str:
    """The group of ZTV-Lsw 06 that a rating falls in, once it is rounded half up."""
    return max(name for name, least_db in GROUPS_DB.items() if dl_alpha_db + 0.5 >= least_db)


def group_rating_db(text: str) -> float | None:
    """The least DL_α of a group written like "A3", "a 3" or "Gruppe A3". None for other text."""
    found = re.fullmatch(r"(?:\w*(?:gruppe|group)\s*)?a[ -]?([1-4])", text.strip(), re.IGNORECASE)
    return GROUPS_DB[f"A{found[1]}"] if found else None


def classify(dl_ri_db: float, uncertainty_db: float = 0.0) -> tuple[str, float]:
    """The wall's absorption class, and the loss in dB to apply to a reflection from it.

    Both follow from DL_RI less its uncertainty, rounded half up (Bartolomaeus, equation 11 and
    tables 1 and 2).
    """
    rounded = math.floor(round(dl_ri_db - uncertainty_db, 9) + 0.5)
    found = ((name, loss_db) for least, name, loss_db in _CLASSES if rounded >= least)
    return next(found, ("reflecting", BARE_LOSS_DB))
