"""What the columns of a file of roads are called, and how their cells are read."""

import re

import shapely
from django.utils.translation import gettext_lazy as _

from core import plausibility
from core.labels import labeller
from core.limits import Between
from exchange import columns, placing, reading, units
from exchange.matching import Vocabulary
from exchange.records import Record, Source, column_key
from roads.models import Road, RoadClass, Surface

ROADS = Vocabulary(
    {
        "id": "reference kennung osm_id @id gml_id abschnitt_id nr",
        "road": "ref strasse strassennummer strassenbezeichnung strbez str_bez str_kennung str",
        "name": "strassenname bezeichnung",
        "km": "kilometer kilometre betriebskilometer betriebs_km bkm distance",
        "km_from": "from_km von_km km_von km_anfang anfangs_km anfangs_betriebs_km bkm_von",
        "km_to": "to_km bis_km km_bis km_ende end_km ende_betriebs_km bkm_bis",
        "from_node": "vnk von_netzknoten von_nk anfangsknoten anfangsknoten_id",
        "to_node": "nnk nach_netzknoten nach_nk endknoten endknoten_id",
        "section": "abschnitt abschnittsnummer abs absnr",
        "station_from_m": "vst von_station station_von anfangsstation",
        "station_to_m": "bst bis_station station_bis endstation",
        "lanes": "fahrstreifen fahrstreifenanzahl anzahl_fahrstreifen spuren",
        "oneway": "einbahn einbahnstrasse richtungsfahrbahn",
        "road_class": "strassengattung strassenklasse",
        "surface": "belag deckschicht fahrbahnbelag",
        "dtv": "aadt dtv_kfz",
        "car_speed_kmh": "maxspeed v_pkw",
        "lorry_speed_kmh": "maxspeed:hgv v_lkw",
        "surface_db": "",
        "day_vehicles_h": "m_tag mt",
        "day_lorry1_percent": "p1_tag p1t",
        "day_lorry2_percent": "p2_tag p2t",
        "night_vehicles_h": "m_nacht mn",
        "night_lorry1_percent": "p1_nacht p1n",
        "night_lorry2_percent": "p2_nacht p2n",
        "tunnel": "is_tunnel",
        "bridge": "is_bridge bruecke",
        "ramp": "is_ramp ast rampe",
        "highway": "fclass",
        "lat": "latitude breitengrad",
        "lon": "longitude lng long laengengrad",
    },
    silent="uuid",
    layers="roads gis_osm_roads_free_1",
    label=labeller(
        Road,
        km=_("kilometre, of a post"),
        tunnel=_("tunnel"),
        bridge=_("bridge"),
        ramp=_("slip road"),
        highway=_("OpenStreetMap's class"),
        lat=_("Latitude"),
        lon=_("Longitude"),
    ),
)

_NO = ("no", "nein", "n", "f", "false", "falsch", "0")
_CLASS_WORDS = {
    "motorway": "autobahn bundesautobahn a bab",
    "federal": "bundesstrasse b",
    "state": "landesstrasse staatsstrasse kreisstrasse l st s k",
    "local": "gemeindestrasse g",
}
# OpenStreetMap's values. Its "asphalt" does not say which kind, so that stays unknown.
_SURFACE_WORDS = {
    "mastic": "gussasphalt",
    "concrete": "beton waschbeton concrete:plates",
    "paving_even": "paving_stones",
    "paving_other": "sett cobblestone unhewn_cobblestone",
    **{each: each.replace("_", "") for each in Surface.values if each[-1].isdigit()},
}


def read_roads(source: Source, near: placing.Surroundings = ()) -> None:
    reading.read(source, ROADS, _merit, near)


def dimensions(record: Record) -> int:
    """0 for a point, 1 for a line, and −1 without a geometry."""
    return int(shapely.get_dimensions(record.geometry))


def _merit(source: Source) -> float:
    has_lines = any(dimensions(each) == 1 for each in source.records)
    return (has_lines or 0.01 * ("km" in source.fields)) * (1 + len(source.fields))


def _number(name: str) -> columns.Number:
    field = next(each for each in Road._meta.fields if each.name == name)
    high = next(each.high for each in field.validators if isinstance(each, Between))
    return columns.Number(high, units.split_header(name)[1], plausibility.USUAL.get(name))


def _is_set(cell: object) -> bool:
    """A map says "building_passage" or "viaduct" for yes."""
    return str(cell).casefold() not in _NO


def _oneway(cell: object) -> int:
    """1 along the line, −1 against it, or 0. Geofabrik writes F, T and B for these."""
    word = str(cell).casefold()
    others = {"-1": -1, "t": -1, "f": 1, "b": 0, "reversible": 0, "alternating": 0}
    return others[word] if word in others else int(columns.flag(cell))


def _lanes(cell: object) -> int:
    if not (found := re.fullmatch(r"(\d{1,2})([.,]0{1,2})?", str(cell))):
        raise ValueError(_('"{value}" is no number of lanes').format(value=cell))
    return int(found[1])


def _surface(cell: object) -> str:
    if column_key(str(cell)) in ("asphalt", "paved"):
        return ""
    return columns.choice(dict(Surface.choices), _SURFACE_WORDS)(cell)


TYPES: dict[str, columns.Column] = {
    **dict.fromkeys(("id", "from_node", "to_node", "section"), columns.identifier),
    **dict.fromkeys(("road", "name", "highway", "junction"), columns.text),
    **dict.fromkeys(("km_from", "km_to"), columns.kilometre),
    **dict.fromkeys(("tunnel", "bridge", "ramp"), _is_set),
    **{
        name: _number(name)
        for name in (*Road.TRAFFIC_FIELDS, "station_from_m", "station_to_m")
        if name not in ("road_class", "surface")
    },
    "oneway": _oneway,
    "lanes": _lanes,
    "road_class": columns.choice(dict(RoadClass.choices), _CLASS_WORDS),
    "surface": _surface,
}
