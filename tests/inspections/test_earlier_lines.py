"""A running list of defects after its wall has got another line."""

import pytest

from exchange.problems import InputError
from inspections import services
from inspections.importing import import_defects
from inspections.models import Defect
from tests import site

HEAD = "id,barrier,station_m,code\n"
OLD, NEW = "D1,W1,30,130\n", "D2,W1,50,130\n"
BACKWARDS = site.line((400, 0), (0, 0))


@pytest.fixture
def load(source):
    return lambda text: import_defects(source("list.csv", text))


def stations():
    return [
        round(each) for each in Defect.objects.order_by("pk").values_list("station_m", flat=True)
    ]


@pytest.mark.parametrize("head", [HEAD, HEAD.replace("id", "note")], ids=["ids", "no ids"])
@pytest.mark.parametrize(
    ("line", "now"), [(BACKWARDS, 350), (site.line((-20, 0), (400, 0)), 70)], ids=["back", "longer"]
)
def test_a_new_row_among_rows_of_the_earlier_line_is_refused(wall, load, head, line, now):
    load(head + OLD)
    services.save_barrier(wall, {"geometry": line})
    assert load(head + OLD).unchanged == 1
    with pytest.raises(InputError, match=f"row 2.*50 m is what is now {now} m"):
        load(head + NEW + OLD)


@pytest.mark.parametrize("older", ["", "D1,W1,370,130\n"], ids=["left out", "corrected"])
def test_a_list_that_counts_along_the_present_line_is_taken(wall, load, older):
    load(HEAD + OLD)
    services.save_barrier(wall, {"geometry": BACKWARDS})
    load(HEAD + older + NEW)
    assert stations() == [370, 50]


def test_a_longer_end_changes_no_station_and_refuses_nothing(wall, load):
    load(HEAD + OLD)
    services.save_barrier(wall, {"geometry": site.line((0, 0), (450, 0))})
    load(HEAD + OLD + NEW)
    assert stations() == [30, 50]


def test_it_is_noticed_in_a_list_that_goes_by_structure_numbers(db, load):
    wall = site.barrier(structure_number="6916 513")
    load(HEAD + OLD)
    services.save_barrier(wall, {"geometry": BACKWARDS})
    with pytest.raises(InputError, match="reversed or redrawn"):
        load((HEAD + OLD + NEW).replace("W1", "6916513"))
