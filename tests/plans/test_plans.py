from decimal import Decimal

import pytest
from django.db.models import Sum

from inspections import services as recording
from inspections.models import Defect
from plans import choosing, computing, rates, services
from plans.models import Plan, PlanningSettings, Rate
from priorities import repairs
from priorities.models import Assessment
from tests import site

HOLE = {"width_mm": 700, "centre_height_m": 2}


@pytest.fixture
def defects(wall):
    """With the placeholder rates: 2,500 for the post, 1,400 for the panel, 400 for each hole."""
    site.zone()
    found = {
        "post": site.defect(wall, "130", 20, reference="post", safety_hazard=True),
        "panel": site.defect(wall, reference="panel", note="Přední łata"),
        "hole": site.defect(wall, "A115", 206, reference="hole", **HOLE),
        "graffiti": site.defect(wall, "270", reference="graffiti"),
        "unmeasured": site.defect(wall, "260", reference="unmeasured"),
    }
    site.assessed()
    return found


@pytest.fixture
def engineer(api):
    return api("authority")


@pytest.fixture
def plan_for(defects, engineer):
    def compute(budget, **more):
        created = engineer.post("/api/v1/plans/", {"name": "2027", "budget": budget, **more}).json()
        assert created["status"] == "computing"
        assert computing.compute_next()
        return Plan.objects.get(uuid=created["uuid"])

    return compute


def chosen(plan):
    return [str(item) for item in plan.items.all()]


def url(plan, action=""):
    return f"/api/v1/plans/{plan.uuid}/{action}"


@pytest.mark.parametrize(
    ("code", "values", "cost"),
    [
        ("A114", {}, ("1400.00", "placeholder")),
        ("A104", {"width_mm": 5, "length_mm": 3333}, ("199.98", "placeholder")),
        ("260", {}, ("350.00", "unmeasured")),
        ("270", {}, ("400.00", "placeholder")),
    ],
)
def test_a_cost_is_the_rate_times_the_quantity(wall, code, values, cost):
    found = rates.cost_of(site.defect(wall, code, **values), Rate.objects.in_bulk())
    assert (str(found.amount), found.basis) == cost


@pytest.mark.parametrize(
    ("budget", "expected", "cost"),
    [
        ("99999", ["post", "panel", "hole"], "5800.00"),
        ("5400", ["post", "panel"], "5400.00"),
        ("5399.99", ["post", "hole"], "4400.00"),
        ("0", [], "0.00"),
    ],
)
def test_hazards_come_first_and_the_closure_is_paid_once(plan_for, budget, expected, cost):
    plan = plan_for(budget)
    assert (chosen(plan), plan.figures["chosen"]["cost"], plan.figures["gap"]) == (
        expected,
        cost,
        0,
    )


def test_the_plan_says_what_it_could_not_cover_or_had_to_assume(plan_for, engineer):
    warnings = " ".join(engineer.get(url(plan_for("3000"))).json()["warnings"])
    assert (
        "does not cover the safety hazards. Left out: 1. All of them would cost 4,000.00"
        in warnings
    )
    assert "placeholder rates" in warnings
    assert "no priority yet: 1" in warnings


def test_the_real_effect_is_what_the_list_loses_once_the_plan_is_repaired(plan_for, engineer):
    plan = plan_for("5400")
    figures = plan.figures["chosen"]
    assert figures["removed"] > 1.03 * figures["shares"]
    engineer.post(url(plan, "approve/"))
    assert engineer.post(url(plan, "advance/"), {"to": "repaired"}).json()["states"] == {
        "repaired": 2
    }
    site.assessed()
    after = Assessment.objects.aggregate(total=Sum("impact"))["total"]
    assert plan.figures["impact_before"] - after == pytest.approx(figures["removed"], rel=1e-6)


def test_a_plan_follows_the_list_where_that_really_removes_more(defects, plan_for, monkeypatch):
    assert chosen(plan_for("99999")) == ["post", "panel", "hole"]
    other = site.defect(defects["hole"].barrier, "A115", 194, reference="other", **HOLE)
    site.assessed()
    # The panel heads the list, but for its price the two holes have the larger shares.
    repairs.decide(defects["panel"], {"cost": Decimal(800)})
    share = Assessment.objects.get(defect=defects["panel"]).impact
    Assessment.objects.filter(defect__in=[other, defects["hole"]]).update(impact=0.6 * share)
    real = {frozenset({"panel"}): 20.0, frozenset({"hole", "other"}): 10.0}

    def removed(keys, _still_wanted):
        names = Defect.objects.filter(pk__in=keys, safety_hazard=False)
        return real[frozenset(names.values_list("reference", flat=True))]

    monkeypatch.setattr(computing.effect, "removed_impact", removed)
    plan = plan_for("4800")
    assert (chosen(plan), plan.figures["follows_the_list"]) == (["post", "panel"], True)


def test_pins_bind_the_choice(plan_for, defects, engineer):
    pins = {"pinned_in": [defects["unmeasured"].uuid], "pinned_out": [defects["post"].uuid]}
    plan = plan_for("99999", **pins)
    assert chosen(plan) == ["panel", "hole", "unmeasured"]
    assert "pinned out: 1" in engineer.get(url(plan)).json()["warnings"][0]
    engineer.patch(url(plan), {"budget": "100", "pinned_out": []})
    computing.compute_next()
    answer = engineer.get(url(plan)).json()
    assert (answer["status"], answer["pinned_out"]) == ("failed", [])
    assert "pinned repairs alone cost 1,850.00" in answer["warnings"][0]


def test_an_approved_plan_is_frozen_and_its_defects_are_not_planned_twice(
    plan_for, defects, engineer
):
    plan, rival = plan_for("5400"), plan_for("5400")
    assert (
        engineer.post(url(plan, "advance/"), {"to": "ordered"}).json()["code"]
        == "plan_not_approved"
    )
    assert engineer.post(url(plan, "approve/")).json()["approved_by"] == "authority"
    before = engineer.get(url(plan)).json(), engineer.get(url(plan, "items/")).json()
    assert engineer.post(url(rival, "approve/")).json()["code"] == "plan_outdated"
    assert chosen(plan_for("99999")) == ["hole"]

    Rate.objects.update(amount=1)
    recording.save_defect(Defect.objects.get(reference="panel"), {"width_mm": 200})
    site.assessed()
    refusals = engineer.patch(url(plan), {"budget": "1"}), engineer.delete(url(plan))
    assert {(each.status_code, each.json()["code"]) for each in refusals} == {(409, "plan_frozen")}
    assert (engineer.get(url(plan)).json(), engineer.get(url(plan, "items/")).json()) == before


@pytest.mark.parametrize(
    "change",
    [
        lambda found: repairs.decide(found["panel"], {"cost": Decimal(9)}),
        lambda found: found["panel"].delete(),
        lambda found: PlanningSettings.objects.update(setup_cost=9000),
        lambda found: site.defect(found["post"].barrier, "130", 390, safety_hazard=True),
    ],
    ids=["cost", "deleted", "set-up cost", "new hazard"],
)
def test_a_draft_whose_figures_no_longer_hold_is_not_approved(plan_for, defects, engineer, change):
    plan = plan_for("99999")
    change(defects)
    assert engineer.post(url(plan, "approve/")).json()["code"] == "plan_outdated"


def test_a_change_during_the_computation_wins(defects, user, monkeypatch):
    plan = services.save(
        Plan(created_by=user("authority")), {"name": "x", "budget": Decimal(99999)}
    )
    select = choosing.select

    def interrupted(claimed):
        services.save(plan, {"budget": Decimal(4000)})
        monkeypatch.undo()
        return select(claimed)

    monkeypatch.setattr(choosing, "select", interrupted)
    computing.compute_next()
    assert not chosen(plan)
    computing.compute_next()
    assert chosen(plan) == ["post"]


def test_the_pdfs_hold_reasons_method_and_foreign_letters(plan_for, engineer, pdf_text):
    plan = plan_for("5400", name="Plán údržby – część 1")
    text = pdf_text(engineer.get(url(plan, "pdf/"), headers={"Accept": "application/pdf"}))
    for expected in (
        plan.name,
        "5,400.00",
        "comes before all noise",
        "Method and limits",
        "Residential",
    ):
        assert expected in text
    order = pdf_text(engineer.get(url(plan, "work-order/?barrier=W1")))
    assert "Přední łata" in order
    assert "has not been approved" in order
    assert "€" not in order


def test_entering_an_amount_ends_a_placeholder(logged_in):
    client = logged_in("authority")
    page = client.get("/rates/").context
    forms = [page["settings"], *page["rows"]]
    data = {field.html_name: field.value() for form in forms for field in form if field.value()}
    assert client.post("/rates/", data | {"A114-amount": "1.234,50"}).status_code == 302
    assert list(Rate.objects.filter(is_placeholder=False).values_list("code", "amount")) == [
        ("A114", Decimal("1234.50"))
    ]
    assert PlanningSettings.current().setup_is_placeholder
