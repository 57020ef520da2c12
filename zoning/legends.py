"""Zones as a plan's legend names them: German zone letters and Swiss sensitivity levels."""

import re

from exchange.records import column_key
from zoning.models import Use

_GERMAN = {
    Use.SENSITIVE: "schule krankenhaus klinik klinikgebiet kurgebiet altenheim kindergarten",
    Use.RESIDENTIAL: """w ws wr wa wb wohngebiet wohnbauflaeche kleinsiedlungsgebiet
        reines_wohngebiet allgemeines_wohngebiet besonderes_wohngebiet""",
    Use.MIXED: """m md mdw mi mu mk mischgebiet dorfgebiet doerfliches_wohngebiet urbanes_gebiet
        kerngebiet gemischte_bauflaeche""",
    Use.COMMERCIAL: "g ge gee gewerbegebiet gewerbliche_bauflaeche",
    Use.INDUSTRIAL: "gi gie industriegebiet",
    Use.OPEN: """freiraum gruenflaeche wald waldflaeche landwirtschaft verkehrsflaeche wasserflaeche
        flaeche_fuer_die_landwirtschaft""",
}
_WORDS = {use.value: use for use in Use} | {
    word: use for use, words in _GERMAN.items() for word in words.split()
}
_LEVELS = {"i": Use.SENSITIVE, "ii": Use.RESIDENTIAL, "iii": Use.MIXED, "iv": Use.COMMERCIAL}
_LEVELS |= dict(zip("1234", _LEVELS.values(), strict=True))
_LEVEL = r"(es|ds|gs|(laerm)?empfindlichkeitsstufe|degre_de_sensibilite|grado_di_sensibilita)"
_ABOUT_ZONES = re.compile(r"nutz|nuz|art|zon|gebiet|typ|legend|klasse|class|use|bau|kuerzel|abk")
_ABOUT_PLACES = re.compile(
    r"(kanton|canton|cantone|kt|ktkz|land|bundesland|state|country|kreis|kfz)(_\w+)?"
)


def can_be_legend(column: str, values: set[str], rows: int) -> bool:
    """Whether a column's values, all of which read as zones, are meant so. GE is Geneva too."""
    if _ABOUT_PLACES.fullmatch(column) and not _ABOUT_ZONES.search(column):
        return False
    is_one_abbreviation = (
        len(values) == 1 and len(min(values)) <= 2 and not re.fullmatch(_LEVEL, column)
    )
    return bool(_ABOUT_ZONES.search(column)) or not (
        is_one_abbreviation and (rows > 1 or values == {"GE"})
    )


def zone_class(value: str, column: str = "") -> Use | None:
    """Reads "WA", "WA 2", "Mischgebiet (MI)", "ES III", and "III" in a column of such levels."""
    word = column_key(value)
    if re.fullmatch(rf"keine?_{_LEVEL}", word):
        return Use.OPEN
    level = re.fullmatch(rf"(?P<named>{_LEVEL}_?)?(?P<level>i{{1,3}}|iv|[1-4])", word)
    if level and (level["named"] or re.fullmatch(_LEVEL, column)):
        return _LEVELS[level["level"]]
    # A single letter with a number is left alone: "W2" and "G1" mean other things in other plans.
    return _WORDS.get(word) or _WORDS.get(
        re.sub(r"(?<=[a-z]{2})(_?\d[\d.]*[a-z]?|_?\(\w{1,3}\))$", "", word)
    )
