"""Phrases and blocks that several reports share."""

from collections.abc import Iterable
from decimal import Decimal

from django.utils import timezone
from django.utils.formats import date_format, number_format
from django.utils.translation import gettext as _

from core.limits import shown
from desk.templatetags.results import money
from exchange.documents import Block, Heading, Link, Picture, Text
from inspections.layout import Layout
from inspections.models import Defect, Photo
from plans.models import Plan
from priorities.models import Priority


def link(defect: Defect) -> Link:
    return Link(defect.reference, defect.get_absolute_url())


def damage(defect: Defect) -> str:
    text = f"{defect.code} {defect.damage_name}"
    text = remarked(text, _("Safety hazard"), defect.safety_hazard)
    rated = ", ".join(f"{label} {step}" for label, step, _words in defect.shown_ratings)
    return remarked(text, rated, bool(rated))


def cost(amount: Decimal, basis: str, currency: str) -> str:
    remarks = {
        "placeholder": _("placeholder"),
        "unmeasured": _("quantity assumed"),
        "duplicate": _("duplicate"),
    }
    return remarked(money(amount, currency), remarks.get(basis, ""), basis in remarks)


def withdrawal(plan: Plan) -> str:
    text = _("Withdrawn by %(name)s on %(day)s: %(reason)s")
    day = date_format(timezone.localdate(plan.withdrawn_at))
    return text % {"name": plan.withdrawn_by, "day": day, "reason": plan.withdrawal_reason}


def place(defect: Defect, address: str = "") -> str:
    address = address or Layout.of(defect.barrier).address(defect.station_m, defect.centre_height_m)
    return f"{shown(round(defect.station_m, 1))}\u00a0m ({address})"


def size(defect: Defect) -> str:
    sizes = " × ".join(shown(each) for each in (defect.width_mm, defect.length_mm) if each)
    is_upright = defect.width_mm and defect.length_mm and defect.leak_shape in (None, "rectangle")
    sizes = remarked(sizes, _("H × W"), bool(is_upright))
    return assumed(sizes, defect.size_assumed) if sizes else ""


def assumed(text: str, is_assumed: bool) -> str:
    return remarked(text, _("assumed"), is_assumed)


def remarked(text: str, remark: str, applies: bool = True) -> str:
    return f"{text} ({remark})" if applies else text


def level(level_db: float) -> str:
    return f"{number_format(f'{level_db:.1f}')}\u00a0dB"


def priority(value: int | None) -> str:
    return f"{value} {Priority(value).label}" if value else "–"


def pictures(photos: Iterable[Photo]) -> list[Picture]:
    return [
        Picture(remarked(each.defect.reference, _("the photo has not arrived")), None, "")
        if each.is_missing
        else Picture(
            remarked(each.defect.reference, each.caption, bool(each.caption)),
            each.path,
            each.get_absolute_url(),
        )
        for each in photos
    ]


def layout_note(layout: Layout) -> Text:
    text = _(
        "Fields of %(field)s m count from the wall's start, rows of %(panel)s m from its foot."
    )
    text %= {"field": shown(layout.field_m), "panel": shown(layout.panel_m)}
    if layout.is_assumed:
        text += " " + _("This layout is assumed, so go by the stations.")
    return Text(text, is_small=True)


def caveat() -> Text:
    text = _(
        "These figures are a worst case after BASt report V 316: they ignore wall ends, terrain "
        "and screening by buildings. The priorities are Noisewall's own rule. Impact, in "
        "person-dB, is the rise in level times the people who hear it."
    )
    return Text(text, is_small=True)


def method() -> list[Block]:
    physics = _(
        "MECHEL's model gives the sound that passes through each leak, and RLS-90 the sound that "
        "comes over the wall. Where the leaks add 0.4 dB or more, the area is critical. The radius "
        "is how far that reaches behind one leak, up to 150 m."
    )
    rule = _(
        "Priority 1 is a safety hazard, 3 dB more at a home, school or hospital, or an impact of "
        "100. Priority 2 is a critical level at any occupied building, or an impact of 10. "
        "Priority 3 is an impact of 0.1. The rest is priority 4."
    )
    return [Heading(_("Method and limits")), Text(physics, True), Text(rule, True), caveat()]
