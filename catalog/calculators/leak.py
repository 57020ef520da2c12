"""One leak in a straight wall: τ, the influence radius, the outline, and GB at a receiver."""

from dataclasses import replace
from typing import Any

import numpy as np
from django.utils.translation import gettext as _
from rest_framework import serializers

from acoustics import bands, influence, mechel, rls90
from acoustics.leaks import Leak
from acoustics.openings import Opening, Shape
from catalog.calculators.fields import given_only, optional
from catalog.models import UNKNOWN_THICKNESS_MM
from catalog.serializers import SHAPE_CHOICES
from core import limits
from core.serializers import NoUnknownFields

_ASSUMED = {"thickness_mm": UNKNOWN_THICKNESS_MM, "lane_distance_m": rls90.DEFAULT_LANE_DISTANCE_M}
_INSIDE = ("fill_kpa_s_m2", "front_cover_kg_m2", "back_cover_kg_m2")


class OpeningSerializer(NoUnknownFields):
    shape = serializers.ChoiceField(SHAPE_CHOICES)
    width_mm = serializers.FloatField(validators=[limits.WIDTH_MM])
    length_mm = optional(limits.LENGTH_MM)
    thickness_mm = optional(limits.THICKNESS_MM)
    fill_kpa_s_m2 = optional(limits.FILL_KPA_S_M2)
    front_cover_kg_m2 = optional(limits.COVER_KG_M2)
    back_cover_kg_m2 = optional(limits.COVER_KG_M2)

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        given = given_only(attrs)
        if given["shape"] != Shape.ROUND and "length_mm" not in given:
            raise serializers.ValidationError({"length_mm": str(self.error_messages["required"])})
        if errors := limits.opening_errors(
            opening_of(given), given.get("centre_height_m"), given.get("wall_height_m")
        ):
            raise serializers.ValidationError(errors)
        return given


class LeakSerializer(OpeningSerializer):
    tau = optional(limits.TAU)
    incidence_deg = optional(limits.Between(0, 85))
    azimuth_deg = optional(limits.Between(0, 90))
    spectrum = serializers.ChoiceField([each.value for each in bands.Spectrum], required=False)
    wall_height_m = optional(limits.WALL_HEIGHT_M)
    centre_height_m = optional(limits.CENTRE_HEIGHT_M)
    foot_m = optional(limits.FOOT_M)
    lane_distance_m = optional(limits.LANE_DISTANCE_M)
    receiver = serializers.ListField(
        child=serializers.FloatField(validators=[limits.Between(-10_000, 10_000)]),
        min_length=2,
        max_length=2,
        required=False,
        allow_null=True,
        help_text="[behind the wall, along it] in metres",
    )

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        given = super().validate(attrs)
        heights = {"wall_height_m", "centre_height_m"}
        needed = heights if given.keys() & {*heights, "receiver"} else set()
        errors = {name: str(self.error_messages["required"]) for name in needed - given.keys()}
        if "receiver" in given and given["receiver"][0] < 0:
            errors["receiver"] = _("The receiver must be behind the wall.")
        if errors:
            raise serializers.ValidationError(errors)
        return given


class LeakResultSerializer(serializers.Serializer[Any]):
    tau = serializers.FloatField()
    tau_source = serializers.CharField(help_text="computed or typed")
    effective_area_m2 = serializers.FloatField()
    effective_width_m = serializers.FloatField(allow_null=True)
    bands_hz = serializers.ListField(child=serializers.IntegerField())
    insulation_bands_db = serializers.ListField(child=serializers.FloatField(), allow_null=True)
    radius_m = serializers.FloatField(allow_null=True, help_text="150 means 150 m or more")
    outlines_m = serializers.JSONField(allow_null=True, help_text="Rings of [behind, along]")
    gb_db = serializers.FloatField(allow_null=True, help_text="Null where nothing arrives")
    increase_db = serializers.FloatField(allow_null=True)
    assumed = serializers.DictField(child=serializers.FloatField())


def compute(given: dict[str, Any]) -> dict[str, Any]:
    values, opening = _ASSUMED | given, opening_of(given)
    result: dict[str, Any] = {"tau_source": "typed", "bands_hz": bands.NOMINAL_HZ}
    used = set()
    if (tau := given.get("tau")) is None:
        band_tau = mechel.band_transmission(channel_of(given))
        tau = bands.single_number(band_tau, given.get("spectrum", bands.Spectrum.EN_1793_3))
        result |= {"tau_source": "computed", "insulation_bands_db": bands.insulation_db(band_tau)}
        used.add("thickness_mm")
    result |= {
        "tau": tau,
        "effective_area_m2": tau * opening.area_m2,
        "effective_width_m": opening.effective_width_m(tau),
    }
    if "wall_height_m" in given:
        wall = rls90.Wall(given["wall_height_m"], given.get("foot_m", 0), values["lane_distance_m"])
        result |= _reach(Leak(wall, opening, given["centre_height_m"], tau), given.get("receiver"))
        used.add("lane_distance_m")
    return result | {"assumed": {name: _ASSUMED[name] for name in sorted(used - given.keys())}}


def channel_of(given: dict[str, Any]) -> mechel.Channel:
    inside = (given.get(name, 0) for name in _INSIDE)
    channel = opening_of(given).channel((_ASSUMED | given)["thickness_mm"], *inside)
    return replace(
        channel, **{name: given.get(name, 0) for name in ("incidence_deg", "azimuth_deg")}
    )


def opening_of(given: dict[str, Any]) -> Opening:
    return Opening(Shape(given["shape"]), given["width_mm"], given.get("length_mm", 0))


def _reach(leak: Leak, receiver: list[float] | None) -> dict[str, Any]:
    (reach,) = influence.reaches([leak])
    result: dict[str, Any] = {
        "radius_m": reach.radius_m,
        "outlines_m": [ring.round(3).tolist() for ring in reach.outlines_m],
    }
    if receiver:
        ratio = influence.ratio(leak, np.array(receiver[:1]), np.array(receiver[1:]))
        result["increase_db"] = influence.increase_db(ratio)[0]
        result["gb_db"] = influence.gb_db(ratio)[0] if ratio[0] else None
    return result
