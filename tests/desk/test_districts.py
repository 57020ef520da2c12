import html
import json
import re

import pytest
from django.urls import reverse

from inspections.importing import import_barriers
from inspections.models import Barrier
from operations.accounts.models import User
from plans import services, tasks
from plans.models import Plan
from tests import site
from tests.forms import fields_of


@pytest.fixture
def walls(db, user):
    """Each has one hazard, whose id is the wall's."""
    found = {}
    for name, district in [("N", "North"), ("S", "South"), ("X", "")]:
        found[name] = site.barrier(name, district=district, road="A 5")
        site.defect(found[name], "130", reference=name, safety_hazard=True)
        found[name].inspections.create(date="2020-01-01")
    site.assessed()
    user("authority").set_district("North")
    return found


def ranked(page):
    return [row.defect.reference for each in page.context["sections"] for row in each["rows"]]


@pytest.mark.parametrize(
    ("address", "count"),
    [
        ("/", lambda context: context["total"]),
        ("/overview/", lambda context: context["overview"].priorities[1]),
        ("/overview/", lambda context: context["overview"].inspections_due),
        ("/barriers/", lambda context: context["total"].barriers),
        ("/inspections/", lambda context: len(context["page"])),
        ("/inspections/due/", lambda context: len(context["page"])),
    ],
)
def test_a_page_opens_in_the_usual_district_and_offers_all(walls, logged_in, address, count):
    engineer = logged_in("authority")
    page = engineer.get(address, follow=True)
    assert count(page.context) == 1
    assert '<a href="?district=">Show all districts</a>' in page.text
    assert count(engineer.get(f"{address}?district=").context) == 3


def test_the_map_the_exports_and_the_filter_form_keep_the_district(walls, logged_in):
    page = logged_in("authority").get("/?priority=1", follow=True)
    assert 'data-filter="priority=1&amp;district=North"' in page.text
    assert "priorities.csv?priority=1&amp;district=North" in page.text
    assert fields_of(page)["district"] == "North"


def test_the_export_of_walls_keeps_the_district(walls, logged_in):
    engineer = logged_in("authority")
    link = re.search(
        r'href="([^"]*barriers\.xlsx[^"]*)"', engineer.get("/barriers/", follow=True).text
    )
    rows = engineer.get(html.unescape(link[1]).replace("xlsx", "json")).getvalue()
    assert [row["id"] for row in json.loads(rows)] == ["N"]


def test_the_api_limits_only_when_asked(walls, api):
    client = api("authority")
    for path in ("priorities", "register", "inspections", "inspections-due"):
        queries = ("", "?district=South", "?district=-")
        counts = [len(client.get(f"/api/v1/{path}/{each}").json()["results"]) for each in queries]
        assert counts == [3, 1, 1], path
    assert client.get("/api/v1/overview/").json()["priorities"]["1"] == 3
    assert client.get("/api/v1/overview/?district=South").json()["priorities"]["1"] == 1


@pytest.mark.parametrize("address", ["/", "/overview/"])
def test_hazards_outside_the_district_are_still_announced(walls, logged_in, address):
    engineer = logged_in("authority")
    page = engineer.get(address, follow=True)
    assert "Safety hazards on barriers without a district: 1." in page.text
    assert "Safety hazards in other districts: 1." in page.text
    assert ranked(engineer.get("/?district=-&safety_hazard=true")) == ["X"]


def test_due_walls_that_no_district_would_see_are_announced(walls, logged_in):
    page = logged_in("authority").get("/inspections/due/", follow=True)
    assert "Barriers without a district that are due: 1." in page.text


def test_a_link_to_a_wall_elsewhere_is_not_limited(walls, logged_in):
    assert ranked(logged_in("authority").get("/?barrier=S")) == ["S"]


def test_a_district_that_was_renamed_hides_nothing(walls, logged_in, user):
    user("authority").set_district("Old north")
    page = logged_in("authority").get("/")
    assert ranked(page) == ["N", "S", "X"]
    assert "No barrier is in your usual district" in page.text


def test_users_set_their_own_and_administrators_anyones(walls, logged_in, api, user):
    def usual():
        return api("viewer").get("/api/v1/me/").json()["district"]

    logged_in("viewer").post("/accounts/district/", {"district": "South"})
    assert usual() == "South"
    assert api("viewer").patch("/api/v1/me/", {"district": "Suoth"}).status_code == 400
    api("viewer").patch("/api/v1/me/", {"district": "", "role": "admin"})
    assert (usual(), User.objects.get(username="viewer").role) == ("", "viewer")
    admin, address = logged_in("admin"), f"/admin/accounts/user/{user('viewer').pk}/change/"
    admin.post(address, fields_of(admin.get(address)) | {"district": "North"})
    assert usual() == "North"


def test_a_plan_keeps_to_its_district_and_names_hazards_that_no_district_plans(walls, logged_in):
    engineer = logged_in("authority")
    form = fields_of(engineer.get("/plans/new/")) | {"name": "Spring", "budget": "90000"}
    engineer.post("/plans/new/", form)
    tasks.compute_plans()
    plan = Plan.objects.get()
    assert (plan.district, [each.barrier for each in plan.items.all()]) == ("North", ["N"])
    assert "without a district, left out here: 1." in engineer.get(plan.get_absolute_url()).text
    assert [
        len(engineer.get(f"/plans/?district={each}").context["page"]) for each in ("North", "South")
    ] == [1, 0]

    assert services.outdated(plan) is None
    walls["N"].district = "South"
    walls["N"].save()
    site.assessed()
    assert "N changed" in services.outdated(plan)


def test_the_api_refuses_a_plan_for_a_misspelt_district(walls, api):
    answer = api("authority").post("/api/v1/plans/", {"name": "P", "budget": 1, "district": "Nord"})
    assert "district" in answer.json()["errors"]


def test_a_district_keeps_its_first_spelling_on_every_way_in(db, api, logged_in, source):
    site.barrier("W0", district="Bad Säckingen")
    walls = [site.barrier(f"W{number}") for number in range(1, 6)]
    api("authority").patch(f"/api/v1/barriers/{walls[0].uuid}/", {"district": "BAD SÄCKINGEN"})
    client, page = logged_in("authority"), reverse("inspections:edit_barrier", args=[walls[1].uuid])
    client.post(page, fields_of(client.get(page)) | {"district": "badsäckingen"})
    table = "id;Bezirk\nW3;bad  säckingen\nW4;Ulm\nW5;ULM\n"
    import_barriers(read := source("districts.csv", table))

    stored = list(Barrier.objects.values_list("district", flat=True))
    assert stored == ["Bad Säckingen"] * 4 + ["Ulm"] * 2
    assert 'the district "ULM" is taken as "Ulm"; barriers: 1' in [n.cause for n in read.notes]
    assert import_barriers(source("districts.csv", table)).unchanged == 3
    me = api("authority").patch("/api/v1/me/", {"district": "ulm"})
    assert me.json()["district"] == "Ulm"


def test_the_only_barrier_of_a_district_can_respell_it(db, api):
    address = f"/api/v1/barriers/{site.barrier(district='ulm').uuid}/"
    assert api("authority").patch(address, {"district": "Ulm"}).json()["district"] == "Ulm"
