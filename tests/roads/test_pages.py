import pytest
from django.urls import reverse

from desk import moved_places
from inspections.models import Inspection
from plans import computing
from plans import services as plan_services
from plans.models import Plan
from roads import services
from roads.models import Post, Road, TrafficCount
from tests import site
from tests.forms import fields_of
from tests.roads.town import along, count, road

KILOMETRES = "/roads/named/a5/kilometres/"


@pytest.fixture
def engineer(logged_in):
    return logged_in("authority")


def points(*posts):
    values = {}
    for number, (km, x, y) in enumerate(posts, 1):
        point = site.point(x, y)
        values |= {f"km{number}": km, f"lat{number}": point.y, f"lon{number}": point.x}
    return values


def test_two_points_set_the_kilometres_once_however_often_they_are_sent(wall, engineer):
    road()
    for _again in range(2):
        page = engineer.post(KILOMETRES, points(("12,0", 0, -10), ("12.4", 400, -15)), follow=True)
    assert "km 11.900–12.500" in page.text
    assert (Post.objects.count(), along(wall).km_at(100)) == (2, pytest.approx(12.1))


@pytest.mark.parametrize(
    ("posts", "cause"),
    [
        ([("12", 0, -10)], "This field is required"),
        ([("12", 0, -10), ("12", 300, -10)], "different kilometres"),
        ([("12", 0, -10), ("12.3", 300, 90)], "more than 50 m from A 5"),
        ([("12", 0, -10), ("15", 300, -10)], "300 m from km 12.000 to km 15.000"),
    ],
)
def test_points_that_do_not_fit_are_not_stored_unasked(db, engineer, posts, cause):
    road()
    assert cause in engineer.post(KILOMETRES, points(*posts)).text
    assert not Post.objects.exists()


def test_two_people_edit_one_line(db, engineer):
    line = road(lanes=2)
    url = reverse("roads:edit_line", args=[line.uuid])
    mine, theirs = fields_of(engineer.get(url)), fields_of(engineer.get(url))
    engineer.post(url, theirs | {"lanes": "4", "name": "Rheintal"})
    assert "Someone has changed this" in engineer.post(url, mine | {"lanes": "3"}).text
    engineer.post(url, mine | {"km_from": "1,0", "km_to": "1,6"})
    assert Road.objects.values_list("lanes", "name", "km_to").get() == (4, "Rheintal", 1.6)


def test_traffic_is_entered_changed_and_removed(wall, engineer):
    road(km_from=1.0, km_to=1.6)
    url = reverse("roads:add_count", args=["a5"])
    form = fields_of(engineer.get(url)) | {"dtv": "62.000"}
    assert "No line of this road" in engineer.post(url, form | {"km_from": "7", "km_to": "9"}).text
    assert "62,000" in engineer.post(url, form, follow=True).text
    assert "already a count" in engineer.post(url, form).text
    assert along(wall).traffic_at(0)["dtv"] == 62_000
    stored = reverse("roads:edit_count", args=["a5", TrafficCount.objects.get().uuid])
    engineer.post(stored, {"remove": ""})
    assert along(wall).traffic_at(0) == {}


def test_the_pages_take_as_many_queries_for_many_roads(wall, engineer, django_assert_num_queries):
    for number in range(1, 6):
        road((-100, -12 * number), (500, -12 * number), road=f"A {number}")
        count(1000.0, road=f"A {number}")
    with django_assert_num_queries(9):
        assert engineer.get("/roads/").text.count("/roads/named/") == 5
    with django_assert_num_queries(7):
        assert wall.get_absolute_url() in engineer.get("/roads/named/a1/").text


def test_a_roads_name_stays_text(db, engineer):
    line = road(road="", name="<b>Ring</b>/1")
    road((0, 500), (100, 500), road="")
    for url in ("/roads/", line.get_absolute_url()):
        assert "&lt;b&gt;Ring" in engineer.get(url).text
    assert "Roads without a name" in engineer.get("/roads/named/-/").text
    assert engineer.get("/roads/named/-/kilometres/").status_code == 404


def test_the_map_draws_and_names_roads_with_their_kilometres(wall, engineer):
    road(km_from=1.0, km_to=1.6)
    view = ",".join(map(str, site.box(-200, -250, 600, 250).bounds))
    layers = engineer.get("/map/", {"view": view}).json()
    assert [each["properties"]["name"] for each in layers["roads"]] == ["A 5"]
    labels = {each["properties"]["text"]: each["geometry"] for each in layers["labels"]}
    assert {"A 5", "km 1.3"} <= labels.keys()
    assert labels["km 1.3"]["coordinates"] == pytest.approx(
        site.point(200, -12).coords[0], abs=1e-6
    )


def test_programs_write_roads_and_read_each_defects_kilometre(wall, api):
    client, defect = api("authority"), site.defect(wall)
    geometry = site.line((-100, -12), (500, -12)).__geo_interface__
    made = client.post("/api/v1/roads/", {"road": "A 5", "geometry": geometry}, format="json")
    assert (made.status_code, made.data["span_km"]) == (201, None)
    for km, x in ((3.0, 0), (3.4, 400)):
        body = {"road": "A5", "km": km, "geometry": site.point(x, -12).__geo_interface__}
        assert client.post("/api/v1/kilometre-posts/", body, format="json").status_code == 201
    site.assessed(defect)
    row = api("viewer").get("/api/v1/priorities/").data["results"][0]
    assert (row["road"], row["direction"], row["road_km"]) == ("A 5", "falling", 3.2)
    url = f"/api/v1/roads/{made.data['uuid']}/"
    assert client.patch(url, {"km_from": 1}, format="json").status_code == 400
    assert client.delete(url, headers={"If-Match": made["ETag"]}).status_code == 412
    assert api("inspector").delete(url).status_code == 403
    assert client.delete(url).status_code == 204
    assert along(wall).stored == {}


def test_a_work_order_keeps_the_kilometres_and_advice_of_its_approval(
    wall, user, engineer, pdf_text
):
    line = road(km_from=10.0, km_to=10.6)
    advice = {"traffic_control": "lane", "access_equipment": "platform"}
    seen = Inspection.objects.create(
        barrier=wall, date="2025-04-01", recommendation="Renew <both> cassettes", **advice
    )
    Inspection.objects.create(barrier=wall, date="2019-04-01", recommendation="Long done")
    Inspection.objects.create(barrier=wall, date="2025-05-01")
    wall.refresh_from_db()
    site.zone()
    site.assessed(site.defect(wall, inspection=seen))
    plan = Plan.objects.create(name="Spring", budget=100_000, created_by=user("authority"))
    computing.compute_next()
    plan_services.approve(Plan.objects.get(), user("authority"))
    services.save(line, {"km_from": 20.0, "km_to": 20.6})
    Inspection.objects.update(traffic_control="none")
    text = pdf_text(engineer.get(f"/plans/{plan.uuid}.pdf", {"barrier": "W1"}))
    for expected in (
        "A 5, falling km, km 10.100–10.500",
        "km 10.300 200 m",
        "Renew <both> cassettes",
        "Close one lane",
        "Lifting platform",
    ):
        assert expected in text
    assert "Long done" not in text
    (moved,) = moved_places.of(Plan.objects.get())
    assert "at km 10.300, 200 m. It is now at km 20.300, 200 m." in moved.replace("\u00a0", " ")


def test_setting_a_point_again_replaces_it_after_saying_what_changes(wall, engineer):
    road()
    engineer.post(KILOMETRES, points(("12,0", 0, -10), ("12.4", 400, -15)))
    count(9000.0, 12.0, 12.2)
    again = points(("13,0", 3, -10), ("13.4", 403, -15))
    asked = engineer.post(KILOMETRES, again)
    for text in ("This replaces A 5, km 12.000", "change by up to 997 m", "A 5, km 12.000–12.200"):
        assert text in asked.text
    page = engineer.post(KILOMETRES, fields_of(asked, tick=["confirmed"]), follow=True)
    assert sorted(Post.objects.values_list("km", flat=True)) == [13, 13.4]
    assert "No line has the kilometres of the traffic count" in page.text
