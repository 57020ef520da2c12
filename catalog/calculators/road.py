"""From a road to a receiver: its emission, the level on a site, and screening by frequency."""

from typing import Any

import numpy as np
from django.utils.translation import gettext as _
from rest_framework import serializers

from acoustics import bands, emission, screening, site
from acoustics.arrays import Complexes
from acoustics.impedance import SOUND_SPEED_M_S
from catalog.calculators.fields import Question, number, numbers, optional, result
from core import limits
from core.limits import Between

_COORDINATE = Between(-50_000_000, 50_000_000)
_HEIGHT_M = Between(0, 500)
_MOST_SEGMENTS = 2000


class RoadSerializer(Question):
    method = serializers.ChoiceField(["RLS-19", "RLS-90"], default="RLS-19")
    vehicles_per_hour = number(limits.VEHICLES_PER_HOUR)
    car_speed_kmh = number(limits.CAR_SPEED_KMH)
    lorry_speed_kmh = number(limits.LORRY_SPEED_KMH)
    lorry_percent = optional(limits.PERCENT)
    lorry1_percent = optional(limits.PERCENT)
    lorry2_percent = optional(limits.PERCENT)
    surface_db = optional(limits.SURFACE_DB)

    def errors_in(self, given: dict[str, Any]) -> dict[str, str]:
        others = (
            ("lorry1_percent", "lorry2_percent")
            if given["method"] == "RLS-90"
            else ("lorry_percent",)
        )
        errors = {name: _("This belongs to the other method.") for name in others if name in given}
        return errors or limits.lorry_errors(
            given.get("lorry1_percent"), given.get("lorry2_percent"), "lorry2_percent"
        )


class RoadResultSerializer(serializers.Serializer[Any]):
    emission_db = serializers.FloatField(help_text="L_W′ for RLS-19, L_m,E for RLS-90")
    sound_power_db = serializers.FloatField(help_text="L_W′ for both")


def emit(given: dict[str, Any]) -> dict[str, Any]:
    road = given["car_speed_kmh"], given["lorry_speed_kmh"], given.get("surface_db", 0)
    if given["method"] == "RLS-90":
        level_db = emission.rls90_db(
            given["vehicles_per_hour"], given.get("lorry_percent", 0), *road
        )
        return {"emission_db": level_db, "sound_power_db": level_db + emission.RLS90_TO_POWER_DB}
    flow = emission.Flow(*(given.get(name, 0) for name in emission.Flow._fields))
    return dict.fromkeys(("emission_db", "sound_power_db"), emission.rls19_db(flow, *road))


class LineSerializer(Question):
    points = serializers.ListField(
        child=numbers(_COORDINATE, 2, 2), min_length=2, max_length=_MOST_SEGMENTS
    )

    def errors_in(self, given: dict[str, Any]) -> dict[str, str]:
        return {} if np.diff(_line(given)).any() else {"points": _("The line has no length.")}


class LaneSerializer(LineSerializer):
    emission_db = number(limits.LEVEL_DB)


class WallSerializer(LineSerializer):
    top_m = number(_HEIGHT_M)
    reflection_loss_db = optional(Between(0, 50))


class SiteLeakSerializer(Question):
    at = numbers(_COORDINATE, 3, 3)
    effective_area_m2 = number(Between(0, 10_000))


class SiteSerializer(Question):
    lanes = serializers.ListField(child=LaneSerializer(), min_length=1, max_length=20)
    walls = serializers.ListField(child=WallSerializer(), default=list)
    leaks = serializers.ListField(child=SiteLeakSerializer(), default=list, max_length=200)
    receiver = numbers(_COORDINATE, 3, 3, help_text="[x, y, height] in metres")

    def errors_in(self, given: dict[str, Any]) -> dict[str, str]:
        if not 0 <= given["receiver"][2] <= _HEIGHT_M.high:
            return {"receiver": _("Its height must be from 0 to 500 m.")}
        if sum(len(each["points"]) for each in given["lanes"] + given["walls"]) > _MOST_SEGMENTS:
            return {"walls": _("Lanes and walls may have 2,000 points in all.")}
        return {}


class SiteResultSerializer(serializers.Serializer[Any]):
    level_db = serializers.FloatField()
    intact_db = serializers.FloatField(help_text="Without the leaks.")


def receive(given: dict[str, Any]) -> dict[str, Any]:
    place = site.Site(
        [site.Lane(_line(each), each["emission_db"]) for each in given["lanes"]],
        [
            site.Screen(_line(each), each["top_m"], each.get("reflection_loss_db"))
            for each in given["walls"]
        ],
    )
    x, y, height_m = receiver = np.array(given["receiver"])
    intact = place.intact(complex(x, y), np.array([height_m]))[0]
    through = sum(
        site.through_leak(
            place.arriving(complex(*each["at"][:2]), each["at"][2]),
            each["effective_area_m2"],
            np.asarray(np.linalg.norm(receiver - each["at"])),
        )
        for each in given["leaks"]
    )
    return {"level_db": site.level_db(intact + through), "intact_db": site.level_db(intact)}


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


def _line(given: dict[str, Any]) -> Complexes:
    return np.asarray(np.array(given["points"]) @ [1, 1j])
