import pytest
import shapely

from exchange.problems import InputError
from exchange.projection import projection_for
from tests import site
from zoning.importing import import_buildings, import_zones
from zoning.models import Building, Layer, Zone

pytestmark = pytest.mark.django_db

PLOT = site.box(0, 0, 100, 100)


@pytest.mark.parametrize(
    ("tags", "use"),
    [
        ({"zone_class": "Mixed", "landuse": "residential"}, "mixed"),
        ({"landuse": "residential", "amenity": "school"}, "sensitive"),
        ({"landuse": "allotments"}, "mixed"),
        ({"landuse": "retail"}, "commercial"),
        ({"leisure": "pitch"}, "open"),
        ({"besondereArtDerBaulNutzung": 1800}, "industrial"),
        ({"allgArtDerBaulNutzung": "1000"}, "residential"),
        ({"Nutzung": "WA 2"}, "residential"),
        ({"art": "Mischgebiet (MI)"}, "mixed"),
        ({"art": "GEe"}, "commercial"),
        ({"art": "GI"}, "industrial"),
        ({"Legende": "Empfindlichkeitsstufe I"}, "sensitive"),
        ({"ES": "IV"}, "commercial"),
    ],
)
def test_a_zone_takes_its_class_from_its_attributes(source, tags, use):
    import_zones(source("zones.geojson", site.geojson((PLOT, tags))))
    assert Zone.objects.get().zone_class_id == use


def test_an_unknown_value_is_listed_and_not_taken_for_open_land(source):
    import_zones(read := source("zones.geojson", site.geojson((PLOT, {"landuse": "SO"}))))
    assert Zone.objects.get().zone_class is None
    assert "unknown class (landuse=SO) in 1 of the zones" in str(read.notes[0])


def test_a_cantons_letters_are_no_zone_class(source):
    with pytest.raises(InputError, match="no zone class was found"):
        import_zones(source("zones.geojson", site.geojson((PLOT, {"Kanton": "GE"}))))


def test_a_sliver_is_counted_and_stops_nothing(source):
    sliver, tags = shapely.Polygon([(9, 50), (9.1, 50), (9.05, 50)]), {"zone_class": "open"}
    import_zones(read := source("zones.geojson", site.geojson((PLOT, tags), (sliver, tags))))
    assert Zone.objects.count() == 1
    assert "slivers without any area that were passed over: 1" in str(read.notes)


def test_a_polygon_that_crosses_itself_is_mended_and_counted(source):
    bow = site.placed(shapely.Polygon([(0, 0), (10, 10), (10, 0), (0, 10)]))
    import_zones(read := source("zones.geojson", site.geojson((bow, {"zone_class": "open"}))))
    assert Zone.objects.get().geometry.is_valid
    assert "mended: 1" in str(read.notes[0])


def test_the_same_file_replaces_its_layer_but_not_another_towns(source):
    elsewhere = site.box(5000, 0, 5100, 100)
    for shape, use in [(PLOT, "open"), (elsewhere, "mixed"), (PLOT, "residential")]:
        import_zones(source("landuse.geojson", site.geojson((shape, {"zone_class": use}))))
    assert dict(Zone.objects.values_list("layer__name", "zone_class")) == {
        "landuse": "residential",
        "landuse (2)": "mixed",
    }


def test_a_bad_file_leaves_the_earlier_layer_whole(source):
    import_buildings(source("houses.geojson", site.geojson((PLOT, {"occupants": 4}))))
    with pytest.raises(InputError, match="feature 2, column occupants"):
        import_buildings(
            source("houses.geojson", site.geojson((PLOT, {}), (PLOT, {"occupants": -1})))
        )
    assert Building.objects.get().occupants == 4


def test_a_file_of_lines_is_no_zoning(source):
    with pytest.raises(InputError, match="no polygons"):
        import_zones(source("walls.geojson", site.geojson((site.line(), {"zone_class": "open"}))))
    assert not Layer.objects.exists()


def test_the_user_gives_an_unknown_value_its_class(source):
    content = site.geojson(
        (PLOT, {"art": "WA"}), (PLOT, {"art": "SO Klinik"}), (PLOT, {"art": "W2"})
    )
    import_zones(read := source("plan.geojson", content, classes={"SO Klinik": "sensitive"}))
    assert [each.zone_class_id for each in Zone.objects.order_by("pk")] == [
        "residential",
        "sensitive",
        None,
    ]
    assert list(read.unknown) == ["art=SO Klinik", "art=W2"]


def test_a_building_in_two_files_counts_once(source):
    for name in ("north.geojson", "south.geojson"):
        import_buildings(source(name, site.geojson((PLOT, {"id": "way/1"}))))
    assert Building.objects.get().layer.name == "south"


def plan(*features, crs="urn:adv:crs:ETRS89_UTM32"):
    """Invented XPlanGML. Each feature is a disc of 50 m, drawn with arcs."""
    arcs = "500000 5538600 500050 5538650 500100 5538600 500050 5538550 500000 5538600"
    disc = f"""<gml:Polygon srsName="{crs}"><gml:exterior><gml:Ring><gml:curveMember><gml:Curve>
        <gml:segments><gml:ArcString><gml:posList>{arcs}</gml:posList></gml:ArcString></gml:segments>
        </gml:Curve></gml:curveMember></gml:Ring></gml:exterior></gml:Polygon>"""
    members = "".join(
        f"<gml:featureMember><{kind}><position>{disc}</position>{body}</{kind}></gml:featureMember>"
        for kind, body in features
    )
    names = 'xmlns="http://www.xplanung.de/xplangml/6/0" xmlns:gml="http://www.opengis.net/gml/3.2"'
    return f"<XPlanAuszug {names}>{members}</XPlanAuszug>"


def test_xplanung_is_read_by_each_features_own_code_list(source):
    nested = "<{0}><Komplex><allgemein>{1}</allgemein></Komplex></{0}>".format
    use = "<besondereArtDerBaulNutzung>{}</besondereArtDerBaulNutzung>".format
    content = plan(
        ("BP_Plan", ""),
        ("BP_BaugebietsTeilFlaeche", use(1800)),
        (
            "BP_GemeinbedarfsFlaeche",
            nested("zweckbestimmung", 1000) + nested("zweckbestimmung", 1800),
        ),
        ("BP_GemeinbedarfsFlaeche", "<zweckbestimmung>24000</zweckbestimmung>"),
        ("BP_BaugebietsTeilFlaeche", use(2100) + nested("sondernutzung", 23000)),
        ("BP_BaugebietsTeilFlaeche", use(1200) + "<ebene>-1</ebene>"),
        ("BP_GruenFlaeche", ""),
        ("BP_UeberbaubareGrundstuecksFlaeche", ""),
    )
    import_zones(source("plan.gml", content))
    zones = list(Zone.objects.order_by("pk"))
    assert [each.zone_class_id for each in zones] == [
        "industrial",
        "sensitive",
        None,
        "sensitive",
        "open",
    ]
    disc = projection_for(PLOT).to_metres(zones[0].geometry)
    assert disc.area == pytest.approx(7860, rel=0.002)
    assert zones[0].geometry.contains(site.point(50, -30))
