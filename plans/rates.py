"""What a repair costs."""

from collections.abc import Iterator, Mapping
from decimal import ROUND_HALF_UP, Decimal
from typing import Any, NamedTuple

from django.utils.formats import number_format

from catalog import entries
from inspections.models import Defect
from plans.models import Rate
from priorities.models import Repair

CENT = Decimal("0.01")

# Invented round figures, there only so that a plan can be tried before real rates are entered.
_PLACEHOLDERS = {
    ("m", 60): "A103 A104 A105 A106 A107 A108 A116",
    ("m", 150): "A101 A102 A112",
    ("m2", 350): "A114 A120 260",
    ("piece", 2500): "A111 130 140",
}
_OTHERS = ("piece", 400)


class Cost(NamedTuple):
    amount: Decimal
    # "figure", "rate", "placeholder", "unmeasured" if one unit had to be assumed, or "duplicate".
    basis: str


# A probable duplicate is repaired with its original.
FREE = Cost(Decimal("0.00"), "duplicate")


def shown_money(amount: Decimal, currency: str) -> str:
    return f"{number_format(amount, 2, force_grouping=True)}\u00a0{currency}"


def placeholders() -> Iterator[dict[str, Any]]:
    special = {code: rate for rate, codes in _PLACEHOLDERS.items() for code in codes.split()}
    for code in (*entries.TYPES, *entries.CODES):
        unit, amount = special.get(code, _OTHERS)
        yield {"code": code, "unit": unit, "amount": amount}


def cost_of(defect: Defect, rates: Mapping[str, Rate]) -> Cost:
    if (figure := Repair.of(defect).cost) is not None:
        return Cost(figure, "figure")
    rate = rates[defect.code]
    if (quantity := _quantity(defect, rate.unit)) is None:
        return Cost(rate.amount, "unmeasured")
    amount = (rate.amount * Decimal(f"{quantity:.6f}")).quantize(CENT, ROUND_HALF_UP)
    return Cost(amount, "placeholder" if rate.is_placeholder else "rate")


def _quantity(defect: Defect, unit: str) -> float | None:
    if unit == Rate.Unit.PIECE:
        return 1
    width_m, length_m = ((size_mm or 0) / 1000 for size_mm in (defect.width_mm, defect.length_mm))
    if unit == Rate.Unit.METRE:
        return (max(width_m, length_m) if defect.opening else length_m) or None
    return defect.opening.area_m2 if defect.opening else width_m * length_m or None
