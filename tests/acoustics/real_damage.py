"""The damage that V 316 measured on real walls and also simulated (§5.2), beside our prediction.

The report prints the intact walls' bands only as figures, so each is taken as flat at its DL_SI. A
rise of 1.2 dB a band would move the five predictions by 0.1 dB at most.
"""

from typing import NamedTuple

import numpy as np

from acoustics import bands, influence, insitu, mechel, rls90
from acoustics.leaks import Leak
from acoustics.openings import Opening, Shape

# The report's back sheet: 0.25 mm of steel.
SHEET_MM, SHEET_KG_M2 = 0.25, 1.96


class Damage(NamedTuple):
    opening: Opening
    intact_db: float
    measured_db: float
    depth_mm: float
    fill_kpa_s_m2: float = 0
    cover_kg_m2: float = 0

    @property
    def band_tau(self):
        channel = self.opening.channel(self.depth_mm, self.fill_kpa_s_m2, 0, self.cover_kg_m2)
        return mechel.band_transmission(channel)

    @property
    def predicted_db(self):
        intact_db, share = np.full(18, self.intact_db), insitu.seen_share(self.opening)
        return insitu.rating_db(insitu.combined_db(self.band_tau, intact_db, share))

    def radii_m(self):
        """In a 5 m wall: with the one τ in all bands that gives the measurement, and with ours."""
        seen, wall = 10 ** (-self.measured_db / 10), 10 ** (-self.intact_db / 10)
        measured = wall + (seen - wall) / insitu.single_number(insitu.seen_share(self.opening))
        taus = (measured, bands.single_number(self.band_tau))
        return [influence.radius_m(Leak(rls90.Wall(5), self.opening, 2.5, each)) for each in taus]


GLASS = Damage(Opening(Shape.ROUND, 90), 28.5, 27.3, 15, cover_kg_m2=0.5)
TIMBER = Damage(Opening(Shape.VERTICAL_SLIT, 10, 1000), 25.0, 17.6, 200, fill_kpa_s_m2=10)
SLIT = Damage(Opening(Shape.HORIZONTAL_SLIT, 1, 1800), 26.3, 14.6, 125)
# It is larger than the measurement sees.
BURNT = Damage(Opening(Shape.ROUND, 3000), 26.3, 18.0, 125, cover_kg_m2=SHEET_KG_M2)
ABSORBER = Damage(Opening(Shape.RECTANGLE, 180, 160), 26.3, 24.6, 125, fill_kpa_s_m2=5)
