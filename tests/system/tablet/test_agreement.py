"""What the app works out offline must be what the server would."""

import itertools

import pytest

from inspections import ratings, sections
from inspections.layout import Layout
from inspections.models import Barrier, Inspection
from inspections.models.fields import plain
from inspections.sync.records import BarrierValues
from tests import site

SECTIONS = [
    [],
    [{"start_m": 10, "end_m": 31, "height_m": 6.3, "material": "transparent"}],
    [
        {"start_m": 0.03, "end_m": 12.05, "field_length_m": 2.4},
        {"start_m": 12.05, "end_m": 20, "field_length_m": 2.4, "panel_height_m": 0.2},
        {"start_m": 33.3, "end_m": 33.4, "field_length_m": 6, "height_m": 7},
        {"start_m": 50, "end_m": 101.28, "field_length_m": 3.3, "material": "metal"},
    ],
]
WALLS = [
    {"material_id": "metal", "height_m": 4},
    {"material_id": "concrete", "height_m": 2.05, "field_length_m": 2.2, "panel_height_m": 0.4},
    {},
]
CHAINAGES = [
    {},
    {"road": "B 3", "heading": 7},
    {"road": "A 5", "towards": "Basel", "km": [[0, 12.0], [400, 12.4]]},
    {"road": "A 8", "is_rising": False, "is_estimate": True, "km": [[0, 12.4], [400, 11.99]]},
    {
        "is_rising": True,
        "km": [[0, 12.0], [200, 12.2], [201, 12.1], [300, 12.2], [301, 14], [400, 14.1]],
    },
]


@pytest.fixture
def run(server, visit):
    """Calls a function with the app's modules, and with data."""
    page = visit(f"{server.url}/tablet/", "ina")

    def call(modules, function, data=None):
        script = f"""async ([names, data]) => {{
            const load = (name) => import(`/static/js/tablet/${{name}}.js`);
            return ({function})(Object.assign({{}}, ...await Promise.all(names.map(load))), data);
        }}"""
        return page.evaluate(script, [modules, data])

    return call


def test_posts_and_addresses_agree_with_and_without_sections(run):
    for own, parts in itertools.product(WALLS, SECTIONS):
        barrier = Barrier(geometry=site.line((0, 0), (101.3, 0)), sections=parts, **own)
        layout = Layout.of(barrier)
        stations = [*layout.posts_m, *(round(each, 3) for each in layout.posts_m), 10, 31, 33.35]
        places = list(itertools.product(stations, (None, 0, 0.5, 1.2, 3.99, 6.9)))
        copy = {
            "length_m": barrier.length_m,
            "material": barrier.material_id,
            "values": plain(barrier, BarrierValues.Meta.fields),
        }
        script = """({ Layout }, [wall, places]) => {
            const layout = new Layout(wall);
            const posts = Array.from({ length: layout.fields + 1 }, (_, n) => layout.post(n));
            return [posts, places.map((place) => layout.address(...place))];
        }"""
        assert run(["layout"], script, [copy, [list(each) for each in places]]) == [
            layout.posts_m,
            [layout.address(*place) for place in places],
        ]


def test_road_direction_and_kilometre_agree(run):
    stations, kilometres = [None, 0, 123.4, 200.3, 200.8, 400], [11.996, 12.05, 12.15, 13, 14.05]
    script = """({ roadPlace, stationsAt }, [wall, stations, kilometres]) => [
        stations.map((each) => roadPlace(wall, each)),
        kilometres.map((each) => stationsAt(wall, each)),
    ]"""
    for chainage in CHAINAGES:
        barrier = Barrier(chainage=chainage)
        assert run(["chainage"], script, [{"chainage": chainage}, stations, kilometres]) == [
            [barrier.road_place(each) for each in stations],
            [barrier.along.stations_at(each) for each in kilometres],
        ]


def test_the_ratings_have_the_same_words_and_the_same_hazards(run):
    scales = run(["parts/ratings"], "({ scales }) => scales()")
    assert {name: words[1:] for name, words in scales.items()} == {
        name: list(map(str, words)) for name, words in ratings.STEPS.items()
    }
    steps = itertools.product((None, *range(5)), repeat=len(ratings.NAMES))
    cases = [dict(zip(ratings.NAMES, each, strict=True)) for each in steps]
    script = "({ RATINGS, isRatedHazard }, cases) => [RATINGS, cases.map(isRatedHazard)]"
    assert run(["checks"], script, cases) == [
        list(ratings.NAMES),
        [ratings.is_hazard(each) for each in cases],
    ]


def test_an_inspections_choices_and_a_sections_limits_agree(run):
    script = "(app) => [app.kindNames(), app.trafficControlNames(), app.accessNames(), app.RANGES]"
    *names, ranges = run(["inspections", "screens/sections"], script)
    kinds = (Inspection.Kind, Inspection.TrafficControl, Inspection.Access)
    assert names == [dict(each.choices) for each in kinds]
    limits = {name: [each.low, each.high] for name, each in sections.LIMITS.items()}
    assert ranges == {name: limits[name] for name in sections.FIELDS if name != "material"}
