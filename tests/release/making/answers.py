"""What the API says about the stored things."""

from tests.release.making.people import client

_LISTS = """barriers inspections defects measurements photos repairs plans rates zones buildings
    zone-classes catalogue/codes catalogue/types catalogue/materials priorities changes"""


def collect():
    """The answers by their paths under /api/v1/."""
    answers = {}

    def ask(path):
        response = client("eva").get(f"/api/v1/{path}")
        assert response.status_code == 200, path
        answers[path] = response.json()
        return answers[path]

    lists = {name: ask(f"{name}/?page_size=1000")["results"] for name in _LISTS.split()}
    ask("planning-settings/")
    for defect in lists["defects"]:
        ask(f"repairs/{defect['uuid']}/history/")
    for plan in lists["plans"]:
        if plan["status"] == "approved":
            ask(f"plans/{plan['uuid']}/items/?page_size=1000")
    return answers
