"""A measurement after EN 1793-6: what it should show, and what it says about the leak."""

from typing import Any

import numpy as np
from django.utils.translation import gettext as _
from rest_framework import serializers

from acoustics import bands, insitu, mechel
from acoustics.insitu import Microphone
from catalog.calculators import leak
from catalog.calculators.fields import insulation_bands, optional, result
from catalog.measuring import MICROPHONE_CHOICES
from core import limits

RELIABLE_FROM_HZ = [hz for hz in bands.NOMINAL_HZ if hz >= insitu.LOWEST_BAND_HZ]

# These bounds of the plausible are the project's own. The factor is 5 dB.
_FACTOR = 3
_MOST_TAU = 2
_INTACT_DB = (15, 75)


class InsituSerializer(leak.OpeningSerializer):
    si_intact_db = insulation_bands()
    si_damaged_db = insulation_bands(required=False, allow_null=True)
    microphone = serializers.ChoiceField(
        MICROPHONE_CHOICES,
        required=False,
        allow_null=True,
        help_text="The centre one if not given.",
    )
    lowest_band_hz = serializers.ChoiceField(RELIABLE_FROM_HZ, required=False, allow_null=True)
    timber_age_days = optional(limits.Between(0, 100_000))
    field_area_m2 = optional(limits.Between(0.1, 1000))
    wall_height_m = optional(limits.WALL_HEIGHT_M)
    centre_height_m = optional(limits.CENTRE_HEIGHT_M)


def _bands() -> serializers.ListField:
    return serializers.ListField(child=serializers.FloatField(), allow_null=True)


class InsituResultSerializer(serializers.Serializer[Any]):
    predicted_si_db = _bands()
    dl_si_predicted_db = result()
    dl_si_intact_db = result()
    dl_si_damaged_db = result()
    dl_si_field_db = result()
    tau = result()
    insulation_bands_db = _bands()
    flagged_bands_hz = serializers.ListField(child=serializers.IntegerField())
    warnings = serializers.ListField(child=serializers.CharField())


def compute(given: dict[str, Any]) -> dict[str, Any]:
    opening, intact_db = leak.opening_of(given), np.array(given["si_intact_db"])
    microphone = given.get("microphone") or Microphone.CENTRE
    lowest_hz = given.get("lowest_band_hz", insitu.LOWEST_BAND_HZ)
    band_tau = mechel.band_transmission(leak.channel_of(given))
    predicted_db = insitu.combined_db(band_tau, intact_db, insitu.seen_share(opening, microphone))
    answer: dict[str, Any] = {
        "predicted_si_db": predicted_db,
        "dl_si_predicted_db": insitu.rating_db(predicted_db, lowest_hz),
        "dl_si_intact_db": insitu.rating_db(intact_db, lowest_hz),
        "flagged_bands_hz": [],
    }
    doubts = []
    if "si_damaged_db" in given:
        damaged_db = np.array(given["si_damaged_db"])
        modelled_tau = insitu.single_number(band_tau, lowest_band_hz=lowest_hz)
        measured = insitu.leak_from(opening, damaged_db, intact_db, microphone)
        band_tau = measured.band_tau
        answer |= {
            "dl_si_damaged_db": insitu.rating_db(damaged_db, lowest_hz),
            "tau": insitu.single_number(band_tau, lowest_band_hz=lowest_hz),
            "insulation_bands_db": bands.insulation_db(band_tau),
            "flagged_bands_hz": np.array(bands.NOMINAL_HZ)[measured.is_floored].tolist(),
        }
        doubts = _implausible(given, answer, modelled_tau)
    if "field_area_m2" in given:
        share = min(1, opening.area_m2 / given["field_area_m2"])
        field_db = insitu.combined_db(band_tau, intact_db, share)
        answer["dl_si_field_db"] = insitu.rating_db(field_db, lowest_hz)
    doubts += intact_warnings(answer["dl_si_intact_db"])
    doubts += timber_warnings(given.get("timber_age_days"))
    return answer | {"warnings": [*_warnings(given, answer["flagged_bands_hz"]), *doubts]}


def intact_warnings(dl_si_db: float) -> list[str]:
    low, high = _INTACT_DB
    text = _(
        "A DL_SI of %(value)s dB is unusual for an intact wall; most have %(low)s to %(high)s."
    )
    values = {"value": limits.shown(dl_si_db, 1), "low": low, "high": high}
    return [] if low <= dl_si_db <= high else [text % values]


def timber_warnings(age_days: float | None) -> list[str]:
    if age_days is None or age_days >= insitu.TIMBER_DRIES_DAYS:
        return []
    return [
        _(
            "The timber was less than four weeks old. It can lose up to 10 dB of insulation as it "
            "dries, so measure it again."
        )
    ]


def _implausible(given: dict[str, Any], answer: dict[str, Any], modelled_tau: float) -> list[str]:
    """What is left in a leak is hard to judge, so only an open one can measure too tight."""
    if answer["dl_si_damaged_db"] > answer["dl_si_intact_db"] + 1:
        return [_("The damage insulates better than the intact wall. Are the two swapped?")]
    tau, is_mean = answer["tau"], given.get("microphone") == Microphone.MEAN
    is_open = not any(map(given.get, ("fill_kpa_s_m2", "front_cover_kg_m2", "back_cover_kg_m2")))
    if tau > max(_MOST_TAU, _FACTOR * modelled_tau):
        hint = _("Are the values those of the centre microphone?") if is_mean else ""
    elif is_open and tau < modelled_tau / _FACTOR:
        hint = "" if is_mean else _("Are the values the mean of nine microphones?")
    else:
        return []
    text = _(
        "A τ of %(tau)s is implausible for this opening, for which %(modelled)s is computed. "
        "Check its size, what is left in it, and that it lay on the axis."
    )
    values = {"tau": limits.shown(tau, 3), "modelled": limits.shown(modelled_tau, 3)}
    return [f"{text % values} {hint}".strip()]


def _warnings(given: dict[str, Any], flagged_hz: list[int]) -> list[str]:
    found = []
    if (
        given.get("wall_height_m", np.inf) - given.get("centre_height_m", -np.inf)
        < insitu.LEAST_BELOW_TOP_M
    ):
        found.append(
            _(
                "The leak is less than 2 m below the top edge, so sound over the wall may be "
                "in the measurement."
            )
        )
    if flagged_hz:
        text = _(
            "At %(bands)s Hz the damage measured tighter than the intact wall, so the wall's "
            "value is used."
        )
        found.append(text % {"bands": ", ".join(map(str, flagged_hz))})
    return found
