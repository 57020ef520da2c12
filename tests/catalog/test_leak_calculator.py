import pytest

URL = "/api/v1/calc/leak/"
SLIT = {"shape": "horizontal_slit", "width_mm": 1, "length_mm": 1800}
HOLE = {"shape": "round", "width_mm": 797.9, "tau": 1, "wall_height_m": 9, "centre_height_m": 2.5}


def test_a_list_of_questions_gets_a_list_of_answers_that_name_their_assumptions(api):
    slit, hole = api("viewer").post(URL, [SLIT, HOLE]).json()
    assert slit["tau"] == pytest.approx(1.37, abs=0.01)
    assert (slit["tau_source"], slit["assumed"]) == ("computed", {"thickness_mm": 125})
    assert len(slit["insulation_bands_db"]) == 18
    assert hole["radius_m"] == pytest.approx(38.9, abs=0.1)
    assert (hole["tau_source"], hole["assumed"]) == ("typed", {"lane_distance_m": 7.625})


def test_gb_is_zero_at_the_radius(api):
    client = api("viewer")
    radius_m = client.post(URL, HOLE).json()["radius_m"]
    answer = client.post(URL, HOLE | {"receiver": [radius_m, 0]}).json()
    assert (answer["gb_db"], answer["increase_db"]) == pytest.approx((0, 0.414), abs=0.005)


@pytest.mark.parametrize(
    ("question", "field"),
    [
        (SLIT | {"width_mm": -1}, "width_mm"),
        (SLIT | {"width_mm": "nan"}, "width_mm"),
        (SLIT | {"length_mm": None}, "length_mm"),
        (SLIT | {"widht_mm": 3}, "widht_mm"),
        (SLIT | {"receiver": [5, 0]}, "wall_height_m"),
        (HOLE | {"centre_height_m": 9}, "centre_height_m"),
        (HOLE | {"receiver": [-5, 0]}, "receiver"),
    ],
)
def test_a_bad_question_is_refused_by_field(api, question, field):
    response = api("viewer").post(URL, question)
    assert (response.status_code, response.json()["code"]) == (400, "invalid")
    assert field in response.json()["errors"]
