"""The demo's invented measurements: a leak that opens over the years, and an absorber that ages."""

from datetime import timedelta
from typing import Any

import numpy as np
from django.utils import timezone

from acoustics import adrienne
from acoustics.arrays import Floats
from inspections import series
from inspections.models import Barrier, Defect, Reading, Recording
from operations.demo.recordings import Rig

_BELOW_TOP_M = 2.5


def add_series() -> None:
    leak = Defect.objects.get(reference="D25")
    intact_db = [round(24 + 1.1 * band, 1) for band in range(18)]
    for years, slope_db in ((6, 0.3), (3, 0.8), (0, 1.2)):
        levels_db = [round(23 - slope_db * band + 0.5 * (band % 3), 1) for band in range(18)]
        values = {"levels_db": levels_db, "intact_db": intact_db, "microphone": "centre"}
        series.add(_reading(years, defect=leak, **values))

    stretch = {"barrier": Barrier.objects.get(reference="N1"), "start_m": 0, "end_m": 120}
    for years, rating_db in ((10, 7.1), (5, 6.4)):
        series.add(_reading(years, index="reflection", rating_db=rating_db, **stretch))
    rig = Rig()
    free_field, at_wall = rig.in_free_field(), rig.before_wall(_absorber_db)
    found = adrienne.analyse(
        adrienne.Index.REFLECTION, rig.rate_hz, free_field, at_wall, _BELOW_TOP_M
    )
    newest = _reading(0, index="reflection", microphone="mean", **stretch)
    newest.levels_db = found.mean_db.round(3).tolist()
    newest.analysis = {
        "sample_rate_hz": rig.rate_hz,
        "below_top_m": _BELOW_TOP_M,
        "doubts": {"at_wall": found.doubts},
    }
    files = [
        Recording(run=run, name=f"invented-{run}.wav", content=rig.as_wav(responses))
        for run, responses in (("free_field", free_field), ("at_wall", at_wall))
    ]
    series.add(newest, files)


def _reading(years_ago: int, **values: Any) -> Reading:
    day = timezone.localdate() - timedelta(days=365 * years_ago + 20)
    return Reading(measured_on=day, note="Invented values", **values)


def _absorber_db(hz: Floats) -> Floats:
    return np.asarray(1 + 8 * hz / (hz + 700))
