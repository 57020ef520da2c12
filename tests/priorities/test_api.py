import pytest

from tests import site

URL = "/api/v1/priorities/"


@pytest.fixture
def listed(wall):
    site.zone()
    site.defect(wall, "130", reference="hazard", safety_hazard=True)
    site.defect(wall, reference="panel")
    site.defect(wall, "270", reference="graffiti")
    site.defect(wall, "260", reference="unmeasured")
    site.assessed()


def test_paging_gives_every_row_once_with_its_rank(listed, api):
    client, url, rows = api("viewer"), f"{URL}?page_size=3", []
    while url:
        page = client.get(url).json()
        rows += page["results"]
        url = page["next"]
    assert [(row["rank"], row["id"], row["priority"]) for row in rows] == [
        (1, "hazard", 1),
        (2, "panel", 2),
        (3, "graffiti", 4),
        (None, "unmeasured", None),
    ]
    assert rows[3]["impact"] is None
    assert "the leak's width" in rows[3]["reason"]


@pytest.mark.parametrize(
    ("query", "ranks"),
    [
        ("priority=2&priority=4", [2, 3]),
        ("code=a114", [2]),
        ("code=260", [2, None]),
        ("ranked=false", [None]),
        ("safety_hazard=true", [1]),
        ("barrier=W9", []),
    ],
)
def test_a_filter_keeps_the_ranks_of_the_whole_list(listed, api, query, ranks):
    assert [row["rank"] for row in api("viewer").get(f"{URL}?{query}").json()["results"]] == ranks


def test_a_bad_filter_is_refused_not_ignored(api):
    assert api("viewer").get(f"{URL}?priority=9").status_code == 400


def test_the_number_of_queries_does_not_grow_with_the_page(listed, api, django_assert_num_queries):
    client = api("viewer")
    with django_assert_num_queries(5):
        client.get(URL)


def test_an_assessment_gives_its_inputs_and_its_area(listed, api):
    (result,) = api("viewer").get("/api/v1/assessments/?id=panel").json()["results"]
    assert result["inputs"]["wall_height_m"] == 4
    assert result["critical_area"]["type"] == "MultiPolygon"
