"""The class of an area in an XPlanung plan. XPlanung reuses numbers between its code lists."""

import re

from exchange.records import Record
from zoning.models import Use

BY_USE = {
    "besondereartderbaulnutzung": {
        **dict.fromkeys(("1000", "1100", "1200", "1300"), Use.RESIDENTIAL),
        **dict.fromkeys(("1400", "1450", "1500", "1550", "1600"), Use.MIXED),
        "1700": Use.COMMERCIAL,
        "1800": Use.INDUSTRIAL,
    },
    "allgartderbaulnutzung": {"1000": Use.RESIDENTIAL, "2000": Use.MIXED, "3000": Use.COMMERCIAL},
}

_BUILT = re.compile(r"Baugebiet|BebauungsFlaeche|Gemeinbedarf|Wohngebaeude")
_OPEN = re.compile(
    r"(BP|FP|SO)_(Gruen|Landwirtschaft|Wald|Gewaesser|Strassenverkehr|Verkehrsflaeche|Schienenverkehr"
    r"|SpielSport)(?!.*(Linie|recht))|SO_Schienenverkehrsrecht",
    re.IGNORECASE,
)
# Education, care and health, with their subdivisions.
_SENSITIVE_PURPOSE = re.compile(r"\b1[268]00\d?\b")
_SPA_OR_CLINIC = {"1300", "23000"}


def is_plan(record: Record) -> bool:
    return bool(re.match(r"(BP|FP|SO|XP|LP|RP)_", record.text("feature_type")))


def is_land_use(record: Record) -> bool:
    """Not the plan's outline, nor what is drawn over the uses, nor anything under the ground."""
    kind = record.text("feature_type")
    covers_ground = record.text("flaechenschluss").lower() == "true"
    is_use = covers_ground or _BUILT.search(kind) or _OPEN.match(kind)
    return bool(is_use) and not record.text("ebene").startswith("-")


def zone_class(record: Record) -> tuple[Use | None, str]:
    kind = record.text("feature_type")
    if "Gemeinbedarf" in kind:
        purposes = record.text("zweckbestimmung")
        return Use.SENSITIVE if _SENSITIVE_PURPOSE.search(purposes) else None, f"{kind}={purposes}"
    if _SPA_OR_CLINIC.intersection(special := record.text("sondernutzung").split()):
        return Use.SENSITIVE, f"sondernutzung={' '.join(special)}"
    for column, classes in BY_USE.items():
        if code := record.text(column):
            return classes.get(code), f"{column}={' '.join([code, *special])}"
    if "Wohngebaeude" in kind:
        return Use.RESIDENTIAL, kind
    return Use.OPEN if _OPEN.match(kind) else None, kind
