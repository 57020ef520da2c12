"""At the building: the open window, and a room's façade."""

import dataclasses
from typing import Any

from django.utils.translation import gettext as _
from rest_framework import serializers

from acoustics import facade, window
from catalog.calculators.fields import Question, number, optional, result
from core import limits
from core.limits import Between

ANGLE_DEG = Between(0, 90)
AREA_M2 = Between(0.01, 10_000)
LENGTH_M = Between(0.01, 100)
# The allowed range of each field of a façade element.
ELEMENT_LIMITS = {
    "area_m2": Between(0, 10_000),
    **dict.fromkeys(("rw_db", "dne_db", "open_less_closed_db"), Between(0, 100)),
    **dict.fromkeys(("c_db", "ctr_db"), Between(-25, 5)),
    **dict.fromkeys(("length_m", "lab_length_m"), LENGTH_M),
    "quieter_db": Between(0, 40),
    "reveal_m": Between(0, 2),
    "reverberation_ratio": Between(0.1, 10),
}
_WAYS = ("rw_db", "dne_db", "open_less_closed_db")


class WindowSerializer(Question):
    window_m2 = number(AREA_M2)
    room_absorption_m2 = number(Between(0, 1e9), help_text="The total, without the window.")
    angle_deg = number(ANGLE_DEG)
    ledge_depth_m = optional(Between(0, 20))
    ledge_above_m = optional(LENGTH_M)
    ledge_angle_deg = optional(ANGLE_DEG)

    def errors_in(self, given: dict[str, Any]) -> dict[str, str]:
        return (
            self.missing(given, "ledge_above_m", "ledge_angle_deg")
            if given.get("ledge_depth_m")
            else {}
        )


class WindowResultSerializer(serializers.Serializer[Any]):
    increase_db = serializers.FloatField()


def open_window(given: dict[str, Any]) -> dict[str, Any]:
    return {"increase_db": window.open_increase_db(**given)}


class ElementSerializer(Question):
    def get_fields(self) -> dict[str, Any]:
        return {name: optional(limit) for name, limit in ELEMENT_LIMITS.items()}

    def errors_in(self, given: dict[str, Any]) -> dict[str, str]:
        if sum(name in given for name in _WAYS) != 1:
            return {"rw_db": _("Give one of Rw, Dn,e,w, or the measured difference.")}
        if "dne_db" in given:
            has_length = given.keys() & {"length_m", "lab_length_m"}
            return self.missing(given, "length_m", "lab_length_m") if has_length else {}
        if not given.get("area_m2"):
            return {"area_m2": str(self.error_messages["required"])}
        if given.get("reveal_m", 0) > given["area_m2"] ** 0.5 / 2:
            return {"reveal_m": _("The formula does not hold for so deep a reveal.")}
        return {}


class FacadeSerializer(Question):
    room = serializers.ChoiceField(list(facade.ROOMS))
    day_db = number(limits.LEVEL_DB)
    night_db = optional(limits.LEVEL_DB)
    floor_area_m2 = optional(AREA_M2)
    elements = serializers.ListField(child=ElementSerializer(), default=list, max_length=100)
    use_ctr = serializers.BooleanField(
        default=False, help_text="For Meier's proposal: C_tr, not C."
    )

    def errors_in(self, given: dict[str, Any]) -> dict[str, str]:
        if given["elements"] and not any(each.get("area_m2") for each in given["elements"]):
            return {"elements": _("At least one element needs an area.")}
        needed = ["night_db"] * facade.ROOMS[given["room"]].is_slept_in + ["floor_area_m2"] * bool(
            given["elements"]
        )
        return self.missing(given, *needed)


class FacadeResultSerializer(serializers.Serializer[Any]):
    outdoor_db = result()
    required_db = result()
    proposal_required_db = result()
    rw_total_db = result()
    k_al_db = result()
    passes = serializers.BooleanField(allow_null=True)
    proposal_passes = serializers.BooleanField(
        allow_null=True, help_text="Null unless every element has its C."
    )
    indoor_day_db = result()
    indoor_night_db = result()


def check_facade(given: dict[str, Any]) -> dict[str, Any]:
    noise = given["room"], given["day_db"], given.get("night_db", 0)
    answer: dict[str, Any] = {
        "outdoor_db": facade.outdoor_db(*noise),
        "required_db": facade.required_db(*noise),
        "proposal_required_db": facade.proposed_db(*noise),
    }
    if not (elements := [_element(each) for each in given.get("elements", ())]):
        return answer
    total_db, k_al_db = (
        facade.total_db(elements),
        facade.room_correction_db(elements, given["floor_area_m2"]),
    )
    answer |= {
        "rw_total_db": total_db,
        "k_al_db": k_al_db,
        "passes": facade.passes(total_db, answer["required_db"], k_al_db),
    }
    adaptations_db = [
        each.get("ctr_db" if given.get("use_ctr") else "c_db") for each in given["elements"]
    ]
    if None not in adaptations_db:
        adapted_db = facade.total_db(elements, adaptations_db)
        answer["proposal_passes"] = facade.passes(
            adapted_db, answer["proposal_required_db"], k_al_db
        )
    periods = (period for period in ("day", "night") if f"{period}_db" in given)
    return answer | {
        f"indoor_{period}_db": facade.indoor_db(given[f"{period}_db"], total_db, k_al_db)
        for period in periods
    }


def _element(given: dict[str, Any]) -> facade.Element:
    values = {
        field.name: given[field.name]
        for field in dataclasses.fields(facade.Element)
        if field.name in given
    }
    if "open_less_closed_db" in given:
        more = given.get("reveal_m", 0), given.get("reverberation_ratio", 1)
        values["rw_db"] = window.measured_insulation_db(
            given["open_less_closed_db"], given["area_m2"], *more
        )
    return facade.Element(**values)
