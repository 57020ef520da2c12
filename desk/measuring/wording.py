"""A reading in words."""

from datetime import timedelta

from django.utils.formats import date_format
from django.utils.translation import gettext as _

from acoustics import insitu
from catalog.calculators import adrienne
from catalog.calculators import insitu as calculator
from core.limits import shown
from inspections import sections
from inspections.models import Reading, Recording

TIMBER = "wood"
# Beyond these, a DL_RI is more often a slip than a fact.
_USUAL_DL_RI_DB = (-1, 15)


def level(value_db: float | None) -> str:
    return "–" if value_db is None else f"{shown(value_db, 1)} dB"


def day(reading: Reading) -> str:
    return date_format(reading.measured_on) if reading.measured_on else _("No date")


def place(reading: Reading) -> str:
    if reading.defect:
        return reading.defect.reference
    if not reading.span_m:
        return _("No longer on the wall")
    return sections.span(dict(zip(sections.ENDS, reading.span_m, strict=True)))


def quantity(reading: Reading) -> str:
    """Only readings of the same one can be compared."""
    if reading.is_reflection:
        return "DL_RI"
    names = {"centre": _("DL_SI, centre"), "mean": _("DL_SI, mean of nine")}
    return names.get(reading.microphone, _("DL_SI, microphone not stated"))


def warnings(reading: Reading) -> list[str]:
    """All but those about a leak's τ, which depend on its opening."""
    found = []
    for run, doubts in sorted(reading.analysis.get("doubts", {}).items()):
        texts = [adrienne.warning(*each) for each in doubts]
        if run == Recording.Run.INTACT:
            texts = [f"{Recording.Run(run).label}: {each}" for each in texts if each not in found]
        found += texts
    if reading.analysis.get("intact_assumed"):
        found.append(
            _("The intact wall is assumed to let nothing through, so τ is an upper limit.")
        )
    if reading.defect and not reading.microphone:
        found.append(
            _(
                "It does not say which microphone it is from, and counts as the centre one. If it "
                "is a mean of nine, τ is too small."
            )
        )
    rating_db = reading.rating_db or 0
    if not reading.is_reflection:
        found += _timber(reading) + (
            [] if reading.defect else calculator.intact_warnings(rating_db)
        )
    elif not _USUAL_DL_RI_DB[0] <= rating_db <= _USUAL_DL_RI_DB[1]:
        found.append(_("This DL_RI is unusual; most are from 0 to 15 dB. Is it a DLα or a DL_SI?"))
    return found


def _timber(reading: Reading) -> list[str]:
    wall, measured_on = reading.wall, reading.day
    if not measured_on:
        return []
    if reading.timber_made_on:
        return calculator.timber_warnings((measured_on - reading.timber_made_on).days)
    dry_in = (measured_on - timedelta(insitu.TIMBER_DRIES_DAYS)).year
    if wall.material_id == TIMBER and dry_in <= (wall.year_built or 0) <= measured_on.year:
        return [
            _(
                "The wall was new. Timber loses up to 10 dB of insulation in its first four weeks, "
                "so enter when it was made."
            )
        ]
    return []
