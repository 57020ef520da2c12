"""The list with its site figures: their order, their absence, and where they disagree."""

import json

import pytest

from priorities import ranking, repairs
from priorities.models import Assessment, SiteResult
from priorities.on_site import SiteStatus
from tests import site

TRAFFIC = {"road_class": "motorway", "dtv": 60_000}
# Set by hand, so that each figure gives another order. tests/plans/test_aims.py computes some.
FIGURES = {
    "large": (2.0, 0.004, 0.003),
    "medium": (10.0, 0.001, 0.002),
    "small": (9.0, 0.03, 0.0),
}
WITHOUT = ["quiet", "waiting", "failed", "tiny", "graffiti"]


@pytest.fixture
def defects(db):
    site.zone(bounds=(0, 0, 400, 2500))
    widths_mm = {
        "large": 1000,
        "medium": 600,
        "small": 300,
        "quiet": 200,
        "waiting": 150,
        "failed": 100,
    }
    found = {}
    for number, (name, width_mm) in enumerate(widths_mm.items()):
        north, traffic = 400 * number, {} if name == "quiet" else TRAFFIC
        wall = site.barrier(name, geometry=site.line((0, north), (400, north)), **traffic)
        site.building((195, north + 15, 205, north + 27), zone_class_id="mixed")
        found[name] = site.defect(wall, reference=name, width_mm=width_mm)
    site.defect(wall, "A115", 20, reference="tiny", width_mm=5, centre_height_m=2)
    site.defect(wall, "270", 30, reference="graffiti")
    site.defect(wall, "130", 40, reference="post", safety_hazard=True)
    site.assessed()
    for name, values in FIGURES.items():
        store(name, worst_case=12, **dict(zip(SiteResult.FIGURES, values, strict=True)))
    store("large", cause="wall_end")
    store("failed", has_failed=True)
    return found


def store(reference, **values):
    assert SiteResult.objects.filter(defect__reference=reference).update(waiting=None, **values)


def walk(client, address, link="next"):
    pages = [client.get(address).json()]
    while pages[-1][link]:
        pages.append(client.get(pages[-1][link]).json())
    return pages


def ids(client, query):
    return [row["id"] for row in client.get(f"/api/v1/priorities/?{query}").json()["results"]]


def test_each_figure_has_its_order_with_hazards_on_top_and_the_ranks_unchanged(defects, api):
    client = api("viewer")
    ranks = {row["id"]: row["rank"] for row in client.get("/api/v1/priorities/").json()["results"]}
    for order, expected in {
        "rank": ["large", "medium", "small"],
        "site_impact": ["medium", "small", "large"],
        "annoyed": ["small", "large", "medium"],
        "sleep_disturbed": ["large", "medium", "small"],
    }.items():
        pages = walk(client, f"/api/v1/priorities/?sort={order}&page_size=2")
        rows = [row for page in pages for row in page["results"]]
        assert [row["id"] for row in rows] == ["post", *expected, *WITHOUT]
        assert {row["id"]: row["rank"] for row in rows} == ranks
        back = walk(client, pages[-1]["previous"], "previous")
        assert [page["results"] for page in back] == [page["results"] for page in pages[-2::-1]]
    details = client.get("/api/v1/assessments/?sort=annoyed&page_size=2").json()["results"]
    assert [row["id"] for row in details] == ["post", "small"]
    assert "sort" in client.get("/api/v1/priorities/?sort=loudness").json()["errors"]


def test_a_figure_that_arrives_between_two_pages_repeats_no_row(defects, api):
    client = api("viewer")
    first = client.get("/api/v1/priorities/?sort=site_impact&page_size=3").json()
    store("waiting", site_impact=50)
    rest = [row["id"] for page in walk(client, first["next"]) for row in page["results"]]
    assert rest == ["large", "quiet", "failed", "tiny", "graffiti"]


def test_a_row_says_why_it_has_no_figure_and_the_filter_agrees(defects, api):
    client = api("viewer")
    store("small", site_impact=0, worst_case=0)
    repairs.decide(defects["medium"], {"state": "dismissed", "reason": "Gone"})
    expected = {
        "post": "no_leak",
        "large": "computed",
        "small": "no_building",
        "quiet": "no_traffic",
        "waiting": "computing",
        "failed": "failed",
        "tiny": "priority_4",
        "graffiti": "no_leak",
        "medium": "not_assessed",
    }
    assert {
        row.defect.reference: row.site_status for row in ranking.all_rows(ranking.in_order())
    } == expected
    for status in SiteStatus.values:
        found = ids(client, f"site_status={status}&state=open&state=dismissed")
        assert found == [name for name, own in expected.items() if own == status]
    Assessment.objects.filter(defect=defects["quiet"]).mark_stale()
    rows = client.get("/api/v1/priorities/?site_status=computing").json()["results"]
    assert [(row["id"], row["site_status"]) for row in rows] == [
        ("quiet", "computing"),
        ("waiting", "computing"),
    ]


def test_the_page_and_its_pdf_point_out_a_wide_disagreement(defects, logged_in, api, pdf_text):
    why = "Far less on site: 2.0 person-dB at buildings, against 12 in the worst case. Main cause"
    client = logged_in("authority")
    page = client.get("/?site_disagrees=true")
    assert (page.context["shown"], why in page.text) == (1, True)
    assert why in pdf_text(api("viewer").get("/api/v1/exports/priorities.pdf"))
    assert why in client.get(f"/defects/{defects['large'].uuid}/").text
    assert ids(api("viewer"), "site_cause=wall_end") == ["large"]
    assert len(ids(api("viewer"), "site_disagrees=false")) == 8
    store("large", site_impact=30)
    assert "Far more on site: 30" in client.get("/").text
    store("large", cause="", worst_case=0.001)
    assert "only buildings count. Its worst case there is 0.0010" in client.get("/").text


def test_pages_and_exports_follow_the_order(
    defects, logged_in, api, pdf_text, django_assert_num_queries
):
    client, expected = logged_in("authority"), ["post", "small", "large", "medium", *WITHOUT]
    with django_assert_num_queries(27):
        page = client.get("/?sort=annoyed")
    assert [row.defect.reference for row in page.context["sections"][0]["rows"]] == expected
    assert not page.context["is_filtered"]
    for text in ("0.030", "no traffic data", "being computed", "computation failed", "priority 4"):
        assert text in page.text.partition("<tbody>")[2]

    sections = client.get("/?sort=annoyed&group=barrier").context["sections"]
    assert [(each["barrier"].reference, each["all_annoyed"]) for each in sections[:3]] == [
        ("failed", None),  # The hazard's wall.
        ("small", 0.03),
        ("large", 0.004),
    ]
    assert client.get("/map/?view=8.99,49.99,9.02,50.03&sort=annoyed").json()["defects"]

    def export(kind):
        return api("viewer").get(f"/api/v1/exports/priorities.{kind}?sort=annoyed")

    assert [row["id"] for row in json.loads(export("json").getvalue())] == expected
    assert export("gpkg").getvalue().startswith(b"SQLite")
    text = pdf_text(export("pdf"))
    assert "Sorted by Highly annoyed people" in text
    assert text.index("small Open") < text.index("large Open") < text.index("medium Open")


def test_the_overview_adds_them_up_and_counts_what_is_missing(defects, api, logged_in):
    assert api("viewer").get("/api/v1/overview/").json()["site"] == {
        "site_impact": 21,
        "annoyed": pytest.approx(0.035),
        "sleep_disturbed": pytest.approx(0.005),
        "worst_case": 36,
        "disagreeing": 1,
        "leaks": {"computed": 3, "no_traffic": 1, "computing": 1, "failed": 1},
    }
    assert "without traffic data: 1" in logged_in("authority").get("/overview/").text
    SiteResult.objects.all().delete()
    assert api("viewer").get("/api/v1/overview/").json()["site"]["site_impact"] is None
    assert "Impact on site" not in logged_in("authority").get("/").text
