import pytest
import shapely

from exchange.problems import InputError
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
    ],
)
def test_a_zone_takes_its_class_from_its_attributes(file, tags, use):
    import_zones(file("zones.geojson", site.geojson((PLOT, tags))))
    assert Zone.objects.get().zone_class_id == use


def test_an_unknown_value_is_listed_and_not_taken_for_open_land(file):
    summary = import_zones(file("zones.geojson", site.geojson((PLOT, {"landuse": "SO"}))))
    assert Zone.objects.get().zone_class is None
    assert "unknown class (landuse=SO) in 1 of the zones" in str(summary.notes[0])


def test_a_polygon_that_crosses_itself_is_mended_and_counted(file):
    bow = site.placed(shapely.Polygon([(0, 0), (10, 10), (10, 0), (0, 10)]))
    summary = import_zones(file("zones.geojson", site.geojson((bow, {"zone_class": "open"}))))
    assert Zone.objects.get().geometry.is_valid
    assert "mended: 1" in str(summary.notes[0])


def test_the_same_file_replaces_its_layer_but_not_another_towns(file):
    elsewhere = site.box(5000, 0, 5100, 100)
    for shape, use in [(PLOT, "open"), (elsewhere, "mixed"), (PLOT, "residential")]:
        import_zones(file("landuse.geojson", site.geojson((shape, {"zone_class": use}))))
    assert dict(Zone.objects.values_list("layer__name", "zone_class")) == {
        "landuse": "residential",
        "landuse (2)": "mixed",
    }


def test_a_bad_file_leaves_the_earlier_layer_whole(file):
    import_buildings(file("houses.geojson", site.geojson((PLOT, {"occupants": 4}))))
    with pytest.raises(InputError, match="feature 2, column occupants"):
        import_buildings(
            file("houses.geojson", site.geojson((PLOT, {}), (PLOT, {"occupants": -1})))
        )
    assert Building.objects.get().occupants == 4


def test_a_file_of_lines_is_no_zoning(file):
    with pytest.raises(InputError, match="no polygons"):
        import_zones(file("walls.geojson", site.geojson((site.line(), {"zone_class": "open"}))))
    assert not Layer.objects.exists()
