import datetime as dt

import pytest

from catalog.models import Material
from inspections import services
from priorities import sources, tasks
from priorities.models import Assessment, MethodSettings
from priorities.queue import batches, staleness
from tests import site
from zoning.models import Layer, Zone, ZoneClass


def edit(instance, **values):
    for name, value in values.items():
        setattr(instance, name, value)
    instance.save()


CHANGES = {
    "new neighbour": lambda wall, other: site.defect(wall, station_m=190),
    "leak in the next wall": lambda wall, other: site.defect(
        site.barrier("W2", geometry=site.line((150, 60), (250, 60)), road_side="left"), station_m=50
    ),
    "neighbour repaired": lambda wall, other: edit(other, repaired_on=dt.date(2025, 1, 1)),
    "neighbour moved away": lambda wall, other: edit(other, station_m=398),
    "neighbour deleted": lambda wall, other: other.delete(),
    "wall raised": lambda wall, other: edit(wall, height_m=6),
    "house built": lambda wall, other: site.building(),
    "zone reclassified": lambda wall, other: edit(Zone.objects.get(), zone_class_id="mixed"),
    "layer deleted": lambda wall, other: Layer.objects.get().delete(),
    "weight": lambda wall, other: edit(ZoneClass.objects.get(key="residential"), weight=2),
    "thickness": lambda wall, other: edit(Material.objects.get(key="metal"), thickness_mm=60),
    "spectrum": lambda wall, other: edit(MethodSettings.current(), spectrum="steady_traffic"),
}


@pytest.mark.parametrize("change", CHANGES)
def test_a_change_reassesses_what_it_touches(wall, change):
    site.zone()
    defect = site.defect(wall, "A104", width_mm=20, length_mm=4000, centre_height_m=2)
    other = site.defect(wall, station_m=210)
    before = site.assessed(defect).impact
    CHANGES[change](wall, other)
    kept = site.assessed(defect).impact
    Assessment.objects.mark_stale()
    assert site.assessed(defect).impact == kept != before


def test_a_change_leaves_distant_results_alone(db):
    wall = site.barrier(geometry=site.line((0, 0), (2000, 0)))
    far = site.defect(wall, station_m=1900)
    site.assessed()
    site.defect(wall, station_m=100)
    staleness.spread()
    assert not Assessment.objects.get(defect=far).is_stale


def test_a_result_for_an_older_version_is_dropped(wall):
    defect = site.defect(wall, tau=1)
    staleness.spread()
    batch = batches.claim(batches.waiting())
    results = batches.compute(batch)
    services.save_defect(defect, {"tau": 0.5})
    batches.store(batch, results)
    assert Assessment.objects.get().status == "pending"
    assert site.assessed(defect).tau == 0.5


def test_a_claimed_batch_is_not_handed_out_twice(wall):
    defect = site.defect(wall)
    assert list(batches.claim(batches.waiting())) == [defect.pk]
    assert not batches.claim(batches.waiting())


def test_a_defect_that_raises_is_shown_as_failed_and_the_others_go_on(wall, monkeypatch):
    site.zone()
    bad = site.defect(wall, "A115", width_mm=50, centre_height_m=1)
    good = site.defect(wall, station_m=210, tau=1)
    monkeypatch.setattr(sources.mechel, "band_transmission", lambda channel: 1 / 0)
    assert [each.status for each in site.assessed(bad, good)] == ["failed", "assessed"]
    monkeypatch.undo()
    staleness.retry_failed()
    assert site.assessed(bad).status == "assessed"


def test_a_transaction_wakes_a_worker_once_and_only_on_commit(
    db, django_capture_on_commit_callbacks, monkeypatch
):
    sent = []
    monkeypatch.setattr(tasks.assess_stale, "delay", lambda: sent.append("assess"))
    with django_capture_on_commit_callbacks() as callbacks:
        wall = site.barrier()
        site.defect(wall)
        site.defect(wall)
    assert not sent
    for callback in callbacks:
        callback()
    assert sent == ["assess"]
    assert {each.status for each in Assessment.objects.all()} == {"pending"}
