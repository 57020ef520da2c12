from uuid import uuid4

import pytest

from inspections import photos, services
from inspections.models import Defect
from priorities import merging, repairs
from priorities.queue import sureness
from tests import site
from tests.inspections.records import picture


@pytest.fixture
def twins(wall):
    site.zone()
    return [
        site.defect(wall, reference="first"),
        site.defect(wall, station_m=200.3, length_mm=3900.0, reference="second"),
    ]


def test_one_panel_logged_twice_counts_once(wall, api):
    site.zone()
    site.building()
    panel, beside = site.defect(wall, reference="b"), site.defect(wall, station_m=220)
    alone = [each.impact for each in site.assessed(panel, beside)]
    again = site.defect(wall, reference="c")
    results = site.assessed(panel, beside, again)
    assert [each.impact for each in results] == pytest.approx([*alone, 0])
    row = api("viewer").get(f"/api/v1/priorities/{again.uuid}/").json()
    assert (row["duplicate_of"], row["priority"], row["status"]) == ("b", 4, "assessed")
    assert "same opening as b" in row["reason"]
    assert sureness.check_next()


@pytest.mark.parametrize(
    ("code", "values"),
    [
        ("A114", {"station_m": 204}),
        ("A114", {"station_m": 202.2}),
        ("A115", {"width_mm": 300, "centre_height_m": 1.5}),
    ],
)
def test_leaks_beside_or_inside_each_other_are_no_duplicates(wall, code, values):
    results = site.assessed(site.defect(wall), site.defect(wall, code, **values))
    assert [each.duplicate_of for each in results] == [None, None]


def test_a_duplicates_hazard_still_counts(twins):
    services.save_defect(twins[1], {"safety_hazard": True})
    result = site.assessed(twins[1])
    assert (result.duplicate_of, result.priority, result.impact) == (twins[0], 1, 0)


def test_a_dismissed_leak_hides_no_new_one(twins):
    alone = site.assessed(twins[0]).impact
    repairs.decide(twins[0], {"state": "dismissed", "reason": "Accepted"})
    result = site.assessed(twins[1])
    assert (result.duplicate_of, result.impact) == (None, pytest.approx(alone, rel=0.1))


def test_telling_them_apart_holds_until_one_changes(twins, api):
    body = {"other": twins[0].uuid}
    assert api("authority").post(f"/api/v1/repairs/{twins[1].uuid}/tell-apart/", body).data
    assert site.assessed(twins[1]).impact > 0
    services.save_defect(twins[1], {"length_mm": 3000.0})
    assert site.assessed(twins[1]).duplicate_of == twins[0]


def test_a_merge_keeps_both_histories_the_photos_and_the_hazard(twins, logged_in, api):
    first, second = twins
    repairs.decide(first, {"priority": 4, "priority_reason": "Harmless"})
    services.save_defect(second, {"safety_hazard": True, "note": "It swings"})
    photo = photos.store(uuid4(), picture(), second)
    site.assessed()
    engineer = logged_in("authority")
    assert "Probable duplicates: 1" in engineer.get("/").text
    assert "Merge into first" in engineer.get("/duplicates/?id=second").text
    form = {"first": first.uuid, "second": second.uuid, "keep": "first"}
    stale = engineer.post("/duplicates/decide/", form | {"versions": "1 1"}, follow=True)
    assert "changed meanwhile" in stale.text
    page = engineer.post("/duplicates/decide/", form | {"versions": "1 2"}, follow=True).text
    assert all(text in page for text in (str(photo.uuid), "It swings", "Merged into first"))
    assert [(each.priority, each.state) for each in site.assessed(*twins)] == [
        (1, "open"),
        (None, "dismissed"),
    ]
    assert len(api("viewer").get(f"/api/v1/photos/?defect={first.uuid}").json()["results"]) == 1

    repairs.decide(second, {"state": "open", "reason": "A slip"})
    assert Defect.objects.get(pk=second.pk).merged_into is None


def test_a_tablet_that_missed_the_merge_reaches_the_defect_that_stayed(twins, tablet):
    seen = tablet.seen(twins[1].uuid)
    merging.merge(twins[1], into=twins[0])
    values = seen | {"safety_hazard": True}
    tablet.deliver("defect", twins[1].uuid, values=values, before=seen, finding="remeasured")
    assert [each.priority for each in site.assessed(*twins)] == [1, None]
    assert twins[0].findings.count() == 1


def test_gone_for_the_merged_entry_does_not_close_the_one_that_stayed(twins, tablet):
    merging.merge(twins[1], into=twins[0])
    gone = {"values": {"repaired_on": "2025-05-05"}, "before": {"repaired_on": None}}
    tablet.deliver("defect", twins[1].uuid, finding="gone", **gone)
    assert site.assessed(*twins)[0].state == "open"
    assert twins[0].conflicts.get().values == gone["values"]


def test_the_planned_one_is_the_one_to_keep(twins, api):
    repairs.decide(twins[1], {"state": "ordered"})
    body = {"other": twins[0].uuid}
    refusal = api("authority").post(f"/api/v1/repairs/{twins[1].uuid}/merge/", body)
    assert "the one to keep" in refusal.text
