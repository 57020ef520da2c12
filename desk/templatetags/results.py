"""How results are written on pages."""

from decimal import Decimal

from django import template
from django.utils.formats import number_format
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from acoustics.leaks import REACH_M
from exchange.documents import Figure, drawings
from plans import rates
from priorities import lapses, reasons
from priorities.models import Lapse
from zoning.models import Use

register = template.Library()


@register.filter
def figure(value: float | None) -> str:
    return "–" if value is None else reasons.figure(value)


@register.filter
def radius(radius_m: float | None) -> str:
    if radius_m is None:
        return "–"
    text = _("%(radius)s m or more") if radius_m >= REACH_M else "%(radius)s\u00a0m"
    return text % {"radius": reasons.figure(radius_m)}


@register.filter
def increase(level_db: float) -> str:
    return f"+{number_format(f'{level_db:.1f}')}\u00a0dB"


@register.filter
def gain(gain_db: float) -> str:
    """Most are small, so under 1 dB they get two decimals."""
    if gain_db < 0.005:
        return f"<\u00a0{number_format('0.01')}\u00a0dB"
    return f"{number_format(f'{gain_db:.{1 if gain_db >= 0.995 else 2}f}')}\u00a0dB"


@register.filter
def zone_name(use: str | None) -> str:
    return str(Use(use).label) if use else _("In no zone")


@register.filter
def money(amount: Decimal, currency: str) -> str:
    return rates.shown_money(amount, currency)


@register.filter
def explained(lapse: Lapse) -> str:
    return lapses.explain(lapse)


@register.filter
def svg(figure: Figure) -> SafeString:
    return mark_safe(drawings.to_svg(figure.drawing, figure.description))


@register.inclusion_tag("desk/parts/legend.html")
def map_legend() -> dict[str, object]:
    return {"uses": Use.choices}
