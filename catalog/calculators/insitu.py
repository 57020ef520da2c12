"""A measurement after EN 1793-6: what it should show, and what it says about the leak."""

from typing import Any

import numpy as np
from django.utils.translation import gettext as _
from rest_framework import serializers

from acoustics import bands, insitu, mechel
from catalog.calculators import leak
from catalog.calculators.fields import insulation_bands, optional, result
from core import limits


class InsituSerializer(leak.OpeningSerializer):
    si_intact_db = insulation_bands()
    si_damaged_db = insulation_bands(required=False, allow_null=True)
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
    band_tau = mechel.band_transmission(leak.channel_of(given))
    predicted_db = insitu.combined_db(band_tau, intact_db, insitu.seen_share(opening))
    answer: dict[str, Any] = {
        "predicted_si_db": predicted_db,
        "dl_si_predicted_db": insitu.rating_db(predicted_db),
        "dl_si_intact_db": insitu.rating_db(intact_db),
        "flagged_bands_hz": [],
    }
    if "si_damaged_db" in given:
        measured = insitu.leak_from(opening, np.array(given["si_damaged_db"]), intact_db)
        band_tau = measured.band_tau
        answer |= {
            "dl_si_damaged_db": insitu.rating_db(np.array(given["si_damaged_db"])),
            "tau": insitu.single_number(band_tau),
            "insulation_bands_db": bands.insulation_db(band_tau),
            "flagged_bands_hz": np.array(bands.NOMINAL_HZ)[measured.is_floored].tolist(),
        }
    if "field_area_m2" in given:
        share = min(1, opening.area_m2 / given["field_area_m2"])
        answer["dl_si_field_db"] = insitu.rating_db(insitu.combined_db(band_tau, intact_db, share))
    return answer | {"warnings": _warnings(given, answer["flagged_bands_hz"])}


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
