"""What the plans of levels share: the colours of things, and the classes' legend."""

from django.utils.translation import gettext as _

from core.limits import shown
from exchange.documents.plans import Plan
from priorities.noise_maps.classes import Scale

BUILDING, OWN_BUILDING, WALL, LANE, LEAK = "#8a8f96", "#dfe4e8", "#15202b", "#4d5a66", "#f7da4a"


def explain_classes(plan: Plan, scale: Scale, colours: set[str] | None = None) -> None:
    """All of them from the highest down, or only those with these colours."""
    for from_db, to_db in reversed(list(scale.classes())):
        colour = scale.colour_over(from_db)
        if colours is None or colour in colours:
            plan.explain(_class_name(from_db, to_db), colour)


def _class_name(from_db: float | None, to_db: float | None) -> str:
    if from_db is None:
        return _("up to %(level)s dB") % {"level": shown(to_db or 0)}
    if to_db is None:
        return _("over %(level)s dB") % {"level": shown(from_db)}
    return f"> {shown(from_db)} – {shown(to_db)} dB"
