"""Buildings as the cadastre, city models and OpenStreetMap give them. All are invented."""

import numpy as np
import pyogrio
import pytest
import shapely

from exchange.problems import InputError
from exchange.projection import projection_for
from exchange.records import Source
from tests import site
from tests.exchange.test_gis_files import zipped
from zoning.importing import import_buildings, import_zones
from zoning.models import Building, Zone

pytestmark = pytest.mark.django_db

HOUSE = site.box(0, 20, 10, 30)
GML = 'xmlns:gml="http://www.opengis.net/gml/3.2" xmlns:xlink="http://www.w3.org/1999/xlink"'


@pytest.fixture
def load(source):
    """Imports a file, and returns the notes."""

    def load(name, content, **options):
        import_buildings(read := source(name, content, **options))
        return "\n".join(map(str, read.notes))

    return load


def stored(*names):
    return list(Building.objects.order_by("pk").values_list(*names))


def area_m2(building):
    return projection_for(building.geometry).to_metres(building.geometry).area


def polygon(west, east, height=""):
    corners = [(west, 0), (east, 0), (east, 10), (west, 10), (west, 0)]
    points = " ".join(f"{500000 + x} {5540000 + y} {height}" for x, y in corners)
    return f"""<gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>{points}</gml:posList>
        </gml:LinearRing></gml:exterior></gml:Polygon>"""


@pytest.mark.parametrize(
    ("attributes", "expected"),
    [
        ({"funktion": "Wohnhaus", "anzahlgs": 3}, ("dwelling", None, False, 3)),
        ({"GFK": 1010, "AOG": 2}, ("dwelling", None, False, 2)),
        ({"function": "31001_3051", "storeysAboveGround": 6}, ("unknown", "sensitive", False, 6)),
        ({"gebaeudefunktion": "3021"}, ("unknown", "sensitive", True, None)),
        ({"funktion": "Garage"}, ("unoccupied", None, False, None)),
        ({"function": "51009_1610"}, ("unoccupied", None, False, None)),
        ({"funktion": "Bürogebäude"}, ("unknown", "commercial", True, None)),
        ({"currentUse": "residential"}, ("dwelling", None, False, None)),
    ],
)
def test_the_use_is_read_as_a_name_or_a_code(load, attributes, expected):
    load("b.geojson", site.geojson((HOUSE, attributes)))
    assert stored("kind", "zone_class", "is_day_only", "storeys") == [expected]


def test_a_leak_beside_a_hospital_outranks_one_beside_an_underground_garage(wall, load):
    hospital = site.box(90, 15, 110, 30), {"funktion": "Krankenhaus", "anzahlgs": 6}
    load("b.geojson", site.geojson(hospital, (site.box(190, 5, 250, 60), {"funktion": "2465"})))
    near_beds, near_cars = site.assessed(*(site.defect(wall, station_m=x) for x in (100, 220)))
    assert near_beds.impact > 10 * near_cars.impact


def test_an_unknown_use_is_listed_and_can_be_given_a_class(load):
    content = site.geojson((HOUSE, {"funktion": "Hospiz"}))
    assert "unknown uses take the class of their zone" in load("b.geojson", content)
    assert stored("zone_class", "source_value") == [(None, "Hospiz")]
    assert "unknown" not in load("b.geojson", content, classes={"Hospiz": "sensitive"})
    assert stored("zone_class") == [("sensitive",)]


def test_only_buildings_above_the_ground_are_taken_and_the_rest_is_counted(load):
    others = [
        {"landuse": "forest"},
        {"amenity": "parking"},
        {"amenity": "school"},
        {"building": "yes", "location": "underground"},
    ]
    features = [(site.box(50, 0, 150, 100), each) for each in others]
    notes = load("b.geojson", site.geojson((HOUSE, {"building": "house"}), *features))
    assert stored("kind") == [("dwelling",)]
    assert "they are no buildings: 3" in notes
    assert "under the ground: 1" in notes


def test_nas_gives_use_storeys_and_the_address_that_it_points_to(load):
    def building(key, west, more):
        return f"""<gml:featureMember><AX_Gebaeude gml:id="{key}">
            <position>{polygon(west, west + 10)}</position>{more}</AX_Gebaeude>
            </gml:featureMember>"""

    street = """<AX_VerschluesselteLagebezeichnung><land>05</land><lage>00042</lage>
        </AX_VerschluesselteLagebezeichnung>"""
    house = """<gebaeudefunktion>1010</gebaeudefunktion><objekthoehe uom="urn:adv:uom:m">9.5
        </objekthoehe><anzahlDerOberirdischenGeschosse>3</anzahlDerOberirdischenGeschosse>
        <zeigtAuf xlink:href="urn:adv:oid:L1"/>"""
    cellar = """<gebaeudefunktion>2460</gebaeudefunktion>
        <lageZurErdoberflaeche>1200</lageZurErdoberflaeche>"""
    content = f"""<AX_Bestandsdatenauszug {GML}><koordinatenangaben>
        <AA_Koordinatenreferenzsystemangaben><crs xlink:href="urn:adv:crs:ETRS89_UTM32"/>
        <standard>true</standard></AA_Koordinatenreferenzsystemangaben></koordinatenangaben>
        <enthaelt><FeatureCollection>
        <gml:featureMember><AX_Flurstueck gml:id="F1"><position>{polygon(0, 90)}</position>
        </AX_Flurstueck></gml:featureMember>
        {building("G1", 0, house)}{building("G2", 20, cellar)}
        <gml:featureMember><AX_LagebezeichnungMitHausnummer gml:id="L1"><lagebezeichnung>{street}
        </lagebezeichnung><hausnummer>7a</hausnummer></AX_LagebezeichnungMitHausnummer>
        </gml:featureMember>
        <gml:featureMember><AX_LagebezeichnungKatalogeintrag gml:id="K1"><schluessel>{street}
        </schluessel><bezeichnung>Musterweg</bezeichnung></AX_LagebezeichnungKatalogeintrag>
        </gml:featureMember></FeatureCollection></enthaelt></AX_Bestandsdatenauszug>"""
    load("nas.xml", content)
    assert stored("reference", "kind", "storeys", "height_m", "address") == [
        ("G1", "dwelling", 3, 9.5, "Musterweg 7a")
    ]


def city_model(key="B1", west=0):
    def part(west, east, storeys, height_m):
        return f"""<b:consistsOfBuildingPart><b:BuildingPart>
            <b:measuredHeight uom="urn:adv:uom:m">{height_m}</b:measuredHeight>
            <b:storeysAboveGround>{storeys}</b:storeysAboveGround><b:lod1Solid><gml:Solid>
            {polygon(west, east, 100)}{polygon(west, east, 100 + height_m)}
            </gml:Solid></b:lod1Solid></b:BuildingPart></b:consistsOfBuildingPart>"""

    return f"""<CityModel xmlns:b="http://www.opengis.net/citygml/building/1.0" {GML}>
        <gml:boundedBy><gml:Envelope srsName="urn:adv:crs:ETRS89_UTM32*DE_DHHN2016_NH"
        srsDimension="3"/></gml:boundedBy><cityObjectMember><b:Building gml:id="{key}">
        <b:function>31001_1010</b:function>
        {part(west, west + 10, 4, 12)}{part(west + 10, west + 30, 1, 3)}
        </b:Building></cityObjectMember></CityModel>"""


def test_a_city_models_parts_make_one_building_of_the_same_floor_area(load):
    load("lod1.gml", city_model())
    assert stored("kind", "storeys", "height_m") == [("dwelling", 2, 12)]
    assert area_m2(Building.objects.get()) == pytest.approx(300, rel=0.002)


def test_all_tiles_in_an_archive_are_read_and_a_damaged_one_is_named(load):
    tiles = {"a.gml": city_model(), "b.gml": city_model("B2", 100)}
    load("tiles.zip", zipped(tiles))
    assert stored("reference") == [("B1",), ("B2",)]
    with pytest.raises(InputError, match=r"c\.gml"):
        load("tiles.zip", zipped(tiles | {"c.gml": city_model()[:-30]}))


def test_inspire_gives_use_storeys_and_height(load):
    content = f"""<FeatureCollection {GML}><member><Building gml:id="I1">
        <heightAboveGround><HeightAboveGround><value uom="m">14</value></HeightAboveGround>
        </heightAboveGround><currentUse><CurrentUse><currentUse
        xlink:href="http://inspire.ec.europa.eu/codelist/CurrentUseValue/residential"/>
        <percentage>100</percentage></CurrentUse></currentUse>
        <numberOfFloorsAboveGround>4</numberOfFloorsAboveGround>
        <geometry2D><BuildingGeometry2D><geometry>
        {polygon(0, 10).replace("Polygon>", 'Polygon srsName="EPSG:25832">', 1)}
        </geometry></BuildingGeometry2D></geometry2D></Building></member></FeatureCollection>"""
    load("inspire.gml", content)
    assert stored("kind", "storeys", "height_m") == [("dwelling", 4, 14)]


def test_geofabriks_archive_gives_buildings_and_zones_from_their_own_layers(tmp_path, source):
    layers = {
        "buildings": {"fclass": "building", "type": "hospital"},
        "landuse": {"fclass": "residential"},
        "water": {"fclass": "water"},
    }
    for layer, values in layers.items():
        pyogrio.raw.write(
            str(tmp_path / f"gis_osm_{layer}_a_free_1.shp"),
            shapely.to_wkb([HOUSE]),
            [np.array([each], object) for each in ("1", *values.values())],
            ["osm_id", *values],
            crs="EPSG:4326",
            geometry_type="Polygon",
        )
    archive = zipped({each.name: each.read_bytes() for each in tmp_path.iterdir()})
    import_buildings(source("region-free.shp.zip", archive))
    import_zones(source("region-free.shp.zip", archive))
    assert stored("zone_class") == [("sensitive",)]
    assert Zone.objects.get().zone_class_id == "residential"


def test_a_house_that_two_maps_draw_differently_counts_once(load):
    load("osm.geojson", site.geojson((HOUSE, {}), (site.box(10, 20, 20, 30), {"name": "next"})))
    load("alkis.geojson", site.geojson((site.box(1, 21, 11, 30), {"name": "surveyed"})))
    assert stored("name") == [("next",), ("surveyed",)]


@pytest.mark.parametrize("standing", [1, 2, 3])
def test_a_newer_map_under_another_name_can_take_demolished_houses_away(load, standing):
    houses = [(site.box(x, 20, x + 10, 30), {}) for x in (0, 20, 40)]
    load("2026.geojson", site.geojson(*houses))
    newer = site.geojson(*houses[:standing])
    load("2027.geojson", newer, overlaps={"2026": "replace"})
    assert Building.objects.count() == standing


def test_a_map_that_has_most_of_another_layer_says_what_stays(load):
    houses = [(site.box(x, 20, x + 10, 30), {}) for x in (0, 20, 40)]
    load("2026.geojson", site.geojson(*houses))
    assert "may have been demolished" in load("2027.geojson", site.geojson(*houses[:2]))
    assert Building.objects.count() == 3


@pytest.mark.parametrize(
    ("name", "count", "dwelling_houses", "garages"),
    [("LoD1-nrw.gml", 83, 20, None), ("LoD2-nrw.gml", 4, 2, 2)],
)
def test_real_city_models(shared, name, count, dwelling_houses, garages):
    assert import_buildings(Source(shared / "layers" / name)).created == count
    assert Building.objects.filter(source_value="Wohnhaus").count() == dwelling_houses
    assert garages in (None, Building.objects.filter(source_value="Garage").count())
    assert not Building.objects.filter(height_m=None).exists()
