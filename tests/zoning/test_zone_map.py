import pytest

from core.spatial.boxes import Box
from exchange.projection import projection_for
from tests import site
from zoning.importing import import_buildings
from zoning.zone_map import ZoneMap

pytestmark = pytest.mark.django_db


def homes():
    area = site.box(0, 0, 400, 200)
    return list(ZoneMap(Box(*area.bounds), projection_for(area)).homes())


@pytest.mark.parametrize(
    ("tags", "zones", "use"),
    [
        ({"building": "yes"}, ["commercial", "residential"], "residential"),
        ({"building": "yes"}, ["open"], "mixed"),
        ({"building": "yes"}, [], "mixed"),
        ({"building": "yes"}, ["industrial"], None),
        ({"building": "house"}, ["industrial"], "mixed"),
        ({"building": "office"}, ["residential"], "commercial"),
        ({"building": "yes", "amenity": "kindergarten"}, ["commercial"], "sensitive"),
        ({"building": "garage"}, ["residential"], None),
    ],
)
def test_a_building_takes_its_class_from_its_use_or_its_zone(source, tags, zones, use):
    for each in zones:
        site.zone(each)
    import_buildings(source("b.geojson", site.geojson((site.box(10, 10, 20, 22), tags))))
    assert [home.use for home in homes()] == ([use] if use else [])


def test_occupants_come_from_the_floor_area_unless_given_and_sheds_have_none():
    site.building((0, 0, 10, 12))
    site.building((20, 0, 30, 12), storeys=5)
    site.building((40, 0, 50, 12), occupants=0)
    site.building((60, 0, 65, 5))
    assert [home.occupants for home in homes()] == pytest.approx([4, 10, 0])
