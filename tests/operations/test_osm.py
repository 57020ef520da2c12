"""Barriers, zones and buildings from one OpenStreetMap file."""

import pytest

from exchange import spool
from exchange.problems import InputError
from exchange.projection import projection_for
from inspections.models import Barrier
from operations.imports import loading, undoing
from tests import site
from tests.operations import town
from zoning.models import Building, Zone

pytestmark = pytest.mark.django_db


@pytest.fixture
def load(source):
    """Imports a file, and returns the notes."""

    def load(content, file_name="town.osm", kind="osm", **options):
        loading.load(kind, read := source(file_name, content, **options))
        return "\n".join(map(str, read.notes))

    return load


def counts():
    return [model.objects.count() for model in (Barrier, Zone, Building)]


@pytest.mark.parametrize(
    ("name", "make"),
    [
        ("town.osm", lambda folder: town.xml()),
        ("town.osm.pbf", town.pbf),
        ("export.json", lambda folder: town.overpass()),
        ("interpreter", lambda folder: town.overpass_with_geometry()),
    ],
)
def test_each_form_gives_what_lies_near_the_walls(load, tmp_path, monkeypatch, name, make):
    monkeypatch.setattr(spool, "AT_ONCE", 2)
    notes = load(make(tmp_path), name)
    wall = Barrier.objects.get()
    assert (wall.reference, wall.height_m, wall.road_side) == ("way/1", 4, "right")
    assert wall.lane_distance_m == pytest.approx(9, abs=0.1)
    assert list(Building.objects.order_by("pk").values_list("kind", "zone_class", "storeys")) == [
        ("dwelling", None, 3),
        ("unknown", "sensitive", None),
    ]
    assert dict(Zone.objects.values_list("reference", "zone_class")) == {
        "way/7": "open",
        "relation/1": "residential",
    }
    homes = Zone.objects.get(zone_class="residential").geometry
    assert projection_for(homes).to_metres(homes).area == pytest.approx(80_000 - 99**2, rel=1e-3)
    assert "other walls that were passed over: 1" in notes
    assert "over 650 m from every wall: 1" in notes


def test_a_later_download_replaces_the_earlier_and_each_can_be_taken_back(load):
    load(town.xml())
    load(town.xml(left_out=[4]), "december.osm", name="town")
    assert counts() == [1, 2, 1]
    undoing.undo(undoing.latest())
    assert counts() == [1, 2, 2]
    undoing.undo(undoing.latest())
    assert counts() == [0, 0, 0]


def test_a_wall_of_the_inventory_is_not_added_again(wall, load):
    assert "runs along the stored barrier W1" in load(town.xml())
    assert counts() == [1, 2, 2]


def test_a_way_that_was_split_gives_both_halves_and_one_that_was_joined_is_named(load):
    load(town.xml())
    halves = {1: site.line((0, 0), (200, 0)), 12: site.line((200, 0), (400, 0))}
    load(town.xml(redrawn={key: (line, town.WALL) for key, line in halves.items()}), same_ids=True)
    assert [round(each.alignment.length_m) for each in Barrier.objects.all()] == [200, 200]
    assert "has no longer, and that stay: way/12" in load(town.xml(), same_ids=True)


def test_a_layer_to_replace_may_be_of_just_one_kind(load):
    load(site.geojson((site.box(0, 0, 400, 200), {"zone_class": "mixed"})), "plan.geojson", "zones")
    load(town.xml(), overlaps={"plan": "replace"})
    assert counts() == [1, 2, 2]


def test_a_file_without_walls_is_cut_to_the_stored_ones(wall, load):
    load(town.xml(left_out=[1]), without=["zones"])
    assert counts() == [1, 0, 2]


def test_an_area_that_the_files_edge_cuts_is_counted(load):
    assert "lacks parts of their outlines: 1" in load(town.xml(left_out=[10]))


def test_the_file_also_serves_for_one_kind(load):
    load(town.xml(), kind="buildings")
    assert counts() == [0, 0, 2]


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.json", town.overpass(remark="runtime error: Query timed out"), "is cut off"),
        ("a.osm", town.xml()[:-500], "XML"),
        ("a.geojson", site.geojson((site.line(), {})), "is no OpenStreetMap file"),
    ],
    ids=["timed out", "truncated", "another format"],
)
def test_an_unusable_download_stores_nothing(load, name, content, cause):
    with pytest.raises(InputError, match=cause):
        load(content, name)
    assert counts() == [0, 0, 0]


def test_hedges_and_roads_in_a_converted_file_are_no_barriers(load):
    tags = [{"wall": "noise_barrier"}, {"barrier": "hedge"}, {"highway": "residential"}]
    content = site.geojson(*((site.line((0, y), (99, y)), each) for y, each in enumerate(tags)))
    assert "they are no noise barriers: 2" in load(content, "a.geojson", "barriers")
    assert counts() == [1, 0, 0]
