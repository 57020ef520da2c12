import numpy as np
import pytest
import shapely

from exchange.problems import InputError
from inspections.models import Barrier, Defect
from operations.imports import loading, undoing
from roads import services
from roads.models import Destinations, Post, Road
from tests import site
from tests.roads.town import AXIS, along, post, road

LINE = site.line(*AXIS)
OWN = {"id": "r1", "road": "A 5", "km_from": 10, "km_to": 10.6, "lanes": 4, "dtv": 40000}


@pytest.fixture
def load(db, source):
    def run(*features, name="roads.geojson", kind="roads", **options):
        file = source(name, site.geojson(*features), **options)
        summary = loading.load(kind, file)
        return summary, " ".join(map(str, file.notes))

    return run


def undo():
    run = undoing.latest()
    expected = undoing.preview(run)
    assert undoing.undo(run) == expected
    return expected


def posts_table(*posts, head="Straße;Betriebs-km;Breitengrad;Längengrad"):
    points = ((name, km, site.point(x, -14)) for name, km, x in posts)
    return "\n".join([head, *(f"{name};{km};{point.y};{point.x}" for name, km, point in points)])


def test_a_road_database_with_german_headings(wall, source):
    text = (
        "STRBEZ;VNK;NNK;VST;BST;von km;bis km;Fahrstreifen;DTV;Belag;wkt\n"
        f"B 36;6916012;6916034;0;600;1,23E+01;12+900;2,0;18.500;PA 8;{LINE.wkt}"
    )
    loading.load("roads", source("netz.csv", text))
    line = Road.objects.get()
    assert (line.own_km, line.dtv, line.surface, line.lanes) == ((12.3, 12.9), 18500, "pa_8", 2)
    assert along(wall).km_at(200) == pytest.approx(12.6)
    assert str(wall.along.section_at(200)) == "6916012 – 6916034, station 0.300"


def test_a_maps_tags_are_read_and_its_free_text_is_no_reason_to_refuse(load):
    tags = {"highway": "primary", "ref": "B 3;B 36", "oneway": "-1", "lanes": "2;3"}
    _summary, notes = load(
        (LINE, tags | {"maxspeed": "70", "surface": "asphalt", "bridge": "viaduct"}),
        (LINE, {"highway": "motorway_link", "maxspeed": "none"}),
        (LINE, {"highway": "footway"}),
    )
    main, ramp = Road.objects.order_by("pk")
    assert (main.road, main.road_class, main.car_speed_kmh) == ("B 3", "federal", 70)
    assert (main.oneway, main.is_bridge, main.lanes, main.surface) == (True, True, None, "")
    assert main.geometry == LINE.reverse()
    assert (ramp.is_ramp, ramp.road_class) == (True, "motorway")
    assert "no lines of main roads: 1" in notes
    assert notes.count("not understood") == 1


@pytest.mark.parametrize(
    ("values", "cause"),
    [
        ({"km_to": None}, "both ends"),
        ({"km_to": "end"}, "no kilometre"),
        ({"km_to": 10600}, "from -100 to 2000"),
        ({"lanes": 0}, "from 1 to 16"),
        ({"surface": "gravel"}, "not one of"),
    ],
)
def test_a_bad_value_is_refused_by_name(load, values, cause):
    with pytest.raises(InputError, match=cause):
        load((LINE, OWN | values))
    assert not Road.objects.exists()


def test_kilometres_that_do_not_fit_the_line_are_pointed_out(load):
    assert "span 6000 m, but the line is 600 m" in load((LINE, OWN | {"km_to": 16}))[1]


def test_separate_parts_share_the_kilometres(load):
    parts = [site.line((0, 0), (100, 0)), site.line((100, 5), (400, 5))]
    load((shapely.MultiLineString(parts), OWN | {"km_to": 10.4}))
    assert [(each.reference, each.own_km) for each in Road.objects.order_by("pk")] == [
        ("r1/1", pytest.approx((10, 10.1), abs=1e-4)),
        ("r1/2", pytest.approx((10.1, 10.4), abs=1e-4)),
    ]


def test_a_table_of_posts_gives_kilometres_that_outlive_a_new_map(wall, load, source):
    load((LINE, {"id": "old", "road": "A 5"}))
    loading.load("roads", source("posts.csv", posts_table(("BAB 5", "7,0", 0), ("", "7,3", 300))))
    assert along(wall).km_at(100) == pytest.approx(7.1)
    halves = (site.line((500, -12), (200, -12)), site.line((-100, -12), (200, -12)))
    summary, _notes = load(*((each, {"road": "A 5"}) for each in halves))
    assert (summary.created, summary.removed) == (2, 1)
    assert along(wall).km_at(100) == pytest.approx(7.1)


def test_a_mistyped_post_is_pointed_out(db, source):
    road()
    file = source("posts.csv", posts_table(("A 5", "7,0", 0), ("A 5", "8,3", 300)))
    loading.load("roads", file, dry_run=True)
    assert "300 m from km 7.000 to km 8.300, and not 1300 m" in str(file.notes)
    assert not Post.objects.exists()


def test_the_next_file_changes_only_what_no_person_has_changed(load):
    load((LINE, OWN))
    services.save(Road.objects.get(), {"lanes": 6})
    summary, notes = load((LINE, OWN | {"dtv": 45000, "lanes": 5}))
    line = Road.objects.get()
    assert (summary.updated, line.lanes, line.dtv) == (1, 6, 45000)
    assert "changes made by hand are kept for: A 5 · r1" in notes
    services.save(line, {"lanes": 5})  # It agrees with the file again.
    load((LINE, OWN))
    assert Road.objects.get().lanes == 4


def test_an_edited_line_stays_when_its_file_drops_it(load, source):
    other = (site.line((500, -12), (900, -12)), {"id": "r2", "road": "A 5"})
    load((LINE, OWN), other)
    services.save(Road.objects.get(reference="r1"), {"lanes": 6})
    file = source("new.geojson", site.geojson(other), name="roads")
    assert loading.load("roads", file).removed == 0
    assert "changed by hand, and kept: A 5 · r1" in str(file.notes)


def test_another_towns_file_of_the_same_name_and_ids_replaces_nothing(load):
    load((LINE, OWN))
    summary, notes = load((site.line((9000, 9000), (9600, 9000)), OWN | {"road": "B 1"}))
    assert (summary.created, Road.objects.count()) == (1, 2)
    assert 'forms the layer "roads (2)"' in notes


def test_overlapping_extracts_store_a_line_once(load):
    load((LINE, OWN))
    load((LINE, OWN), name="next-tile.geojson")
    assert Road.objects.get().layer == "next-tile"


def test_a_road_in_two_layers_is_pointed_out_and_can_be_replaced(load):
    load((LINE, OWN), name="map.geojson")
    surveyed = (site.line((-100, -14), (500, -14)), OWN | {"id": "4711"})
    assert 'the layer "map" has 1 of these already' in load(surveyed, name="own.geojson")[1]
    load(surveyed, name="own.geojson", overlaps={"map": "replace"})
    assert Road.objects.get().reference == "4711"
    undo()
    assert Road.objects.count() == 2


def test_an_import_is_taken_back_except_for_what_was_edited(wall, load):
    second = (site.line((500, -12), (900, -12)), {"id": "r2", "road": "A 5"})
    third = (site.line((900, -12), (1000, -12)), {"id": "r3", "road": "A 5"})
    load((LINE, OWN), second)
    load((LINE, OWN | {"km_from": 20, "km_to": 20.6}), third)
    assert along(wall).km_at(0) == pytest.approx(20.1)
    services.save(Road.objects.get(reference="r3"), {"lanes": 2})
    result = undo()
    assert (result.restored, result.left) == (
        2,
        [("A 5 · r3", "it has been changed by hand since")],
    )
    assert along(wall).km_at(0) == pytest.approx(10.1)
    assert undo().removed == 2
    assert along(wall).stored == {}


def test_roads_give_stored_walls_their_side_and_an_undo_takes_it_back(load):
    wall = site.barrier(road_side="")
    assert "missing road side or lane distance from it: 1" in load((LINE, OWN))[1]
    wall.refresh_from_db()
    assert (wall.road_side, wall.lane_distance_m) == ("right", 12)
    undo()
    wall.refresh_from_db()
    assert (wall.road_side, wall.lane_distance_m) == ("", None)


def test_walls_take_their_side_from_stored_roads(load):
    load((LINE, OWN))
    load((site.line(), {"id": "W1"}), name="walls.geojson", kind="barriers")
    assert Barrier.objects.values_list("road_side", "road_name").get() == ("right", "A 5")


def test_roads_beside_a_file_of_walls_are_stored_with_it_and_never_refuse_it(db, source):
    walls = source("walls.geojson", site.geojson((site.line(), {"id": "W1"})))
    roads = source("roads.geojson", site.geojson((LINE, OWN | {"lanes": "many"})))
    loading.load("barriers", walls, roads)
    assert Barrier.objects.get().along.km_at(0) == pytest.approx(10.1)
    assert "not understood" in str(walls.notes)
    undo()
    assert not Road.objects.exists()


@pytest.mark.parametrize("cell", ["10,300", "10.3", "km 10,3", "10+300"])
def test_a_defect_list_may_give_the_kilometre(wall, source, cell):
    road(km_from=10.0, km_to=10.6)
    loading.load("defects", source("d.csv", f"Nr;Wand;Betriebskilometer;Code\n1;W1;{cell};130"))
    assert Defect.objects.get().station_m == pytest.approx(200, abs=0.02)


@pytest.mark.parametrize(
    ("name", "km", "cause"),
    [
        ("A5", "10,6", "does not have km 10.600. It stands at A 5"),
        ("B 3", "10,3", "not on this road"),
    ],
)
def test_a_kilometre_elsewhere_is_refused(wall, source, name, km, cause):
    road(km_from=10.0, km_to=10.6)
    with pytest.raises(InputError, match=cause):
        loading.load("defects", source("d.csv", f"Wand;Straße;km;Code\nW1;{name};{km};130"))


def test_a_kilometre_needs_a_road_but_not_beside_a_station(wall, source):
    with pytest.raises(InputError, match="has no kilometres yet"):
        loading.load("defects", source("d.csv", "Wand;km;Code\nW1;10,3;130"))
    loading.load("defects", source("d.csv", "Wand;km;Station [m];Code\nW1;near the bridge;50;130"))
    assert Defect.objects.get().station_m == 50


def test_a_list_without_ids_is_not_doubled_after_the_posts_were_corrected(wall, source):
    road()
    post(7.0, 0)
    last = post(7.3, 300)
    text = "Wand;km;Code\nW1;7,2;130"
    loading.load("defects", source("d.csv", text))
    services.save(last, {"km": 7.303})
    loading.load("defects", source("d.csv", text))
    assert Defect.objects.get().road_km == pytest.approx(7.2, abs=1e-4)


@pytest.mark.parametrize(("km_from", "km_to"), [(10.6, 10), (7.2, 7.8)])
def test_a_second_source_of_kilometres_is_not_blended_with_the_first(wall, load, km_from, km_to):
    road((-100, -9), (200, -9))
    road((200, -9), (500, -9))
    post(7.0, 0)
    post(7.3, 300)
    services.save(Destinations(), {"road": "A 5", "rising": "East", "falling": "West"})
    assert along(wall).direction == "towards West"
    _summary, notes = load((LINE, OWN | {"km_from": km_from, "km_to": km_to}))
    assert "The kilometres of A 5 change by up to" in notes
    expected = np.interp([0, 150, 400], (-100, 500), (km_from, km_to))
    assert [along(wall).km_at(each) for each in (0, 150, 400)] == pytest.approx(expected, abs=0.001)
    assert wall.along.direction == "towards West"
    undo()
    assert (along(wall).km_at(0), wall.along.direction) == (pytest.approx(7), "towards West")


def test_a_later_layers_kilometres_go_before_an_earlier_ones(wall, load):
    load((site.line((-100, -9), (500, -9)), OWN), name="old.geojson")
    load((LINE, OWN | {"id": "n1", "km_from": 20, "km_to": 20.6}), name="new.geojson")
    assert along(wall).km_at(200) == pytest.approx(20.3, abs=0.001)


def test_corrected_posts_in_a_new_file_go_before_the_old(wall, source):
    road()
    loading.load("roads", source("k1.csv", posts_table(("A 5", "7,0", 0), ("A 5", "7,3", 300))))
    loading.load("defects", source("d.csv", text := "Nr;Wand;km;Code\n1;W1;7,25;130"))
    file = source("k2.csv", posts_table(("A 5", "7,103", 3), ("A 5", "7,403", 303)))
    loading.load("roads", file)
    assert "change by up to 100 m" in str(file.notes)
    assert along(wall).span_km == pytest.approx((7.1, 7.5), abs=0.001)
    with pytest.raises(InputError, match="when its road's kilometres are corrected"):
        loading.load("defects", source("d.csv", text))
    loading.load("defects", source("d.csv", text, same_ids=True))
    assert Defect.objects.get().station_m == pytest.approx(150, abs=0.1)


def test_a_kilometre_that_contradicts_the_station_is_pointed_out(wall, source):
    road(km_from=10.0, km_to=10.6)
    file = source("d.csv", "Wand;km;Station [m];Code\nW1;10,45;20;130\nW1;10,13;30;130")
    loading.load("defects", file)
    assert [each.place for each in file.notes if "lie at km" in each.cause] == ["row 2"]


def test_roads_stay_while_walls_of_their_import_do(db, source):
    walls = source("walls.geojson", site.geojson((site.line(), {"id": "W1"})))
    loading.load("barriers", walls, source("roads.geojson", site.geojson((LINE, OWN))))
    site.defect(Barrier.objects.get(), "130")
    assert [name for name, _cause in undo().left] == ["W1", "Roads"]
    assert Road.objects.exists()
