"""SI or RI from impulse responses, and the words for what is wrong with them."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from django.utils.translation import gettext_lazy as _
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from acoustics import adrienne
from acoustics.adrienne import Index
from acoustics.arrays import Floats
from acoustics.bands import NOMINAL_HZ
from catalog.calculators.fields import Question, number, numbers, optional, result
from catalog.measuring import INDEX_CHOICES
from core import limits

_REFUSALS = {
    "channels": _("Nine channels are needed, one for each microphone. Found: %(numbers)s."),
    "silent": _("These microphones are silent: %(numbers)s. Check their cables and the export."),
    "clipped": _("These microphones are clipped: %(numbers)s. Measure again at a lower level."),
    "lengths": _(
        "The responses at the wall and in free field differ in length (%(numbers)s samples). "
        "Export both with the same settings."
    ),
    "identical": _("These are the same responses as in free field. Choose those at the wall."),
    "swapped": _("It is louder behind the wall than in free field. The two seem to be swapped."),
    "swapped_reflection": _(
        "The reflection is in the free-field responses. The two seem to be swapped."
    ),
    "no_impulse": _(
        "These microphones show no impulse above their noise: %(numbers)s. Impulse responses are "
        "needed, not the recorded sweep or noise."
    ),
    "starts_late": _(
        "The start is cut off at these microphones: %(numbers)s. Keep at least 2 ms before the "
        "arrival."
    ),
    "ends_early": _(
        "The end is cut off at these microphones: %(numbers)s. Keep at least 10 ms after the "
        "arrival."
    ),
    "time_base": _(
        "The sound arrives over 5 ms apart from the others at these microphones: %(numbers)s. "
        "All responses need the same time base."
    ),
    "no_direct_sound": _(
        "The direct sound is missing at these microphones: %(numbers)s. Is this a measurement of "
        "insulation, or on another time base than the free field?"
    ),
}
_DOUBTS = {
    "noise": _(
        "At %(numbers)s Hz the signal is less than 10 dB above the noise, so the wall may be "
        "better than it seems."
    ),
    "no_lead": _("Too little was recorded before the arrival to tell how strong the noise is."),
    "short_window": _(
        "The window is shortened to end before the wave over the top. Bands below %(numbers)s Hz "
        "are not reliable, and are left out of the single number."
    ),
    "late_peak": _(
        "The strongest sound in the window comes late at these microphones: %(numbers)s. It may "
        "be the wave over the top, or a leak beside the grid. Check the distance to the top edge."
    ),
    "residue": _(
        "Subtraction removes less than 10 dB of the direct sound at these microphones: "
        "%(numbers)s. Loudspeaker and grid may have moved against each other."
    ),
    "order": _(
        "The arrival does not fit the place in the grid at these microphones: %(numbers)s. They "
        "are numbered by rows from the top, with 5 on the axis."
    ),
    "same_peak": _(
        "Both sets of responses have the same peak. If each was normalised on export, the result "
        "is wrong."
    ),
}


def refusal(error: adrienne.UnusableError) -> str:
    return _REFUSALS[error.cause] % {"numbers": ", ".join(map(str, error.numbers))}


def warning(cause: str, numbers: Sequence[int]) -> str:
    return _DOUBTS[cause] % {"numbers": ", ".join(map(str, numbers))}


@extend_schema_field({"type": "array", "items": {"type": "array", "items": {"type": "number"}}})
class _ResponsesField(serializers.Field[Floats, Any, Any, Any]):
    """Checked as one array, since a field for each sample would take seconds."""

    def to_internal_value(self, data: Any) -> Floats:
        is_nested = isinstance(data, list) and all(isinstance(each, list) for each in data)
        if not (is_nested and data and all(data)):
            raise serializers.ValidationError(_("Give a list of samples for each microphone."))
        if len({len(each) for each in data}) > 1:
            raise serializers.ValidationError(_("The microphones' responses differ in length."))
        if not all(type(x) in (int, float) and abs(x) < 1e30 for each in data for x in each):
            raise serializers.ValidationError(_("Each sample must be a finite number."))
        return np.array(data, dtype=float)


class AdrienneSerializer(Question):
    index = serializers.ChoiceField(INDEX_CHOICES)
    sample_rate_hz = number(limits.SAMPLE_RATE_HZ)
    free_field = _ResponsesField(help_text="Nine responses, by rows from the top.")
    at_wall = _ResponsesField(help_text="Likewise, on the same time base.")
    below_top_m = optional(limits.BELOW_TOP_M)
    directivity = serializers.ListField(
        child=numbers(limits.Between(0.01, 100), len(NOMINAL_HZ), len(NOMINAL_HZ)),
        min_length=adrienne.MICROPHONES,
        max_length=adrienne.MICROPHONES,
        required=False,
        allow_null=True,
        help_text="Factors on RI, for each microphone and band.",
    )


def _bands(**options: Any) -> serializers.ListField:
    return serializers.ListField(child=serializers.FloatField(), allow_null=True, **options)


class AdrienneResultSerializer(serializers.Serializer[Any]):
    si_db = _bands(help_text="The mean of nine.")
    si_centre_db = _bands()
    dl_si_db = result()
    dl_si_centre_db = result()
    ri = _bands()
    dl_ri_db = result()
    window_ms = serializers.FloatField()
    lowest_band_hz = serializers.IntegerField(help_text="The lowest that is reliable.")
    arrivals_ms = serializers.ListField(child=serializers.FloatField())
    warnings = serializers.ListField(child=serializers.CharField())


def compute(given: dict[str, Any]) -> dict[str, Any]:
    try:
        found = adrienne.analyse(
            Index(given["index"]),
            given["sample_rate_hz"],
            np.asarray(given["free_field"], dtype=float),
            np.asarray(given["at_wall"], dtype=float),
            given.get("below_top_m"),
            np.array(given["directivity"]) if "directivity" in given else None,
        )
    except adrienne.UnusableError as error:
        raise serializers.ValidationError({error.run: [refusal(error)]}) from None
    answer = {
        "window_ms": found.window.length_ms,
        "lowest_band_hz": found.lowest_band_hz,
        "arrivals_ms": found.arrivals_ms,
        "warnings": [warning(*each) for each in found.doubts],
    }
    if given["index"] == Index.REFLECTION:
        return answer | {
            "ri": found.ratios.mean(axis=0),
            "dl_ri_db": found.rating_db(found.mean_db),
        }
    return answer | {
        "si_db": found.mean_db,
        "si_centre_db": found.centre_db,
        "dl_si_db": found.rating_db(found.mean_db),
        "dl_si_centre_db": found.rating_db(found.centre_db),
    }
