"""From uploaded files to an analysis, with each refusal in words."""

from collections.abc import Mapping, Sequence

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from acoustics import adrienne
from acoustics.adrienne import Analysis, Index
from catalog.calculators.adrienne import refusal
from core import limits
from core.limits import shown
from exchange.formats.audio import Sound, Upload, read_set
from exchange.problems import InputError
from inspections.models import Reading, Recording

Run = Recording.Run


def analyse(
    files: Mapping[str, Sequence[Upload]],
    index: str,
    sample_rate_hz: float | None,
    below_top_m: float | None,
) -> tuple[float, dict[str, Analysis]]:
    """The sample rate, and each run against the free field. Errors are raised by run."""
    sounds, errors = {}, {}
    for run, uploads in files.items():
        try:
            sounds[run] = read_set(uploads)
        except InputError as error:
            errors[run] = str(error)
    if errors:
        raise ValidationError(errors)
    rate_hz = _common_rate_hz(sounds, sample_rate_hz)
    free_field, found = sounds.pop(Run.FREE_FIELD).channels, {}
    for run, sound in sounds.items():
        try:
            found[run] = adrienne.analyse(
                Index(index), rate_hz, free_field, sound.channels, below_top_m
            )
        except adrienne.UnusableError as error:
            faulty = error.run if error.run == Run.FREE_FIELD else run
            raise ValidationError({faulty: refusal(error)}) from None
    return rate_hz, found


def analyse_again(reading: Reading) -> dict[str, Analysis]:
    """For the drawings. The reading keeps the values that it was stored with."""
    files: dict[str, list[Upload]] = {}
    for each in Recording.objects.filter(reading=reading):
        files.setdefault(each.run, []).append(Upload(each.name, bytes(each.content)))
    settings = reading.analysis
    return analyse(files, reading.index, settings["sample_rate_hz"], settings["below_top_m"])[1]


def _common_rate_hz(sounds: Mapping[str, Sound], typed_hz: float | None) -> float:
    stated = {run: each.rate_hz for run, each in sounds.items() if each.rate_hz is not None}
    rate_hz = next(iter(stated.values()), typed_hz)
    if rate_hz is None or (len(stated) < len(sounds) and not typed_hz):
        message = _("A text file does not say what its sample rate is. Enter it.")
        raise ValidationError({"sample_rate_hz": message})
    for field, own_hz in {**stated, "sample_rate_hz": typed_hz or rate_hz}.items():
        values = {"own": shown(own_hz), "other": shown(rate_hz)}
        if not limits.SAMPLE_RATE_HZ.low <= own_hz <= limits.SAMPLE_RATE_HZ.high:
            message = _("The sample rate is %(own)s Hz. It must be from 16 to 384 kHz.")
            raise ValidationError({field: message % values})
        if own_hz != rate_hz:
            message = _(
                "The sample rates differ: %(own)s Hz here, and %(other)s Hz in the other files."
            )
            raise ValidationError({field: message % values})
    return rate_hz
