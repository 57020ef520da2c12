"""Plans that go by what repairs gain on the real site."""

import pytest
from django.db.models import Sum

from inspections import services as recording
from plans import computing, services, site_effect
from plans.models import Plan
from priorities import repairs
from priorities.models import SiteResult
from priorities.queue import site_results
from tests import site

TRAFFIC = {"road_class": "motorway", "dtv": 60_000}
# With the placeholder rates this pays for one lane closure and one hole.
ONE_REPAIR = "1900"


def hole_at_a_house(name, north, width_mm=1400, traffic=TRAFFIC, **house):
    wall = site.barrier(name, geometry=site.line((0, north), (400, north)), **traffic)
    site.building((196, north + 8, 204, north + 16), storeys=1, **house)
    return site.defect(wall, "A115", reference=name, width_mm=width_mm, centre_height_m=2)


def compute_figures():
    site.assessed()
    list(site_results.compute_all())


@pytest.fixture
def leaks(db):
    """By the worst case: `unknown`, `quiet`, `busy`. They are all of priority 2."""
    site.zone(bounds=(0, 0, 400, 3500))
    found = {
        "unknown": hole_at_a_house("unknown", 0, traffic={}, occupants=30),
        "quiet": hole_at_a_house("quiet", 1500, traffic=TRAFFIC | {"dtv": 200}, occupants=20),
        "busy": hole_at_a_house("busy", 3000, occupants=10),
    }
    compute_figures()
    return found


@pytest.fixture
def engineer(api):
    return api("authority")


@pytest.fixture
def plan_for(engineer):
    def compute(aim, budget=ONE_REPAIR):
        created = engineer.post("/api/v1/plans/", {"name": "2027", "budget": budget, "aim": aim})
        computing.compute_next()
        return Plan.objects.get(uuid=created.json()["uuid"])

    return compute


def chosen(plan):
    return [str(item) for item in plan.items.all()]


def totals():
    return SiteResult.objects.aggregate(**{f"all_{name}": Sum(name) for name in SiteResult.FIGURES})


def test_each_aim_buys_another_repair(leaks, plan_for):
    assert {aim: chosen(plan_for(aim)) for aim in Plan.Aim.values} == {
        "impact": ["unknown"],
        "site_impact": ["quiet"],
        "annoyed": ["busy"],
        "sleep_disturbed": ["busy"],
    }


def test_a_leak_without_figures_gets_what_is_left_and_the_plan_says_so(leaks, plan_for, engineer):
    assert chosen(plan_for("site_impact", "3800")) == ["quiet", "busy"]
    plan = plan_for("site_impact", "5700")
    assert chosen(plan) == ["unknown", "quiet", "busy"]
    shown = engineer.get(f"/api/v1/plans/{plan.uuid}/").json()
    assert "without figures on site: 1 (no traffic data: 1)" in " ".join(shown["warnings"])
    on_site = shown["figures"]["chosen"]["site"]
    assert (on_site["counted"], on_site["missing"]) == (2, {"no_traffic": 1})
    assert on_site["shares"]["site_impact"] == pytest.approx(totals()["all_site_impact"])
    assert plan.figures["curve"][-1]["chosen"] == pytest.approx(totals()["all_site_impact"])
    first = engineer.get(f"/api/v1/plans/{plan.uuid}/items/").json()["results"][0]
    assert (first["site_impact"], first["site_status"]) == (None, "no_traffic")


def test_priority_1_goes_first_even_without_figures(leaks, plan_for):
    repairs.decide(leaks["unknown"], {"priority": 1, "priority_reason": "A promise"})
    compute_figures()
    plan = plan_for("annoyed")
    assert chosen(plan) == ["unknown"]
    assert plan.figures["chosen"]["site"] == {
        "counted": 0,
        "missing": {"no_traffic": 1},
        "shares": None,
    }


def test_without_any_traffic_it_goes_by_the_worst_case_and_says_so(db, plan_for, logged_in):
    site.zone()
    hole_at_a_house("unknown", 0, traffic={})
    compute_figures()
    plan = plan_for("annoyed")
    assert chosen(plan) == ["unknown"]
    assert "could not follow its aim" in logged_in("authority").get(plan.get_absolute_url()).text


def test_the_real_gain_is_what_the_list_loses_once_the_plan_is_repaired(db, plan_for, engineer):
    site.zone()
    first = hole_at_a_house("first", 0, occupants=10)
    site.defect(first.barrier, "A115", 203, width_mm=1200, centre_height_m=2)
    compute_figures()
    before, plan = totals(), plan_for("site_impact")
    figures = plan.figures["chosen"]["site"]
    assert figures["gained"]["site_impact"] < 0.98 * figures["shares"]["site_impact"]
    engineer.post(f"/api/v1/plans/{plan.uuid}/approve/")
    progress = engineer.post(f"/api/v1/plans/{plan.uuid}/advance/", {"to": "repaired"}).json()
    assert progress["repaired_site_shares"] == figures["shares"]
    compute_figures()
    lost = {name.removeprefix("all_"): before[name] - now for name, now in totals().items()}
    assert lost == pytest.approx(figures["gained"], rel=1e-4)


def test_page_and_pdf_are_in_the_aims_unit(leaks, plan_for, logged_in, pdf_text, monkeypatch):
    client = logged_in("authority")

    def texts(plan):
        pdf = client.get(f"/api/v1/plans/{plan.uuid}/pdf/")
        return client.get(plan.get_absolute_url()).text, pdf_text(pdf)

    for text in texts(plan_for("annoyed", "5700")):
        assert "Fewest highly annoyed people" in text
        assert "each house was computed anew" in text
        assert "Repairs without figures on site" in text
        assert "Impact removed (person-dB)" not in text
    monkeypatch.setattr(site_effect, "TIME_LIMIT_S", 0)
    for text in texts(plan_for("annoyed")):
        assert "(summed shares)" in text
        assert "took too long to compute" in text

    earlier = plan_for("impact")
    del earlier.figures["aim"]
    for way in ("chosen", "down_the_list", "all", "hazards"):
        del earlier.figures[way]["site"]
    earlier.save()
    for text in texts(earlier):
        assert "Impact removed (person-dB)" in text
        assert not any(words in text for words in ("on site", "Aim", "(worst case)", "RLS-19"))


def test_it_waits_for_figures_and_goes_stale_when_they_change(leaks, plan_for, logged_in, user):
    draft, worst_case = plan_for("annoyed"), plan_for("impact")
    assert services.outdated(draft) is None
    recording.save_barrier(leaks["quiet"].barrier, {"dtv": 90_000})
    site.assessed()
    assert "figures on site are being computed" in services.outdated(draft)
    waiting = plan_for("annoyed")
    assert (
        "Leaks still to compute: 1" in logged_in("authority").get(waiting.get_absolute_url()).text
    )
    assert plan_for("impact").status == "draft"

    compute_figures()
    assert computing.compute_next()
    assert chosen(waiting) == ["quiet"]
    assert services.outdated(worst_case) is None
    with pytest.raises(services.PlanError, match="figures on site of quiet have changed"):
        services.approve(draft, user("authority"))


def test_the_form_sets_the_aim_and_keeps_it_if_none_is_sent(db, logged_in, engineer):
    client, values = logged_in("authority"), {"name": "2027", "budget": "100"}
    client.post("/plans/new/", values | {"aim": "annoyed"})
    client.post(f"{Plan.objects.get().get_absolute_url()}edit/", values | {"name": "2028"})
    assert Plan.objects.values_list("name", "aim").get() == ("2028", "annoyed")
    assert "aim" in engineer.post("/api/v1/plans/", values | {"aim": "votes"}).json()["errors"]
