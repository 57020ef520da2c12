"""The calculators other than the one for a leak, and the pages for trying things out."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from catalog.calculators import CALCULATORS

LANE = {"points": [[30, 50], [250, 50]], "emission_db": 90}
HOLE = {"shape": "round", "width_mm": 312, "thickness_mm": 22, "si_intact_db": [30] * 18}
TRAFFIC = {"vehicles_per_hour": 600, "car_speed_kmh": 100, "lorry_speed_kmh": 80}
WINDOW = {"window_m2": 1.96, "room_absorption_m2": 5, "angle_deg": 19}
ROOM = {"room": "bedroom", "day_db": 59, "night_db": 54}
SECTION = {"wall_height_m": 2, "source_distance_m": 3, "source_height_m": 0.5}

QUESTIONS = [
    ("insitu", HOLE | {"si_damaged_db": [40] * 18}, "tau", 0.001),
    ("road", TRAFFIC | {"method": "RLS-90", "lorry_percent": 10}, "emission_db", 67.7),
    ("site", {"lanes": [LANE], "receiver": [0, 100, 5.5]}, "level_db", 60.35),
    ("absorption", {"dl_alpha_db": 9, "lost_share": 1}, "dl_ri_db", 0.5),
    ("window", WINDOW, "increase_db", 0.90),
    (
        "facade",
        ROOM | {"floor_area_m2": 10, "elements": [{"area_m2": 8, "rw_db": 40}]},
        "indoor_night_db",
        22,
    ),
    ("screening", SECTION | {"receiver_distance_m": 4, "receiver_height_m": 4}, "detour_m", 0),
]


@pytest.mark.parametrize(("name", "question", "field", "expected"), QUESTIONS)
def test_each_answers_through_the_api(api, name, question, field, expected):
    answer = api("viewer").post(f"/api/v1/calc/{name}/", question).json()
    assert answer[field] == pytest.approx(expected, rel=0.01, abs=1e-9)


@pytest.mark.parametrize(
    ("name", "question", "field"),
    [
        ("insitu", HOLE | {"si_intact_db": [30] * 17}, "si_intact_db"),
        ("road", TRAFFIC | {"lorry_percent": 10}, "lorry_percent"),
        ("road", TRAFFIC | {"lorry1_percent": 60, "lorry2_percent": 60}, "lorry2_percent"),
        ("site", {"lanes": [LANE], "receiver": [0, 100, -1]}, "receiver"),
        ("absorption", {"impedance": [-1, 0]}, "impedance"),
        ("window", WINDOW | {"ledge_depth_m": 1}, "ledge_above_m"),
        ("facade", {"room": "bedroom", "day_db": 60}, "night_db"),
    ],
)
def test_a_bad_question_names_its_field(api, name, question, field):
    response = api("viewer").post(f"/api/v1/calc/{name}/", question)
    assert response.status_code == 400
    assert field in response.content.decode()


@given(st.lists(st.floats(-10, 80), min_size=36, max_size=36), st.floats(0.5, 5000))
def test_any_measurement_gives_numbers(levels_db, width_mm):
    given = {"si_intact_db": levels_db[:18], "si_damaged_db": levels_db[18:], "width_mm": width_mm}
    answer = CALCULATORS["insitu"].run(HOLE | given | {"field_area_m2": 12})
    assert json.dumps(answer, allow_nan=False, default=float)
    assert answer["tau"] > 0


@given(st.floats(-300, 300), st.sampled_from([40, 50, 58, 100]), st.floats(0, 30))
def test_a_receiver_on_a_lane_a_wall_or_a_leak_gets_a_number(x, y, height_m):
    walls = [
        {"points": [[0, at], [250, at]], "top_m": 4, "reflection_loss_db": 0} for at in (40, 58)
    ]
    leaks = [{"at": [x, 58, height_m], "effective_area_m2": 1}]
    given = {"lanes": [LANE], "walls": walls, "leaks": leaks, "receiver": [x, y, height_m]}
    answer = CALCULATORS["site"].run(given)
    assert 0 < answer["intact_db"] <= answer["level_db"] < 200


def test_the_catalogue_gives_radii_and_answers_the_reverse_question(logged_in, pdf_text):
    client = logged_in("viewer")
    asked = {"shape": "round", "wall_height_m": "9", "centre_height_m": "2,5", "house_m": "38.9"}
    page = client.get("/acoustics/radii/", asked).text
    assert "16.2 m" in page  # 0.2 m², as in §3.3.2 of the report.
    assert "effective size of 0.5 m²" in page
    assert (
        "above"
        in client.get("/acoustics/radii/", asked | {"wall_height_m": 3, "centre_height_m": 4}).text
    )
    booklet = pdf_text(client.get("/acoustics/radii/", asked | {"print": "booklet"}))
    assert booklet.count("Extent along the wall") == 28


def test_the_what_if_page_shows_oblique_sound_and_its_assumptions(logged_in, pdf_text):
    asked = {"shape": "round", "width_mm": 800, "wall_height_m": 5, "centre_height_m": 2}
    asked |= {"incidence_deg": 60, "print": "page"}
    text = pdf_text(logged_in("viewer").get("/acoustics/what-if/", asked))
    for words in ("At 60°", "125 mm, assumed", "GB ≥ 0 dB", "Insertion loss"):
        assert words in text


def test_the_absorber_page_shows_both_classes(logged_in):
    page = logged_in("viewer").get("/acoustics/absorber/").text
    assert "Highly absorbing: reflection index 6 dB" in page
    assert "Absorbing: reflection index 3.5 dB" in page
