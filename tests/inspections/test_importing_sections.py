"""Sections, structure numbers, years and districts in files."""

import json

import pytest

from exchange.problems import InputError
from inspections import conflicts, services
from inspections.importing import import_barriers
from inspections.models import Barrier, Conflict
from operations.imports import loading, undoing
from roads import services as roads
from roads.models import Road
from tests import site

pytestmark = pytest.mark.django_db

LOW = {"start_m": 100, "end_m": 140, "height_m": 2.5}
GLASS = {"start_m": 300, "end_m": 400, "material": "transparent"}
HEAD = "Wand-Nr;von [m];bis [m];Höhe [m];Material\n"
TABLE = HEAD + "W1;300;400;;Glas\nW1;100;140;2,5;\n"
BACKWARDS = site.line((400, 0), (0, 0))


def stored(reference="W1"):
    return Barrier.objects.get(reference=reference)


def walls(line=None, **properties):
    return site.geojson((line or site.line(), {"id": "W1", **properties}))


def notes(read):
    return " ".join(each.cause for each in read.notes)


@pytest.mark.parametrize("write", [list, json.dumps], ids=["list", "text"])
def test_a_feature_lists_its_sections(source, write):
    listed = write([GLASS | {"material": "Acrylglas"}, LOW | {"height_m": "2,5"}])
    import_barriers(source("walls.geojson", walls(sections=listed)))
    assert stored().sections == [LOW, GLASS]


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        ('[{"start_m": 100, "end', "no list in JSON, or it is cut off"),
        ([LOW | {"hoehe": 3}], '"hoehe" is unknown'),
        ([GLASS | {"end_m": 450}], "past the end"),
    ],
)
def test_a_bad_list_is_refused_with_its_feature_and_cause(source, cell, cause):
    with pytest.raises(InputError, match=f"feature 1.*sections.*{cause}"):
        import_barriers(source("walls.geojson", walls(sections=cell)))


def test_only_an_empty_list_removes_sections(source):
    import_barriers(source("a.geojson", walls(sections=[LOW])))
    import_barriers(source("b.geojson", walls(sections=None, name="North")))
    assert stored().sections == [LOW]
    import_barriers(source("c.geojson", walls(sections=[])))
    assert stored().sections == []


def test_a_line_in_separate_parts_cannot_have_sections(source):
    parts = site.line((0, 0), (200, 0)).union(site.line((220, 0), (420, 0)))
    with pytest.raises(InputError, match="in one piece"):
        import_barriers(source("walls.geojson", walls(parts, sections=[LOW])))


def test_a_table_has_a_row_for_each_section_and_leaves_the_wall_as_it_is(wall, source):
    assert import_barriers(source("parts.csv", TABLE)).updated == 1
    assert (stored().sections, stored().height_m, stored().material_id) == (
        [LOW, GLASS],
        4,
        "metal",
    )
    assert import_barriers(source("parts.csv", TABLE)).unchanged == 1


def test_a_row_without_ends_holds_the_walls_own_values(wall, source):
    import_barriers(source("parts.csv", TABLE + "W1;;;5;Holz\n"))
    assert (stored().sections, stored().height_m, stored().material_id) == ([LOW, GLASS], 5, "wood")


def test_a_column_that_the_table_lacks_says_nothing(source):
    site.barrier(sections=[LOW | {"thickness_mm": 80}, GLASS])
    import_barriers(source("parts.csv", HEAD + "W1;100;140;3;\n"))
    assert stored().sections == [LOW | {"height_m": 3, "thickness_mm": 80}]


def test_a_layer_with_a_piece_of_line_for_each_section_gives_one_wall(source):
    pieces = [
        (site.line((start, 0), (end, 0)), {"id": "W1", "von": start, "bis": end, "hoehe": height})
        for start, end, height in ((100, 400, 5), (0, 100, 3))
    ]
    import_barriers(read := source("parts.geojson", site.geojson(*pieces)))
    assert [(each.start_m, each.wall.height_m) for each in stored().parts()] == [(0, 3), (100, 5)]
    assert stored().length_m == pytest.approx(400)
    assert "height is unknown" not in notes(read)


def test_a_last_section_may_be_a_little_longer_than_the_surveyed_line(wall, source):
    import_barriers(read := source("parts.csv", HEAD + "W1;300;402;;Glas\n"))
    assert stored().sections == [GLASS]
    assert "taken to end with its wall's line, at 400 m" in notes(read)


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        (TABLE + "W1;130;150;3;\n", "100–140.m and 130–150.m overlap"),
        (TABLE + "W1;150;;3;\n", r"row 4.*To \(m\): This is missing"),
        (TABLE + "W1;150;160;45;\n", "row 4.*from 0.3 to 30"),
        (TABLE + ";150;160;3;\n", "row 4.*needs its wall's id"),
        (TABLE + "W2;0;10;3;\n", 'no barrier has the id "W2"'),
        (HEAD + "W1;300;420;3;\n", "past the end"),
        ("id;von;bis;Höhe\nW1;12,3;12,45;3\nW1;12,45;12,7;4\n", "road kilometres"),
        ("id;von km;bis km;Höhe\nW1;12;13;3\nW1;13;19;4\n", "road kilometres"),
        ("id;von;bis;Baujahr\nW1;0;50;1990\nW1;50;90;2004\n", "row 3.*holds for the whole wall"),
    ],
)
def test_a_bad_table_is_refused_with_the_cause(wall, source, table, cause):
    with pytest.raises(InputError, match=cause):
        import_barriers(source("parts.csv", table))
    assert stored().sections == []


def test_skipping_a_bad_row_skips_its_whole_wall(source):
    site.barrier(sections=[LOW, GLASS])
    site.barrier("W2", geometry=site.line((0, 900), (400, 900)))
    table = HEAD + "W1;0;50;3;\nW1;50;90;hoch;\nW2;100;140;2,5;\n"
    import_barriers(source("parts.csv", table, skip_bad_rows=True))
    assert (stored().sections, stored("W2").sections) == ([LOW, GLASS], [LOW])


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("list.csv", "id;von;bis;Höhe\nW1;12,300;12,700;5\n"),
        ("list.csv", "id;von km;bis km;Höhe\nW1;12;19;5\n"),
        ("list.csv", "id;von;bis;Höhe\nW1;Durlach;Hagsfeld;5\n"),
        ("walls.geojson", walls(von=12300, bis=12700, hoehe=5, sections=3)),
    ],
    ids=["kilometres", "stated kilometres", "places", "lines"],
)
def test_from_and_to_in_a_list_of_whole_walls_make_no_sections(wall, source, name, content):
    import_barriers(source(name, content))
    assert (stored().height_m, stored().sections) == (5, [])


def test_a_second_table_meets_an_engineers_change_in_words(wall, source, user):
    import_barriers(source("parts.csv", TABLE))
    services.save_barrier(stored(), {"sections": [LOW | {"height_m": 3}]})
    import_barriers(source("parts.csv", TABLE))
    assert not Conflict.objects.exists()

    import_barriers(read := source("parts.csv", TABLE.replace("2,5", "2")))
    in_words = (
        "Sections",
        "100–140\u00a0m: 3 m high",
        "100–140\u00a0m: 2 m high; 300–400\u00a0m: Transparent",
    )
    conflict = Conflict.objects.get()
    assert read.rows[0].conflicts == conflicts.differences(conflict) == [in_words]
    conflicts.decide(conflict.pk, Conflict.Decision.TAKEN, user("authority"))
    assert stored().sections == [LOW | {"height_m": 2}, GLASS]


def test_undoing_a_shorter_line_brings_the_sections_back(source):
    site.barrier(sections=[LOW, GLASS])
    loading.load("barriers", source("walls.geojson", walls(site.line((120, 0), (250, 0)))))
    assert stored().sections == [LOW | {"start_m": 0, "end_m": 20}]
    undoing.undo(undoing.latest())
    assert stored().sections == [LOW, GLASS]


def test_a_files_stations_count_along_its_own_line_and_that_can_be_undone(source):
    site.barrier(sections=[LOW])
    loading.load("barriers", read := source("walls.geojson", walls(BACKWARDS, sections=[LOW])))
    assert (stored().geometry, stored().sections) == (BACKWARDS, [LOW])
    assert "move on the ground" in notes(read)
    undoing.undo(undoing.latest())
    assert (stored().geometry, stored().sections) == (site.line(), [LOW])


@pytest.mark.parametrize(
    ("others", "reference"), [({}, "6916501"), ({"Nr": 1}, "6916501"), ({"Kennung": "N1"}, "N1")]
)
def test_the_structure_number_is_the_id_too_unless_there_is_a_better(source, others, reference):
    site.barrier(reference)
    row = {"Bauwerksnummer": "6916501", "Baujahr": 1998, "Meisterei": "Süd", **others}
    import_barriers(source("walls.geojson", site.geojson((site.line(), row))))
    found = Barrier.objects.values_list("reference", "structure_number", "year_built", "district")
    assert list(found) == [(reference, "6916501", 1998, "Süd")]


def test_a_table_may_name_a_wall_by_its_structure_number(source):
    site.barrier(structure_number="6916501")
    table = TABLE.replace("Wand-Nr", "Bauwerksnummer").replace("W1", "6916501")
    import_barriers(source("parts.csv", table))
    assert list(Barrier.objects.values_list("reference", "sections")) == [("W1", [LOW, GLASS])]


@pytest.mark.parametrize(
    "cell", ["1998", "1.998", "1\u202f998", "ca. 1998", "1998/99", "01.06.1998", "0"]
)
def test_a_year_is_read_as_people_write_it(wall, source, cell):
    import_barriers(source("years.csv", f"id;Baujahr\nW1;{cell}\n"))
    assert stored().year_built == (None if cell == "0" else 1998)


@pytest.mark.parametrize("cell", ["98", "1985/2004", "1850"])
def test_what_is_no_year_of_building_is_refused(wall, source, cell):
    with pytest.raises(InputError, match=r"row 2.*Baujahr"):
        import_barriers(source("years.csv", f"id;Baujahr\nW1;{cell}\n"))


@pytest.fixture
def road(db):
    line = site.line((-100, -12), (500, -12))
    roads.save(Road(), {"road": "A 5", "geometry": line, "km_from": 10.0, "km_to": 10.6})


@pytest.mark.parametrize(
    "ends", ["von km;bis km", "von;bis", "km von;km bis", "von Betr.-km;bis Betr.-km"]
)
def test_a_single_row_by_kilometre_is_a_section(road, wall, source, ends):
    table = f"Kennung;{ends};Höhe [m]\nW1;10,200;10,240;2,5\n"
    import_barriers(source("parts.csv", table))
    assert (stored().sections, stored().height_m) == ([LOW], 4)
    assert import_barriers(source("parts.csv", table)).unchanged == 1


def test_kilometres_may_run_against_the_line_and_span_a_whole_wall(road, source):
    site.barrier(geometry=BACKWARDS, road_side="left")
    site.barrier("W2", sections=[LOW])
    rows = "W1;10+360;10+400;2,5;\nW1;10,1;10,2;;Glas\nW2;10,1;10,5;5;Holz\n"
    import_barriers(source("parts.csv", "id;von km;bis km;Höhe;Material\n" + rows))
    assert (stored().sections, stored().height_m) == ([LOW, GLASS], 4)
    assert (stored("W2").sections, stored("W2").height_m) == ([LOW], 5)


def test_new_pieces_of_line_may_have_kilometres(road, source):
    pieces = [
        (site.line((0, 0), (100, 0)), {"id": "W1", "von km": 10.1, "bis km": 10.2, "hoehe": 3}),
        (site.line((100, 0), (400, 0)), {"id": "W1", "von km": 10.2, "bis km": 10.5, "hoehe": 5}),
    ]
    import_barriers(source("parts.geojson", site.geojson(*pieces)))
    assert [(each.start_m, each.wall.height_m) for each in stored().parts()] == [(0, 3), (100, 5)]


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("id;von km;bis km;Höhe\nW1;2,240;2,260;2,5\n", "W1, which has no kilometres"),
        ("id;von;bis;Höhe\nW1;8;12;2,5\n", "If they are metres, say so"),
    ],
)
def test_a_part_that_cannot_be_placed_never_overwrites_its_wall(wall, source, table, cause):
    with pytest.raises(InputError, match=f"row 2.*{cause}"):
        import_barriers(source("parts.csv", table))
    assert stored().height_m == 4


def test_kilometres_off_the_wall_are_refused_with_where_it_stands(road, wall, source):
    with pytest.raises(InputError, match=r"does not have km 2\.240.*10\.100"):
        import_barriers(source("parts.csv", "id;von km;bis km;Höhe\nW1;2,240;2,260;2,5\n"))


@pytest.mark.parametrize(
    ("line", "words"),
    [(BACKWARDS, "reversed"), (site.line((0, 3), (400, 3)), "moved by up to 3 m")],
)
def test_a_preview_says_how_a_line_differs(wall, source, line, words):
    import_barriers(read := source("walls.geojson", walls(line)))
    assert f"a line of 400 m, {words}" in [after for *_before, after in read.rows[0].changes]
