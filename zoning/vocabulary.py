"""What the attributes of OpenStreetMap and of plans say about a zone or a building."""

from exchange import osm_tags
from exchange.records import Record, column_key
from zoning import legends, xplanung
from zoning.models import Building, Use


def _all(words: str, use: Use) -> dict[str, Use]:
    return dict.fromkeys(words.split(), use)


_SENSITIVE = dict.fromkeys(osm_tags.SENSITIVE, Use.SENSITIVE)

_LANDUSE = {
    **_all("residential", Use.RESIDENTIAL),
    **_all("allotments farmyard", Use.MIXED),
    **_all("commercial retail", Use.COMMERCIAL),
    **_all("industrial", Use.INDUSTRIAL),
    **_all(
        """animal_keeping apiary aquaculture basin brownfield cemetery civic_admin conservation
        construction depot education fairground farm farmland flowerbed forest garages grass
        greenery greenfield greenhouse_horticulture harbour highway institutional landfill logging
        meadow military orchard paddy plant_nursery port quarry railway recreation_ground religious
        reservoir salt_pond traffic_island village_green vineyard winter_sports""",
        Use.OPEN,
    ),
}

_LEISURE = _all(
    """adult_gaming_centre amusement_arcade bandstand bathing_place beach_resort bird_hide
    bleachers bowling_alley common dance disc_golf_course dog_park escape_game firepit fishing
    fitness_centre fitness_station garden golf_course hackerspace high_ropes_course horse_riding
    ice_rink marina miniature_golf nature_reserve outdoor_seating park picnic_table pitch
    playground recreation_ground resort sauna schoolyard slipway sports_centre sports_hall stadium
    summer_camp swimming_area swimming_pool track trampoline_park water_park wildlife_hide""",
    Use.OPEN,
)

# The first of these columns that is filled decides.
TAGS: dict[str, dict[str, Use]] = {
    **xplanung.BY_USE,
    "landuse": _LANDUSE,
    "leisure": _LEISURE,
    "amenity": _SENSITIVE,
    # Geofabrik's one column for all of these.
    "fclass": _LEISURE
    | _LANDUSE
    | _SENSITIVE
    | _all("scrub heath national_park graveyard", Use.OPEN),
}

_BUILDING_USES = _SENSITIVE | _all("commercial retail office supermarket", Use.COMMERCIAL)
_DAY_ONLY = {
    "school",
    "kindergarten",
    "college",
    "university",
    "office",
    "commercial",
    "retail",
    "supermarket",
}
_BUILDING_KINDS = {
    word: kind
    for kind, words in {
        Building.Kind.DWELLING: """house detached semidetached_house terrace bungalow apartments
            residential dormitory""",
        Building.Kind.UNOCCUPIED: """garage garages carport parking shed roof hut barn stable
            agricultural greenhouse storage storage_tank warehouse industrial service tower
            transformer_tower construction""",
    }.items()
    for word in words.split()
}


def zone_class(record: Record, column: str) -> tuple[Use | None, str]:
    """The class, or None if the value is not known, and the attribute that it was read from.

    `column` is the one that states the class, if the file has one.
    """
    if stated := record.text(column):
        # The user may have chosen a column of OpenStreetMap's or XPlanung's values.
        by_tag = TAGS.get(column, _LANDUSE | _SENSITIVE).get(column_key(stated))
        return legends.zone_class(stated, column) or by_tag, f"{column}={stated}"
    if xplanung.is_plan(record) or "sondernutzung" in record.values:
        return xplanung.zone_class(record)
    # A school's grounds are sensitive, whatever land use they carry as well.
    tags = ["amenity"] if _word(record, "amenity") in _SENSITIVE else TAGS
    tag = next((each for each in tags if each in record.values), None)
    return (TAGS[tag].get(_word(record, tag)), f"{tag}={record.text(tag)}") if tag else (None, "")


def building_use(record: Record) -> tuple[Building.Kind, Use | None]:
    """The building's kind, and its class if its own use tells."""
    uses = [_BUILDING_USES.get(_word(record, column)) for column in ("amenity", "building")]
    use = Use.SENSITIVE if Use.SENSITIVE in uses else next(filter(None, uses), None)
    return _BUILDING_KINDS.get(_word(record, "building"), Building.Kind.UNKNOWN), use


def is_day_only(record: Record) -> bool:
    return bool({_word(record, column) for column in ("amenity", "building")} & _DAY_ONLY)


def _word(record: Record, column: str) -> str:
    return column_key(record.text(column))
