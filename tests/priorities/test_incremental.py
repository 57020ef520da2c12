"""After any edits, the list that was kept up is the one that a fresh start gives."""

import datetime as dt

import pytest
from django.db import transaction
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from inspections import services
from inspections.models import Defect
from priorities import ranking, receivers
from priorities.models import METHOD_VERSION, Assessment, Exposure, StaleArea
from priorities.queue import batches, staleness
from tests import site
from zoning.models import Building, Zone


def change(defects, pick, **values):
    if defect := defects.order_by("pk")[pick:].first():
        services.save_defect(defect, values)


def remove(rows, pick):
    if row := rows.order_by("pk")[pick:].first():
        row.delete()


EDITS = {
    "log": lambda wall, x, n: site.defect(wall, station_m=x, width_mm=100.0 + 300 * n),
    "log a gap": lambda wall, x, n: site.defect(
        wall, "A104", x, width_mm=20.0, length_mm=4000.0, centre_height_m=2.0
    ),
    "move": lambda wall, x, n: change(Defect.objects, n, station_m=float(x)),
    "widen": lambda wall, x, n: change(Defect.objects, n, width_mm=float(x)),
    "repair": lambda wall, x, n: change(Defect.objects, n, repaired_on=dt.date(2025, 1, 1)),
    "delete": lambda wall, x, n: remove(Defect.objects, n),
    "raise": lambda wall, x, n: services.save_barrier(wall, {"height_m": 3.0 + n}),
    "flip": lambda wall, x, n: services.save_barrier(wall, {"road_side": ["left", "right"][n % 2]}),
    "traffic": lambda wall, x, n: services.save_barrier(
        wall, {"dtv": 20 * x, "road_class": "federal"}
    ),
    "build": lambda wall, x, n: site.building((x, 8 + 30 * n, x + 12, 20 + 30 * n)),
    "demolish": lambda wall, x, n: remove(Building.objects, n),
    "zone": lambda wall, x, n: site.zone(["sensitive", "mixed"][n % 2], (x, 0, x + 150, 90)),
    "unzone": lambda wall, x, n: remove(Zone.objects, n),
}
# After an edit the worker does nothing, one batch, or everything.
steps = st.tuples(
    st.sampled_from(list(EDITS)),
    st.booleans(),
    st.integers(5, 695),
    st.integers(0, 3),
    st.integers(0, 2),
)


def state():
    rows = [
        (row.defect.pk, row.rank, row.assessment.status, row.assessment.priority, row.reason)
        for row in ranking.all_rows()
    ]
    reached = set(Exposure.objects.values_list("assessment", "building"))
    return rows, reached, [each.impact or 0 for each in ranking.in_order()]


@settings(max_examples=15, phases=[Phase.generate])
@given(st.lists(steps, min_size=3, max_size=10))
@pytest.mark.django_db
def test_the_kept_list_equals_one_from_scratch(sequence):
    with transaction.atomic():
        walls = [
            site.barrier("W1", geometry=site.line((0, 0), (700, 0)), height_m=5),
            site.barrier(
                "W2", geometry=site.line((0, 130), (350, 120), (700, 150)), road_side="left"
            ),
        ]
        site.zone(bounds=(0, 0, 500, 120))
        site.assessed(*(site.defect(wall, station_m=x) for wall in walls for x in (100, 330, 600)))
        for name, which, x, n, work in sequence:
            EDITS[name](walls[which], x, n)
            if work == 1:
                next(batches.assess_all(), None)
            elif work == 2:
                site.assessed()
        site.assessed()
        *kept, impacts = state()

        for defect in Defect.objects.all():
            staleness.reset(defect)
        site.assessed()
        assert state() == (*kept, pytest.approx(impacts, rel=1e-7))
        transaction.set_rollback(True)


def test_a_large_area_is_marked_in_parts_and_an_edit_goes_first(db, monkeypatch):
    monkeypatch.setattr(staleness, "_MARKS_AT_ONCE", 2)
    walls = [
        site.barrier(f"W{km}", geometry=site.line((1000 * km, 0), (1000 * km + 400, 0)))
        for km in (0, 30, 60, 90)
    ]
    defects = [site.defect(wall, station_m=x) for wall in walls for x in (100, 200)]
    site.assessed()
    site.zone(bounds=(0, 0, 91_000, 200))
    assert staleness.spread()
    assert StaleArea.objects.exists()
    assert not Assessment.objects.stale().exists()

    services.save_defect(defects[2], {"width_mm": 500.0})
    while staleness.spread():
        pass
    assert Assessment.objects.stale().count() == 8
    assert batches.claim(batches.waiting()).keys() == {defects[2].pk, defects[3].pk}


@pytest.mark.parametrize("waiting_changes", [0, 2])
def test_an_upgrade_reassesses_the_results_of_an_earlier_method(wall, waiting_changes):
    site.assessed(site.defect(wall))
    Assessment.objects.update(method_version=METHOD_VERSION - 1)
    for _ in range(waiting_changes):
        receivers.on_setting_change()
    receivers.on_migrate("default")
    site.assessed()
    assert Assessment.objects.get().method_version == METHOD_VERSION
