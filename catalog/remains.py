"""What is left in an opening, in plain words, and the fill and covers that stand for each."""

from typing import NamedTuple

from django.db import models
from django.utils.translation import gettext_lazy as _

from catalog import entries

# As the report models its point MP 1 (§5.2): 0.5 mm at 1 g/cm³.
_FOIL_KG_M2 = 0.5


class Inside(NamedTuple):
    fill_kpa_s_m2: float = 0.0
    front_cover_kg_m2: float = 0.0
    back_cover_kg_m2: float = 0.0


class Remains(models.TextChoices):
    NOTHING = "nothing", _("Open right through")
    ABSORBER = "absorber", _("Absorber")
    BACK_SHEET = "back_sheet", _("Back sheet")
    BOTH = "both", _("Absorber and back sheet")
    FOIL = "foil", _("Foil")


INSIDE: dict[str, Inside] = {
    Remains.NOTHING: Inside(),
    Remains.ABSORBER: Inside(entries.ABSORBER_KPA_S_M2),
    Remains.BACK_SHEET: Inside(back_cover_kg_m2=entries.BACK_SHEET_KG_M2),
    Remains.BOTH: Inside(entries.ABSORBER_KPA_S_M2, back_cover_kg_m2=entries.BACK_SHEET_KG_M2),
    Remains.FOIL: Inside(back_cover_kg_m2=_FOIL_KG_M2),
}


def usual_inside(code: str) -> Inside:
    """What is assumed for an acoustic type or a code, if nothing is recorded."""
    return Inside(
        entries.FILL_KPA_S_M2.get(code, 0.0), 0.0, entries.BACK_COVER_KG_M2.get(code, 0.0)
    )


def named(values: tuple[float | None, ...]) -> Remains | None:
    """The answer that stands for exactly this fill and these covers."""
    return next((Remains(name) for name, inside in INSIDE.items() if inside == values), None)
