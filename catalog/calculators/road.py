"""From a road to a receiver: its emission, and screening by frequency."""

from typing import Any

import numpy as np
from django.utils.translation import gettext as _
from rest_framework import serializers

from acoustics import bands, emission, screening
from acoustics.impedance import SOUND_SPEED_M_S
from catalog.calculators.fields import Question, number, numbers, optional, result
from core import limits
from core.limits import Between

_HEIGHT_M = Between(0, 500)
JUNCTION_KINDS = list(emission.JUNCTIONS_DB)

_SHARES = ("lorry1_percent", "lorry2_percent", "motorcycle_percent")
_DETAILS = ("motorcycle_percent", "surface", "gradient_percent")
_RLS19_ONLY = {*_SHARES, *_DETAILS, "junction", "canyon"}


class CanyonSerializer(Question):
    height_m = number(_HEIGHT_M, help_text="Of the lower front.")
    width_m = number(Between(1, 10_000))


class JunctionSerializer(Question):
    kind = serializers.ChoiceField(JUNCTION_KINDS)
    distance_m = number(Between(0, 100_000))


class RoadSerializer(Question):
    method = serializers.ChoiceField(["RLS-19", "RLS-90"], default="RLS-19")
    vehicles_per_hour = number(limits.VEHICLES_PER_HOUR)
    car_speed_kmh = number(limits.CAR_SPEED_KMH)
    lorry_speed_kmh = number(limits.LORRY_SPEED_KMH)
    lorry_percent = optional(limits.PERCENT)
    lorry1_percent = optional(limits.PERCENT)
    lorry2_percent = optional(limits.PERCENT)
    surface_db = optional(limits.SURFACE_DB)
    motorcycle_percent = optional(limits.PERCENT)
    surface = serializers.ChoiceField(emission.SURFACES, required=False)
    gradient_percent = optional(Between(-100, 100))
    junction = JunctionSerializer(required=False)
    canyon = CanyonSerializer(required=False)

    def errors_in(self, given: dict[str, Any]) -> dict[str, str]:
        others = _RLS19_ONLY if given["method"] == "RLS-90" else ("lorry_percent",)
        errors = {name: _("This belongs to the other method.") for name in others if name in given}
        errors = errors or limits.lorry_errors(
            given.get("lorry1_percent"), given.get("lorry2_percent"), "lorry2_percent"
        )
        if not errors and sum(given.get(name, 0) for name in _SHARES) > 100:
            return {"motorcycle_percent": _("The shares add up to more than all the traffic.")}
        return errors


class RoadResultSerializer(serializers.Serializer[Any]):
    emission_db = serializers.FloatField(help_text="L_W′ for RLS-19, L_m,E for RLS-90")
    sound_power_db = serializers.FloatField(help_text="L_W′ for both")
    warnings = serializers.ListField(child=serializers.CharField(), required=False)


def emit(given: dict[str, Any]) -> dict[str, Any]:
    road = given["car_speed_kmh"], given["lorry_speed_kmh"], given.get("surface_db", 0)
    if given["method"] == "RLS-90":
        level_db = emission.rls90_db(
            given["vehicles_per_hour"], given.get("lorry_percent", 0), *road
        )
        return {"emission_db": level_db, "sound_power_db": level_db + emission.RLS90_TO_POWER_DB}
    flow = emission.Flow(*(given.get(name, 0) for name in emission.Flow._fields))
    details = {name: given[name] for name in _DETAILS if name in given}
    level_db = emission.rls19_db(flow, *road, **details)
    level_db += emission.junction_db(**given["junction"]) if "junction" in given else 0
    level_db += emission.canyon_db(**given["canyon"]) if "canyon" in given else 0
    answer: dict[str, Any] = dict.fromkeys(("emission_db", "sound_power_db"), level_db)
    if None in emission.surface_terms_db(given.get("surface", "mastic"), *road[:2]):
        text = _("RLS-19 has no correction for this surface at this speed, so 0 dB is taken.")
        answer["warnings"] = [text]
    return answer


class ScreeningSerializer(Question):
    wall_height_m = number(_HEIGHT_M)
    source_distance_m = number(Between(0.01, 10_000))
    source_height_m = number(_HEIGHT_M)
    receiver_distance_m = number(Between(0.01, 10_000))
    receiver_height_m = number(_HEIGHT_M)
    speed_m_s = optional(Between(300, 400))
    frequencies_hz = numbers(Between(1, 50_000), 1, 1000, default=list(bands.NOMINAL_HZ))


class ScreeningResultSerializer(serializers.Serializer[Any]):
    detour_m = result()
    screening_db = serializers.ListField(child=serializers.FloatField())


def screen(given: dict[str, Any]) -> dict[str, Any]:
    names = (
        "wall_height_m",
        "source_distance_m",
        "source_height_m",
        "receiver_distance_m",
        "receiver_height_m",
    )
    z_m = screening.detour_m(*(given[name] for name in names))
    speed_m_s = given.get("speed_m_s", SOUND_SPEED_M_S)
    return {
        "detour_m": z_m,
        "screening_db": screening.by_frequency_db(
            z_m, np.array(given["frequencies_hz"]), speed_m_s
        ),
    }
