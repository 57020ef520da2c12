"""Sections that an inspector changes on a tablet, while others change the wall."""

from itertools import pairwise

import pytest

from inspections import conflicts, services
from inspections.models import Barrier, Conflict
from tests import site

GLASS = {"start_m": 20, "end_m": 60, "material": "transparent"}
WOOD = {"start_m": 100, "end_m": 140, "material": "wood"}
HIGH = {"start_m": 200, "end_m": 240, "height_m": 6}


def send(tablet, before, after, **values):
    """From a copy with the wall's first line."""

    def places(sections):
        ends = ([site.point(each[name], 0) for name in ("start_m", "end_m")] for each in sections)
        return [[{"lat": end.y, "lon": end.x} for end in pair] for pair in ends]

    return tablet.deliver(
        "barrier",
        values={"sections": after, **values},
        before={"sections": before, **dict.fromkeys(values)},
        section_places=places(after),
        before_section_places=places(before),
    )


def change(**values):
    services.save_barrier(Barrier.objects.get(), values)


def stored():
    return Barrier.objects.get().sections


def test_sections_are_added_changed_and_removed_one_edit_after_another(tablet):
    before = []
    for after in ([GLASS], [GLASS, WOOD], [GLASS | {"end_m": 60.05}, WOOD], [WOOD], []):
        assert send(tablet, before, after).status_code == 201
        assert stored() == after
        before = after
    assert Barrier.history.first().history_user == tablet.user


def test_what_a_colleague_has_changed_elsewhere_stays(tablet):
    change(sections=[WOOD | {"thickness_mm": 40}, HIGH])
    assert send(tablet, [WOOD], [GLASS, WOOD], field_length_m=5).status_code == 201
    assert stored() == [GLASS, WOOD | {"thickness_mm": 40}, HIGH]
    assert Barrier.objects.get().field_length_m == 5


@pytest.mark.parametrize(
    ("before", "after", "colleagues"),
    [
        ([], [GLASS], [WOOD | {"start_m": 50}]),
        ([GLASS], [], [GLASS | {"thickness_mm": 15}]),
        ([GLASS], [GLASS | {"end_m": 80}], []),
    ],
    ids=["both added", "removed what was changed", "changed what was removed"],
)
def test_two_changes_to_one_length_of_wall_go_to_an_engineer(tablet, before, after, colleagues):
    change(sections=colleagues)
    assert send(tablet, before, after).status_code == 409
    assert (stored(), Conflict.objects.get().values) == (colleagues, {"sections": after})


def test_the_same_change_by_two_people_is_no_conflict(tablet):
    change(sections=[GLASS])
    assert send(tablet, [WOOD], [GLASS]).status_code == 201
    assert stored() == [GLASS]


def test_an_edit_keeps_its_place_on_a_line_that_was_reversed_and_lengthened(tablet):
    change(sections=[WOOD])
    change(geometry=site.line((450, 0), (0, 0)))
    after = [GLASS | {"end_m": 100}, WOOD | {"thickness_mm": 40}]
    assert send(tablet, [WOOD], after).status_code == 201
    assert stored() == [
        {"start_m": 310, "end_m": 350, "material": "wood", "thickness_mm": 40},
        {"start_m": 350, "end_m": 430, "material": "transparent"},
    ]


def test_a_section_that_the_line_no_longer_reaches_is_refused_unless_it_was_left_alone(tablet):
    change(sections=[HIGH])
    change(geometry=site.line((0, 0), (90, 0)))
    assert "no longer reaches" in send(tablet, [HIGH], [WOOD, HIGH]).text
    assert send(tablet, [HIGH], [GLASS, HIGH]).status_code == 201
    assert stored() == [GLASS]


@pytest.mark.parametrize(
    ("is_assumed", "before", "after", "status"),
    [
        (True, [], [HIGH], 201),
        (False, [], [HIGH], 409),
        (False, [], [HIGH | {"height_m": 4}], 201),
        (True, [HIGH], [], 409),
        (False, [HIGH], [HIGH | {"end_m": 260}], 409),
        (False, [HIGH], [HIGH | {"material": "wood"}], 201),
    ],
)
def test_a_surveyed_height_changes_only_with_an_engineer(tablet, is_assumed, before, after, status):
    change(sections=before, height_assumed=is_assumed)
    assert send(tablet, before, after).status_code == status
    assert stored() == (after if status == 201 else before)


def test_one_decision_takes_all_that_waits_and_undoes_nothing_since(tablet, user):
    lower = {"start_m": 300, "end_m": 340, "height_m": 3}
    lists = [[], [HIGH], [HIGH, lower], [GLASS, HIGH, lower]]
    assert [send(tablet, *pair).status_code for pair in pairwise(lists)] == [409, 409, 201]
    assert stored() == [GLASS]
    conflicts.decide(Conflict.objects.get().pk, Conflict.Decision.TAKEN, user("authority"))
    assert stored() == lists[-1]


def test_a_section_that_is_taken_back_no_longer_waits(tablet):
    send(tablet, [], [HIGH])
    assert send(tablet, [HIGH], []).status_code == 201
    assert (stored(), Conflict.objects.count()) == ([], 0)


@pytest.mark.parametrize(
    ("members", "field"),
    [
        ({"values": {"sections": "glass"}}, "sections"),
        ({"values": {"sections": [HIGH | {"height_m": 99}]}}, "sections"),
        ({"values": {"sections": [HIGH | {"end_m": 900}]}}, "sections"),
        ({"values": {"sections": []}, "before": {"sections": [{}]}}, "sections"),
        (
            {"values": {"sections": []}, "section_places": [[{"lat": 50, "lon": 9}] * 2]},
            "section_places",
        ),
    ],
)
def test_sections_that_cannot_be_are_refused_and_reach_no_engineer(tablet, members, field):
    response = tablet.deliver("barrier", **members)
    assert (response.status_code, list(response.json()["errors"])) == (400, [field])
    assert not Conflict.objects.exists()
