"""A file is checked without a lock, so the register can change before it is stored."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from exchange import spool
from exchange.problems import InputError
from inspections import services
from inspections.models import Conflict, Defect
from operations.imports import loading
from tests import site
from tests.operations import town
from zoning.models import Building

pytestmark = pytest.mark.django_db

LIST = "id,barrier,code,station_m,note\nD1,W1,130,300,old\n"
HOUSES = site.geojson((site.box(0, 20, 10, 30), {}))


@pytest.fixture
def checked(wall, source):
    """Checks a file, and returns what stores it."""

    def check(kind, name, content):
        ready = loading.check(kind, read := source(name, content))
        return lambda: loading.store(kind, read, ready)

    return check


@pytest.mark.parametrize(
    ("kind", "name", "content"),
    [
        ("defects", "a.csv", LIST + "D2,W1,A114,20,\n"),
        ("barriers", "a.geojson", site.geojson((site.line(), {"id": "W1", "height_m": 5}))),
        ("buildings", "a.geojson", HOUSES),
        ("osm", "a.osm", town.xml()),
    ],
    ids=lambda each: each[:9],
)
def test_checking_only_reads(wall, checked, kind, name, content):
    site.defect(wall, "130", 299, reference="D1")
    with CaptureQueriesContext(connection) as queries:
        checked(kind, name, content)
    assert {each["sql"].split()[0] for each in queries} == {"SELECT"}
    assert not any(" FOR " in each["sql"] for each in queries)


def test_a_list_of_many_parts_is_stored_whole_and_its_ids_are_compared(checked, monkeypatch):
    monkeypatch.setattr(spool, "AT_ONCE", 3)
    content = LIST + "".join(f"D{each},W1,130,{each},\n" for each in range(2, 11))
    assert checked("defects", "a.csv", content)().created == Defect.objects.count() == 10
    assert checked("defects", "a.csv", content)().unchanged == 10
    with pytest.raises(InputError, match="row 12, column id"):
        checked("defects", "a.csv", content + "D1,W1,130,300,\n")


def test_an_id_that_is_taken_meanwhile_is_not_overwritten(wall, checked):
    store = checked("defects", "a.csv", LIST)
    site.defect(wall, "270", 20, reference="D1")
    with pytest.raises(InputError, match="the stored D1 is"):
        store()
    assert Defect.objects.get().station_m == 20


def test_a_wall_that_is_shortened_meanwhile_is_looked_at_again(wall, checked):
    store = checked("defects", "a.csv", LIST)
    services.save_barrier(wall, {"geometry": site.line((0, 0), (100, 0))})
    with pytest.raises(InputError, match="past the end"):
        store()


def test_a_value_that_is_edited_meanwhile_becomes_a_conflict(checked):
    checked("defects", "a.csv", LIST)()
    store = checked("defects", "a.csv", LIST.replace("old", "from the file"))
    services.save_defect(Defect.objects.get(), {"note": "from the desk"})
    assert store().conflicts == Conflict.objects.count() == 1
    assert Defect.objects.get().note == "from the desk"


def test_two_imports_that_are_checked_at_once_give_one_layer(checked):
    for store in [checked("buildings", "a.geojson", HOUSES) for _ in range(2)]:
        store()
    assert Building.objects.count() == 1
