"""One plain sentence that says why a defect stands where it does, in the reader's language."""

from typing import Any

from django.utils.formats import date_format, number_format
from django.utils.text import get_text_list
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext

from acoustics.leaks import REACH_M
from acoustics.openings import Shape
from inspections import ratings
from priorities.assessing.rules import Rule
from priorities.models import Assessment, Priority, Repair, State, Status
from zoning.models import Use

_AT_THE_WALL_M = 0.5

MISSING = {
    "width_mm": gettext_lazy("the leak's width"),
    "length_mm": gettext_lazy("the leak's length"),
    "centre_height_m": gettext_lazy("the leak's height above the wall's foot"),
    "wall_height_m": gettext_lazy("the wall's height"),
    "road_side": gettext_lazy("the wall's road side"),
}
# A rectangle's `width_mm` runs upwards, and its `length_mm` along the wall.
_MISSING_OF_RECTANGLE = MISSING | {
    "width_mm": gettext_lazy("the leak's height"),
    "length_mm": gettext_lazy("the leak's width"),
}
_AT_BUILDING = {
    Use.SENSITIVE: gettext_lazy("at a school, hospital or care home"),
    Use.RESIDENTIAL: gettext_lazy("at a residential building"),
    Use.MIXED: gettext_lazy("at a building of the mixed class"),
    Use.COMMERCIAL: gettext_lazy("at a commercial building"),
    Use.INDUSTRIAL: gettext_lazy("at an industrial building"),
    Use.OPEN: gettext_lazy("at a building on open land"),
}
_IN_ZONE = {
    Use.SENSITIVE: gettext_lazy("in the grounds of a school, hospital or care home"),
    Use.RESIDENTIAL: gettext_lazy("in a residential area"),
    Use.MIXED: gettext_lazy("in a mixed area"),
    Use.COMMERCIAL: gettext_lazy("in a commercial area"),
    Use.INDUSTRIAL: gettext_lazy("in an industrial area"),
    Use.OPEN: gettext_lazy("on open land"),
}


def reason(assessment: Assessment) -> str:
    defect, repair = assessment.defect, Repair.of(assessment.defect)
    if repair.state == State.DISMISSED:
        return _("It was dismissed: %(reason)s") % {"reason": repair.reason}
    if defect.repaired_on:
        return _("It was repaired on %(day)s.") % {"day": date_format(defect.repaired_on)}
    if assessment.is_overridden:
        sentence = _("An engineer set this priority (computed: %(computed)s): %(reason)s")
        computed = assessment.computed_priority or "–"
        return sentence % {"computed": computed, "reason": repair.priority_reason}
    return computed_reason(assessment)


def computed_reason(assessment: Assessment) -> str:
    values = vars(assessment.defect)
    if name := assessment.findings.get("by_rating"):
        return _by_rating(name, values[name])
    if assessment.defect.safety_hazard:
        if assessment.status in (Status.ASSESSED, Status.NO_LEAK):
            if ratings.is_hazard(values):
                name = ratings.gravest(values)
                return _by_rating(name, values[name])
            return _("The inspector marked it as a safety hazard, which comes before all noise.")
        sentence = _("It is marked as a safety hazard; its noise is unknown because %(cause)s.")
        return sentence % {"cause": _obstacle(assessment)}
    if assessment.status == Status.NO_LEAK:
        return _("No opening is recorded, so no sound is taken to pass through.")
    if assessment.status != Status.ASSESSED:
        return _("It has no priority yet because %(cause)s.") % {"cause": _obstacle(assessment)}
    if original := assessment.findings.get("duplicate_of"):
        sentence = _("It is probably the same opening as %(id)s, which counts for both.")
        return sentence % {"id": original["id"]}
    if assessment.findings["rule"] == Rule.LIMIT:
        return _by_limit(assessment.findings["breach"])
    if assessment.findings["rule"] == Rule.BUILDING:
        return _by_building(assessment.findings["buildings"][0])
    return (
        _harmless(assessment)
        if assessment.computed_priority == Priority.OBSERVE
        else _by_impact(assessment)
    )


def figure(value: float) -> str:
    """A result to the precision that the method can claim: two digits, or all before the comma."""
    rounded = float(f"{value:.2g}")
    decimals = 0 if rounded >= 10 or not value else 1 - int(f"{rounded:e}".split("e")[1])
    if decimals > 4:
        return f"< {number_format('0.001')}"
    return number_format(f"{value:.{decimals}f}", force_grouping=True)


def _obstacle(assessment: Assessment) -> str:
    if assessment.status == Status.INCOMPLETE:
        is_rectangle = assessment.defect.leak_shape == Shape.RECTANGLE
        words = _MISSING_OF_RECTANGLE if is_rectangle else MISSING
        names: list[Any] = [words[name] for name in assessment.missing]
        text = ngettext("%(names)s is missing", "%(names)s are missing", len(names))
        return text % {"names": get_text_list(names, _("and"))}
    if assessment.status == Status.NO_ZONING:
        text = _("no zone or building is loaded within %(reach)s m behind the wall")
        return text % {"reach": figure(REACH_M)}
    if assessment.status == Status.FAILED:
        return _("the computation failed, for a cause that the server's log gives")
    return _("it is still being computed")


def _by_rating(name: str, step: int) -> str:
    sentences = {
        "stability": _("The inspector rated its effect on stability %(step)s of 4: %(words)s."),
        "traffic_safety": _(
            "The inspector rated its effect on traffic safety %(step)s of 4: %(words)s."
        ),
        "durability": _("The inspector rated its effect on durability %(step)s of 4: %(words)s."),
    }
    return sentences[name] % {"step": step, "words": ratings.STEPS[name][step]}


def _by_limit(breach: dict[str, Any]) -> str:
    if breach["period"] == "day":
        sentence = _(
            "The day limit of %(limit)s dB %(place)s is broken only because the wall leaks."
        )
    else:
        sentence = _(
            "The night limit of %(limit)s dB %(place)s is broken only because the wall leaks."
        )
    return sentence % {"limit": breach["limit_db"], "place": _place(breach)}


def _by_building(building: dict[str, Any]) -> str:
    others = building["leaks_left"] - 1
    values = {"place": _place(building), "increase": figure(building["left_db"]), "count": others}
    if others < 1 or figure(building["alone_db"]) == values["increase"]:
        return _("It raises the noise %(place)s by up to %(increase)s dB.") % values
    sentence = ngettext(
        "Together with %(count)s more leak it raises the noise %(place)s by up to %(increase)s dB.",
        "Together with %(count)s more leaks it raises the noise %(place)s by up to "
        "%(increase)s dB.",
        others,
    )
    return sentence % values


def _by_impact(assessment: Assessment) -> str:
    findings = assessment.findings
    zone = findings["zones"][0] if findings["zones"] else None
    if zone and zone["impact"] >= findings["building_impact"]:
        place = str(_IN_ZONE[zone["zone_class"]])
    else:
        place = _place(max(findings["buildings"], key=lambda each: each["impact"]))
    if not findings["buildings"]:
        sentence = _("It reaches no occupied building, but adds %(impact)s person-dB %(place)s.")
    elif assessment.computed_priority == Priority.PLAN:
        sentence = _(
            "Louder leaks decide at the buildings; it adds %(impact)s person-dB, most of it "
            "%(place)s."
        )
    else:
        sentence = _("It adds as much as %(impact)s person-dB, most of it %(place)s.")
    return sentence % {"impact": figure(assessment.impact or 0), "place": place}


def _harmless(assessment: Assessment) -> str:
    radius_m = assessment.radius_m or 0
    if radius_m < _AT_THE_WALL_M:
        return _("It lets through too little to matter beside the noise that comes over the wall.")
    if assessment.impact:
        sentence = _("It reaches %(radius)s m behind the wall and affects hardly anyone.")
    else:
        sentence = _("It reaches %(radius)s m, where no protected zone or building is recorded.")
    return sentence % {"radius": figure(radius_m)}


def _place(building: dict[str, Any]) -> str:
    place = str(_AT_BUILDING[building["zone_class"]])
    return f"{place} ({building['name']})" if building["name"] else place
