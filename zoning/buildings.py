"""Reading buildings: from ALKIS, CityGML, INSPIRE, OpenStreetMap, or an authority's own columns."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import partial
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from core import plausibility
from core.labels import labeller
from core.limits import Between
from exchange import columns, osm_tags
from exchange.matching import Vocabulary
from exchange.records import Record, Source, column_key
from zoning import alkis, areas, legends, uses, vocabulary
from zoning.models import HEIGHT_M, OCCUPANTS, STOREYS, Building, Use

# The columns that say whether it is under the ground, a mere part of a building, or gone.
_POSITION = ("lagezurerdoberflaeche", "rellage", "ofl", "bezofl", "lage_zur_erdoberflaeche")
_STATE = ("conditionofconstruction", "zustand")
_OTHER_OBJECT = re.compile(r"(?!AX_Gebaeude$|AX_Bauwerk|AX_Turm|AX_Sonstiges)(AX|AP|BP|FP|SO|XP)_")
_INSPIRE = {
    **dict.fromkeys(
        (
            "residential",
            "individualresidence",
            "collectiveresidence",
            "twodwellings",
            "morethantwodwelling",
            "residenceforcommunities",
        ),
        uses.DWELLING,
    ),
    **dict.fromkeys(("commerceandservices", "office", "trade"), uses.OFFICE),
    **dict.fromkeys(("agriculture", "industrial", "ancillary"), uses.UNOCCUPIED),
}
_PLAIN_WORDS = {
    **dict.fromkeys(
        ("wohnen", "einfamilienhaus", "mehrfamilienhaus", "reihenhaus", "dwelling"), uses.DWELLING
    ),
    **dict.fromkeys(("klinik", "pflegeheim", "altenheim"), uses.CARE),
    **dict.fromkeys(("schule", "grundschule", "kita"), uses.SCHOOL),
    **dict.fromkeys(("ueberdachung", "unoccupied"), uses.UNOCCUPIED),
    **dict.fromkeys(("yes", "building"), uses.ZONED),
}
_MOST_NAMED = 30
_LIMITS = {"storeys": STOREYS, "occupants": OCCUPANTS, "height_m": HEIGHT_M}


def _review(source: Source) -> None:
    """A column named "type" or "Lage" may hold anything."""
    checks = {"use": ("type", "typ", "art"), "address": ("lage",)}
    for field, vague in checks.items():
        key = source.fields.get(field, "")
        if key in vague and field not in source.options.columns:
            test = _use_named if field == "use" else re.compile(r"\D{3}.*\d").match
            if "fclass" not in source.headers and not any(
                test(each.text(key)) for each in source.sample(500)
            ):
                del source.fields[field]


BUILDINGS = Vocabulary(
    {
        "id": "osm_id osm_way_id gml_id tid nr kennung oid uuid @id",
        "name": "bezeichnung nam",
        "zone_class": "gebietsklasse",
        "use": (
            "gebaeudefunktion gebaeudefu funktion function gfk bezgfk gebfkt currentuse "
            "gebaeudenutzung nutzung bauwerksfunktion type typ art"
        ),
        "storeys": (
            "floors geschosse geschosszahl stockwerke anzahlderoberirdischengeschosse anzahldero "
            "anzahlgs aog vollgeschosse storeysaboveground numberoffloorsaboveground"
        ),
        "height_m": (
            "measuredheight measuredhe heightaboveground objekthoehe "
            "objekthoeh hho gebaeudehoehe hoehe"
        ),
        "occupants": "residents bewohner einwohner personen",
        "address": "adresse anschrift lagebeztxt lagebezeichnung lage",
        "street": "strasse strassenname namlag",
        "house_number": "hausnummer hausnr hnr",
    },
    silent=" ".join(
        ["feature_type fclass code gebnutzbez", *_POSITION, *_STATE, *osm_tags.KEPT_KEYS]
    ),
    layers="buildings building gebaeude ax_gebaeude gebaeudebauwerk gis_osm_buildings_a_free_1",
    label=labeller(
        Building,
        use=gettext_lazy("use"),
        street=gettext_lazy("street"),
        house_number=gettext_lazy("house number"),
    ),
    review=_review,
)


def merit(source: Source) -> float:
    return areas.has_polygons(source) * (
        1 + len(source.fields) + 3 * ("building" in source.headers)
    )


def from_records(source: Source) -> Iterator[Building]:
    is_general = any(
        each.values.keys() & {"landuse", "leisure", "natural"} for each in source.records
    )
    areas.keep_only(source, partial(_why_not, is_general and "building" in source.headers))
    BUILDINGS.note_columns(source)
    typed: dict[str, columns.Column] = {
        **areas.LABELS,
        **dict.fromkeys(("address", "street", "house_number"), columns.text),
        "zone_class": _stated_class,
        "storeys": columns.Number(STOREYS.high),
        "occupants": columns.Number(OCCUPANTS.high, usual=plausibility.USUAL["occupants"]),
    }
    unknown, tally = Counter[str](), Counter[uses.BuildingUse]()
    for record, row, fields in areas.polygons(source, typed):
        use, value = _use(record)
        if use is None:
            source.unknown[value] += 1
            chosen = areas.chosen_class(source, value, uses.CHOICES)
            unknown[value] += not chosen
            use = uses.CHOICES[chosen] if chosen else uses.ZONED
        if use == uses.UNOCCUPIED and ("zone_class" in row or row.get("occupants")):
            use = uses.ZONED  # What the authority states outweighs a map's tag.
        figures = {
            "storeys": row.get("storeys") or _loose(source, record, "building:levels", STOREYS),
            "occupants": row.get("occupants"),
            "height_m": _loose(source, record, "height_m", HEIGHT_M),
        }
        if _refuses(source, record, figures):
            continue
        for doubt in plausibility.doubts(Building, figures | {"height_m": None}):
            source.note(doubt, record.place)
        tally[use] += 1
        yield Building(
            **fields,
            **figures,
            address=areas.address(row),
            kind=use.kind,
            zone_class_id=row.get("zone_class", use.zone_class),
            is_day_only=use.is_day_only,
            source_value=columns.text(alkis.named(value.partition("=")[2]))[:200],
        )
    _note_uses(source, tally, +unknown)


def _why_not(is_general: bool, record: Record) -> str:
    """In a general extract, a school that is not tagged as a building is its grounds."""
    tags = record.values
    is_stated = osm_tags.is_building(tags) or tags.keys() & {"zone_class", "occupants", "storeys"}
    is_amenity = tags.get("amenity") in osm_tags.SENSITIVE and not is_general
    is_other = (
        (not (is_stated or is_amenity) and tags.keys() & {"building", *osm_tags.AREA_KEYS})
        or record.text("fclass") not in ("", "building")
        or _OTHER_OBJECT.match(record.text("feature_type"))
        or tags.keys() & {"flstkennz", "nutzart"}
        or record.text("gebnutzbez") == "Bauteil"
    )
    if is_other:
        return _("features passed over because they are no buildings")
    is_below = any(re.match(r"1200|unter der erd", record.text(key).lower()) for key in _POSITION)
    if (
        is_below
        or osm_tags.is_underground(tags)
        or alkis.code_of(record.text("use")) == alkis.UNDERGROUND_GARAGE
    ):
        return _("buildings passed over because they are under the ground")
    if record.text(_STATE[0]) in ("demolished", "projected"):
        return _("buildings passed over because they are demolished or only planned")
    return ""


def _use(record: Record) -> tuple[uses.BuildingUse | None, str]:
    """None if the use is not known. The text is what the file says, as `column=value`."""
    tagged = uses.BuildingUse(*vocabulary.building_use(record), vocabulary.is_day_only(record))
    column = "use" if "use" in record.values else "building"
    written = record.text(column)
    if record.text("gebnutzbez") not in ("", "Gebäude") or "bauwerksfunktion" in record.values:
        return uses.UNOCCUPIED, f"{column}={written}"  # A structure, such as a roof or a silo.
    if tagged != uses.ZONED and (column == "building" or not _use_named(written)):
        return tagged, f"{column}={written}"
    return _use_named(written) if written else uses.ZONED, f"{column}={written}"


def _use_named(written: str) -> uses.BuildingUse | None:
    word = column_key(written)
    as_tag = Record("", {"building": written})
    tagged = uses.BuildingUse(*vocabulary.building_use(as_tag), vocabulary.is_day_only(as_tag))
    if (
        found := alkis.use_of(written)
        or _PLAIN_WORDS.get(word)
        or (tagged != uses.ZONED and tagged)
    ):
        return found
    # INSPIRE may list several uses. Where people live, that counts.
    several = [_INSPIRE.get(each) for each in word.split("_")]
    return uses.DWELLING if uses.DWELLING in several else several[0]


def _loose(source: Source, record: Record, column: str, limit: Between) -> float | None:
    """A map's free text or a model's artefact, which must not stop the import of a town."""
    if not (value := record.values.get(column)):
        return None
    is_height = column == "height_m"
    unit = source.units.get(column) or source.options.units.get(column, "")
    try:
        number = columns.Number(limit.high, "m" * is_height).parse(value, unit, None)
        limit(number)
    except (ValueError, LookupError, ValidationError):
        cause = (
            _('"{record}" is no height, and is left out')
            if is_height
            else _('"{record}" is no number of storeys; the default is assumed')
        )
        source.note(cause.format(record=record.text(column)), record.place, column)
        return None
    return number


def _refuses(source: Source, record: Record, figures: dict[str, Any]) -> bool:
    is_refused = False
    for column, value in figures.items():
        try:
            if value is not None:
                _LIMITS[column](value)
        except ValidationError as error:
            source.refuse(" ".join(error.messages), record.place, column)
            is_refused = True
    return is_refused


def _stated_class(value: object) -> str:
    return legends.zone_class(str(value)) or columns.choice(dict(Use.choices))(value)


def _note_uses(source: Source, tally: Counter[uses.BuildingUse], unknown: Counter[str]) -> None:
    if unknown:
        values = [
            f"{value.partition('=')[2]} ({count})"
            for value, count in unknown.most_common(_MOST_NAMED)
        ]
        cause = _(
            "buildings of these unknown uses take the class of their zone, until you give them "
            "one (--class VALUE=CLASS): {listed}"
        )
        source.note(cause.format(listed=", ".join(values + ["…"] * (len(unknown) > _MOST_NAMED))))
    counts = Counter[str]()
    for use, count in tally.items():
        counts[str((use.zone_class or use.kind).label)] += count
    listed = "; ".join(f"{count} {label}" for label, count in counts.most_common())
    source.note(_("buildings by use: {listed}").format(listed=listed or "–"))
