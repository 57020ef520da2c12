"""A defect's noise map, for the page and the PDF."""

import shapely
from django.utils import timezone
from django.utils.formats import date_format
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from shapely.geometry import shape

from core.limits import shown
from desk.reports import legends, site_summary
from exchange.documents import Document, Figure, Heading, Text
from exchange.documents.plans import Plan
from exchange.projection import projection_for
from priorities.models import NoiseMap
from priorities.noise_maps.classes import SCALES

_SIDE = 395
_TITLES = {
    "increase": gettext_lazy("Increase by the leaks"),
    "day": gettext_lazy("Level by day"),
    "night": gettext_lazy("Level by night"),
}


def build(found: NoiseMap, is_outdated: bool) -> Document:
    document = Document(title(found))
    document.add(Text(age(found, is_outdated)), *(Text(each, True) for each in notes(found)))
    for index, each in enumerate(figures(found)):
        document.add(Heading(each.description, new_page=index > 0), each)
    return document


def title(found: NoiseMap) -> str:
    return _("Noise map round %(id)s") % {"id": found.defect.reference}


def age(found: NoiseMap, is_outdated: bool) -> str:
    text = _("It was computed on %(time)s.")
    if is_outdated:
        text = _("It was computed on %(time)s. The site or its leaks have changed since then.")
    return text % {"time": date_format(timezone.localtime(found.computed_at), "DATETIME_FORMAT")}


def notes(found: NoiseMap) -> list[str]:
    method = _(
        "The levels are for 2.8 m above the ground after RLS-19, with all open leaks, in the "
        "customary classes of 5 dB. Before a façade they include its own reflection, so "
        "they are up to 3 dB above those on a building's sheet. This is an estimate, not a "
        "certified calculation."
    )
    return [method, *site_summary.assumed(found.assumed)]


def figures(found: NoiseMap) -> list[Figure]:
    return [Figure(_plan(found, name).finish(shown), str(text)) for name, text in _TITLES.items()]


def _plan(found: NoiseMap, quantity: str) -> Plan:
    backdrop = [(kind, shapely.from_wkt(text)) for kind, text in found.backdrop]
    frame = dict(backdrop)["frame"]
    to_metres, scale = projection_for(dict(backdrop)["defect"]).to_metres, SCALES[quantity]
    plan = Plan(to_metres(frame), _SIDE, _SIDE)
    for each in found.areas:
        if each["quantity"] == quantity:
            colour = scale.colour_over(each["from_db"])
            # An outline in its own colour closes the hairlines between classes.
            plan.fill(to_metres(shape(each["geometry"])), colour, colour)
    for kind, placed in backdrop:
        match kind, to_metres(placed):
            case "building", own:
                plan.fill(own, legends.BUILDING, legends.LANE)
            case "lane", own:
                plan.stroke(own, legends.BUILDING, 0.8, dashed=True)
            case "barrier", own:
                plan.stroke(own, legends.WALL, 2)
            case "leak", own:
                plan.dot(own, 2.5, "#ffffff")
            case "defect", own:
                plan.dot(own, 4, legends.LEAK)
    legends.explain_classes(plan, scale)
    plan.explain("")
    plan.explain(_("This defect"), legends.LEAK, "dot")
    plan.explain(_("Other leak"), "#ffffff", "dot")
    plan.explain(_("Barrier"), legends.WALL, "line")
    plan.explain(_("Lane"), legends.BUILDING, "dashes")
    plan.explain(_("Building"), legends.BUILDING)
    return plan
