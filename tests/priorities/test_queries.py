"""Pages and batches take a fixed number of queries, however many defects there are."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from priorities.models import Assessment
from priorities.queue import batches, staleness, sureness
from tests import site

QUERIES = {
    "/": 29,
    "/?page=99": 29,
    "/map/?view=8.99,49.99,9.02,50.02": 16,
    "/defects/{uuid}/": 31,
    "/overview/": 27,
    "/api/v1/priorities/": 7,
}


@pytest.fixture(params=[1, 4])
def defect(request, db):
    site.zone(bounds=(0, 0, 400, 900))
    for number in range(request.param):
        north = 200 * number
        wall = site.barrier(f"W{number}", geometry=site.line((0, north), (400, north)))
        site.building((195, north + 15, 205, north + 27))
        last = [site.defect(wall, station_m=190 + 4 * field) for field in range(1 + request.param)][
            -1
        ]
    site.assessed()
    return last


def test_each_page(defect, logged_in):
    client, counts = logged_in("authority"), {}
    client.get(defect.get_absolute_url())  # Fills Django's cache of content types.
    for path in QUERIES:
        with CaptureQueriesContext(connection) as queries:
            assert client.get(path.format(uuid=defect.uuid)).status_code == 200
        counts[path] = len(queries)
    assert counts == QUERIES


@pytest.mark.skipif(connection.vendor != "sqlite", reason="PostgreSQL scans any table this small")
def test_an_idle_sweep_reads_only_what_waits(db):
    assert "INDEX stale" in batches.waiting().explain()
    assert "INDEX sureness_to_compute" in sureness.waiting().order_by("sort_key").explain()


def test_a_batch(defect, django_assert_num_queries):
    Assessment.objects.mark_stale()
    with django_assert_num_queries(24):
        batch = batches.claim(batches.waiting())
        batches.store(batch, batches.compute(batch))
    assert staleness.is_current()
