"""The spectrum at a building."""

import numpy as np
from django.utils.translation import gettext as _

from acoustics import bands, screening, site
from acoustics.arrays import Floats
from catalog import spectrum
from exchange.documents import Figure
from priorities.levels.dwelling import Dwelling
from priorities.levels.neighbourhood import DAY


def chart(dwelling: Dwelling, storey: int, point: int, z_m: float) -> Figure:
    """The screening by a detour z and each leak's τ shape the traffic's spectrum. Totals stay."""
    levels, place = dwelling.levels, (DAY, storey, point)
    road_bands = 10 ** (np.array(bands.LEVELS_DB[bands.Spectrum(dwelling.spectrum)]) / 10)

    def shaped(energy: float, loss_db: object) -> Floats:
        left = road_bands * 10 ** (-np.asarray(loss_db) / 10)
        return np.asarray(energy * left / left.sum())

    intact = shaped(levels.intact[place], screening.by_frequency_db(z_m, bands.CENTRES_HZ))
    if not levels.leaks:
        series = {_("Intact"): site.level_db(intact).tolist()}
        return spectrum.chart(_("Day level at the loudest point (dB)"), series)
    leaks = sum(
        shaped(each[place], dwelling.source_of(defect).insulation_bands_db or 0)
        for defect, each in levels.leaks.items()
    )
    series = {
        _("Damaged"): site.level_db(intact + leaks).tolist(),
        _("Intact"): site.level_db(intact).tolist(),
    }
    return spectrum.chart(_("Day level where the leaks stand out most (dB)"), series)
