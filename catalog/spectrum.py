from collections.abc import Mapping, Sequence

from django.utils.translation import gettext as _

from acoustics.bands import NOMINAL_HZ
from core.limits import shown
from exchange.documents import Figure, charts


def chart(title: str, series: Mapping[str, Sequence[float]]) -> Figure:
    """Levels in the 18 third-octave bands. The description holds them too, for screen readers."""
    levels = [level for each in series.values() for level in each]
    bands = {float(index): str(hz) for index, hz in enumerate(NOMINAL_HZ)}
    drawing = charts.lines(
        {name: list(zip(bands, each, strict=True)) for name, each in series.items()},
        charts.Axis(_("Frequency (Hz)"), bands),
        charts.even_axis(title, min(levels) - 1, max(levels) + 1, shown),
    )
    told = (
        f"{name}: {' / '.join(shown(round(level)) for level in each)}"
        for name, each in series.items()
    )
    return Figure(drawing, f"{title}, 100–5000 Hz. {'. '.join(told)}")
