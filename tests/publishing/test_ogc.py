import pytest

from tests import site


@pytest.fixture
def get(db, api):
    site.zone()
    site.defect(site.barrier(geometry=site.line((0, 0), (400, 0), (400, 400))))
    site.assessed()
    return lambda path, **query: api("viewer").get(f"/ogc/{path}", query)


@pytest.mark.parametrize(
    ("bounds", "matched"),
    [
        ((190, -5, 210, 5), [1, 1, 1]),
        ((195, 20, 205, 25), [0, 0, 1]),
        ((290, 90, 310, 110), [0, 0, 0]),
    ],
)
def test_bbox_goes_by_the_shape_and_not_its_envelope(get, bounds, matched):
    bbox = ",".join(map(str, site.box(*bounds).bounds))
    names = ("barriers", "defects", "critical-areas")
    assert [
        get(f"collections/{name}/items", bbox=bbox).json()["numberMatched"] for name in names
    ] == matched


def test_every_link_leads_somewhere(get):
    paths, seen = [""], set()
    while paths:
        seen.add(path := paths.pop())
        response = get(path)
        assert response.status_code == 200, path
        body = response.json()
        links = [
            link for each in [body, *body.get("collections", [])] for link in each.get("links", [])
        ]
        paths += {link["href"].split("/ogc/")[1] for link in links} - seen
        paths += {f"{path}/{each['id']}" for each in body.get("features", [])} - seen
    assert len(seen) == 4 + 3 * 4


@pytest.mark.parametrize("query", [{"limit": 0}, {"bbox": "1,2"}, {"colour": "red"}])
def test_a_bad_parameter_is_refused(get, query):
    assert get("collections/defects/items", **query).status_code == 400
