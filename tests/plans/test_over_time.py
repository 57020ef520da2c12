"""Plans while the register goes on changing."""

import datetime as dt
from decimal import Decimal
from uuid import uuid4

import pytest
from django.core.exceptions import ValidationError

from inspections import photos
from inspections import services as recording
from inspections.models import Barrier, Defect
from plans import backdrops, choosing, computing, notices, services
from plans.models import Plan
from priorities import repairs
from priorities.models import Assessment
from tests import site
from tests.inspections.records import PANEL, picture
from zoning.models import Zone


@pytest.fixture
def panel(wall):
    site.zone()
    return site.defect(wall, reference="panel")


@pytest.fixture
def draft(user):
    def compute(budget=50_000, pins=None, name="2027"):
        site.assessed()
        plan = Plan(created_by=user("authority"))
        services.save(plan, {"name": name, "budget": Decimal(budget)}, pins or {})
        assert computing.compute_next()
        return Plan.objects.get(pk=plan.pk)

    return compute


@pytest.fixture
def approve(user):
    return lambda plan: services.approve(plan, user("authority"))


def costs(plan):
    return {str(item): item.cost for item in plan.items.all()}


def states():
    return dict(Assessment.objects.values_list("defect__reference", "state"))


def edit(defect, **values):
    recording.save_defect(Defect.objects.get(pk=defect.pk), values)


def test_a_draft_waits_for_a_changed_zone_and_is_void_if_that_matters(wall, panel, draft, approve):
    far = site.barrier("W2", geometry=site.line((0, 900), (400, 900)))
    site.defect(far, reference="far")
    zone = site.zone("industrial", (0, 900, 400, 1100))
    plan = draft()
    zone.zone_class_id = "commercial"
    zone.save()
    with pytest.raises(services.PlanError, match="being computed"):
        approve(plan)
    site.assessed()
    with pytest.raises(services.PlanError, match="far changed"):
        approve(plan)


def test_a_new_urgent_leak_voids_a_draft_and_a_small_one_does_not(wall, panel, draft):
    plan = draft()
    site.assessed(site.defect(wall, "A115", 20, width_mm=400.0, centre_height_m=2.0))
    assert services.outdated(plan) is None
    large = site.defect(wall, station_m=380, reference="new", width_mm=3000.0, length_mm=16_000.0)
    assert site.assessed(large).priority == 1
    assert "new" in services.outdated(plan)


def test_a_hazard_that_came_in_during_the_computation_voids_it(wall, panel, draft, monkeypatch):
    select = choosing.select

    def select_and_report(plan):
        selection = select(plan)
        site.assessed(site.defect(wall, "130", 10, reference="post", safety_hazard=True))
        return selection

    monkeypatch.setattr(choosing, "select", select_and_report)
    assert "hazard has been reported since: post" in services.outdated(draft())


def test_a_defect_belongs_to_one_plan_until_it_is_taken_out(panel, draft, approve):
    edit(panel, safety_hazard=True)
    first, rival = draft(name="First"), draft()
    approve(first)
    repairs.decide(panel, {"state": "open", "reason": "Later"})
    with pytest.raises(services.PlanError, match="panel changed"):
        approve(rival)
    second = draft()
    assert (costs(second), second.figures["left_out"][0]["name"]) == ({}, "First")
    with pytest.raises(ValidationError, match='belongs to the plan "First"'):
        draft(pins={panel: True})

    services.take_out(first, panel, "Next year")
    approve(draft())
    assert services.advance(first, "ordered") == 0
    assert states() == {"panel": "planned"}


def test_damage_that_returns_after_a_verified_repair_can_be_planned(panel, draft, approve):
    plan = approve(draft())
    for state in ("repaired", "verified"):
        services.advance(plan, state)
    edit(panel, repaired_on=None)
    assert list(costs(draft())) == ["panel"]


def test_a_failed_repair_can_be_ordered_again(panel, draft, approve, logged_in):
    plan = approve(draft())
    services.advance(plan, "repaired")
    edit(panel, repaired_on=None)
    assert logged_in("authority").get(plan.get_absolute_url()).text.count("Mark as ordered") == 2
    assert services.advance(plan, "ordered") == 1
    assert states() == {"panel": "ordered"}


def test_frozen_documents_never_change(wall, panel, draft, approve, logged_in, pdf_text):
    photos.store(uuid4(), picture(), panel)
    plan, engineer = approve(draft()), logged_in("authority")

    def documents():
        address = f"/plans/{plan.uuid}.pdf"
        shapes = backdrops.of(plan, list(plan.items.all()), "W1").shapes
        return [pdf_text(engineer.get(address + query)) for query in ("", "?barrier=W1")], shapes

    before = documents()
    other = site.barrier("W2", name="Another wall", geometry=site.line((0, 90), (400, 90)))
    edit(panel, barrier=other, reference="renamed")
    photos.store(uuid4(), picture(), panel)
    recording.save_barrier(
        Barrier.objects.get(pk=wall.pk), {"reference": "X", "field_length_m": 5.0}
    )
    Zone.objects.all().delete()
    repairs.decide(panel, {"state": "repaired"})
    assert documents() == before


def test_a_tablet_cannot_withdraw_what_is_planned(tablet, draft, approve):
    site.zone()
    uuid = uuid4()
    tablet.deliver("defect", uuid, values=PANEL)
    services.advance(approve(draft()), "ordered")
    assert tablet.deliver("defect", uuid, withdrawn=True).status_code == 400
    assert Defect.objects.count() == 1


def test_marking_as_repaired_asks_takes_a_date_and_can_be_undone(
    wall, panel, draft, approve, logged_in
):
    second, third = (site.defect(wall, station_m=m, reference=str(m)) for m in (20, 380))
    plan, engineer = approve(draft()), logged_in("authority")
    act = f"/plans/{plan.uuid}/act/"
    engineer.post(act, {"action": "ordered"})
    edit(second, safety_hazard=True)
    asked = engineer.post(act, {"action": "repaired"}, follow=True)
    assert set(states().values()) == {"ordered"}
    ticked = [token for _defect, token, _doubted, is_ticked in asked.context["rows"] if is_ticked]
    assert len(ticked) == 2

    edit(third, safety_hazard=True)
    form = {"on": "2025-04-02", "defect": ticked}
    page = engineer.post(asked.request["PATH_INFO"], form, follow=True)
    assert "changed since: 380" in page.text
    assert states() == {"panel": "repaired", "20": "ordered", "380": "ordered"}
    assert Defect.objects.get(pk=panel.pk).repaired_on == dt.date(2025, 4, 2)

    for expected in ("ordered", "planned"):
        page = engineer.post(
            act, {"action": "undo", "step": page.context["last_step"].pk}, follow=True
        )
        assert states()["panel"] == expected


def test_the_api_repairs_nothing_that_has_changed_since_it_was_planned(
    wall, panel, draft, approve, api
):
    other = site.defect(wall, station_m=20, reference="other")
    plan, engineer = approve(draft()), api("authority")
    edit(other, safety_hazard=True)
    address = f"/api/v1/plans/{plan.uuid}/"
    answer = engineer.post(f"{address}advance/", {"to": "repaired", "on": "2025-04-02"})
    assert answer.json()["states"] == {"planned": 1, "repaired": 1}
    assert engineer.post(f"{address}undo/").json() == {"left": []}
    assert engineer.post(f"{address}undo/").status_code == 409


@pytest.mark.parametrize(("cancels", "state"), [(False, "ordered"), (True, "open")])
def test_a_withdrawn_plan_frees_its_defects(
    wall, panel, draft, approve, api, logged_in, pdf_text, cancels, state
):
    ordered = site.defect(wall, station_m=20, reference="other")
    plan, engineer = approve(draft()), api("authority")
    repairs.decide(ordered, {"state": "ordered"})
    address = f"/api/v1/plans/{plan.uuid}/"
    assert "reason" in engineer.post(f"{address}withdraw/", {"reason": " "}).json()["errors"]
    body = {"reason": "No money", "cancel_orders": cancels}
    assert engineer.post(f"{address}withdraw/", body).json()["status"] == "withdrawn"
    assert states() == {"panel": "open", "other": state}
    assert engineer.patch(address, {"budget": "1"}).json()["code"] == "plan_frozen"
    assert "No money" in pdf_text(engineer.get(f"{address}work-order/?barrier=W1"))
    assert "No money" in logged_in("viewer").get(plan.get_absolute_url()).text
    assert "panel" in costs(approve(draft()))


def test_priority_4_gets_money_only_if_pinned_or_part_of_a_larger_opening(wall, panel, draft):
    tiny = {"width_mm": 100.0, "centre_height_m": 2.05}
    apart = site.defect(wall, "A115", 206, reference="apart", **tiny)
    touching = site.defect(wall, "A115", 200, reference="touching", **tiny)
    assert [(each.priority, each.impact > 0) for each in site.assessed(apart, touching)] == [
        (4, True)
    ] * 2
    assert list(costs(draft())) == ["panel", "touching"]
    assert "apart" in costs(draft(pins={apart: True}))
    assert costs(draft(1500 + 1400 + 399)) == {}


def test_each_priority_1_that_is_left_out_is_named(wall, draft, logged_in):
    posts = [site.defect(wall, "130", n, reference=f"P{n}", safety_hazard=True) for n in (1, 2, 3)]
    plan = draft(4000, {posts[0]: False})
    causes = [(each["id"], each["cause"]) for each in plan.figures["left_out"]]
    assert causes == [("P1", "pinned_out"), ("P3", "budget")]
    assert "Left out, though of priority 1: P1 and P3." in notices.warnings(plan)
    assert "The budget does not reach." in logged_in("viewer").get(plan.get_absolute_url()).text


def test_an_opening_is_paid_for_once(wall, panel, draft, approve, user):
    site.defect(wall, reference="twin", safety_hazard=True)
    plan = approve(draft())
    assert costs(plan) == {"twin": 0, "panel": 1400}

    late = site.defect(wall, reference="late", length_mm=4100.0)
    assert costs(draft()) == {}
    services.advance(plan, "repaired")
    assert costs(draft()) == {}
    repairs.acknowledge(late, user("authority"))
    assert list(costs(draft())) == ["late"]


def test_what_a_rating_puts_in_priority_2_goes_before_more_impact(wall, panel, draft, logged_in):
    post = site.defect(wall, "120", station_m=20.0, reference="post", durability=3)
    for defect in (panel, post):
        repairs.decide(defect, {"cost": Decimal(10_000)})
    assert site.assessed(panel).priority == site.assessed(post).priority == 2
    (item,) = draft(15_000).items.all()
    assert (item.defect, item.as_planned().durability) == (post, 3)
    assert "What a rating puts" in logged_in("authority").get(item.plan.get_absolute_url()).text
