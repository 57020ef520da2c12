import pytest

from exchange.problems import InputError
from inspections import services
from inspections.importing import import_defects
from inspections.models import Defect


@pytest.mark.parametrize(
    ("headers", "cells", "durability"),
    [
        ("S;V", "4;3", None),
        ("Bewertung S;Bewertung V;Bewertung D", "4;3;2", 2),
        ("Bewertung S/V/D", "4/3/2", 2),
        ("SVD", "S4 V3 D2", 2),
    ],
)
def test_ratings_are_read_as_reports_head_them(wall, source, headers, cells, durability):
    import_defects(source("d.csv", f"Wand;Station [m];Code;{headers}\nW1;130;130;{cells}"))
    found = Defect.objects.values_list("stability", "traffic_safety", "durability", "safety_hazard")
    assert found.get() == (4, 3, durability, True)


@pytest.mark.parametrize(
    ("header", "cell", "cause"),
    [
        ("S", "4", "may hold a rating"),
        ("Bewertung", "4", "may hold a rating"),
        ("S/V/D", "4/3", "three"),
    ],
)
def test_what_may_be_a_rating_is_never_dropped_unasked(wall, source, header, cell, cause):
    with pytest.raises(InputError, match=cause):
        import_defects(source("d.csv", f"Wand;Station [m];Code;{header}\nW1;130;130;{cell}"))


def test_a_list_may_name_a_wall_by_its_structure_number(wall, source):
    services.save_barrier(wall, {"structure_number": "6916 513"})
    import_defects(source("d.csv", "Bauwerksnummer;Station [m];Code\n6916513;130;130"))
    assert Defect.objects.get().barrier == wall
