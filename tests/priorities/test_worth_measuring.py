import pytest

from inspections import services
from inspections.models import Measurement
from priorities import repairs
from priorities.queue import sureness
from tests import site

SLIT = {
    "shape": "horizontal_slit",
    "width_mm": 150.0,
    "length_mm": 10_000.0,
    "centre_height_m": 1.5,
}


@pytest.fixture(autouse=True)
def _a_house(wall):
    site.building(storeys=1, zone_class_id="residential")


def checked(defect):
    site.assessed(defect)
    while sureness.check_next():
        pass
    return site.assessed(defect)


def test_a_doubt_between_two_priorities_that_both_wait_is_not_worth_measuring(wall):
    site.zone()
    result = checked(site.defect(wall, width_mm=100.0, length_mm=1000.0))
    assert (result.sureness["priorities"], result.worth_measuring) == ([3, 4], False)


def test_an_open_panel_needs_only_a_tape_and_an_assumed_height(wall):
    panel = site.defect(wall, width_mm=400.0)
    assert checked(panel).sureness["to_measure"] == ["size"]
    services.save_barrier(wall, {"height_assumed": True})
    assert checked(panel).to_measure == ["the leak's size, with a tape", "the wall's height"]


def test_a_corrected_size_ends_it(wall):
    panel = site.defect(wall, width_mm=400.0)
    assert checked(panel).worth_measuring
    services.save_defect(panel, {"width_mm": 405.0})
    assert not checked(panel).worth_measuring


def test_a_measurement_ends_it(wall):
    slit = site.defect(wall, "A104", **SLIT)
    assert checked(slit).sureness["to_measure"] == ["size", "tau"]
    Measurement.objects.create(defect=slit, si_damaged_db=[3.2] * 18, si_intact_db=[30.0] * 18)
    slit.announce()
    result = checked(slit)
    assert (result.tau_source, result.worth_measuring) == ("measured", False)
    assert result.sureness["priorities"][0] == 2 < result.sureness["priorities"][-1]


@pytest.mark.parametrize(
    "decision", [{"state": "ordered"}, {"priority": 1, "priority_reason": "Council"}]
)
def test_a_decision_ends_it(wall, decision):
    panel = site.defect(wall, width_mm=400.0)
    assert checked(panel).worth_measuring
    repairs.decide(panel, decision)
    assert not checked(panel).worth_measuring
