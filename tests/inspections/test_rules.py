import datetime as dt
import math

import pytest
from django.core.exceptions import ValidationError
from django.db import IntegrityError

from inspections import rules, services
from inspections.models import Defect
from tests import site


@pytest.mark.parametrize(
    ("values", "field"),
    [
        ({"centre_height_m": 3.8}, "centre_height_m"),
        ({"centre_height_m": 0.1}, "centre_height_m"),
        ({"width_mm": 4500}, "width_mm"),
        ({"width_mm": -5}, "width_mm"),
        ({"width_mm": math.nan}, "width_mm"),
        ({"length_mm": 401_000}, "length_mm"),
        ({"shape": "round"}, "length_mm"),
        ({"shape": "oval"}, "shape"),
        ({"station_m": 401}, "station_m"),
        ({"station_m": -1}, "station_m"),
        ({"tau": -0.1}, "tau"),
        ({"found_on": dt.date(2999, 1, 1)}, "found_on"),
        ({"found_on": dt.date(2020, 2, 2), "repaired_on": dt.date(2020, 1, 1)}, "repaired_on"),
    ],
)
def test_the_impossible_is_refused(wall, values, field):
    with pytest.raises(ValidationError) as refusal:
        site.defect(wall, **values)
    assert list(refusal.value.message_dict) == [field]
    assert not Defect.objects.exists()


def test_a_gap_at_the_foot_may_be_entered_at_height_zero(wall):
    gap = site.defect(wall, "A102", width_mm=40, length_mm=4000, centre_height_m=0)
    assert gap.opening.is_slit


def test_the_database_refuses_a_negative_width_too(wall):
    site.defect(wall)
    with pytest.raises(IntegrityError):
        Defect.objects.update(width_mm=-1)


def test_a_type_that_is_unusual_for_the_material_only_warns(db):
    rust = site.defect(site.barrier(material_id="wood"), "A113")
    assert rules.warnings(rust) == ["A113 is unusual for the material of this wall (Wood)."]


def test_a_position_is_moved_onto_the_line_unless_it_is_far_off(wall):
    near, far = site.point(120, 29), site.point(120, 31)
    assert services.position(wall, None, near.y, near.x) == pytest.approx(120)
    with pytest.raises(ValidationError, match="31 m from barrier W1"):
        services.position(wall, None, far.y, far.x)
    with pytest.raises(ValidationError, match="swapped"):
        services.position(wall, None, near.x, near.y)


def test_defects_stay_on_the_ground_when_the_line_is_reversed(wall):
    defect = site.defect(wall, station_m=100)
    services.save_barrier(wall, {"geometry": site.line((400, 0), (0, 0))})
    defect.refresh_from_db()
    assert defect.station_m == pytest.approx(300)


@pytest.mark.parametrize(
    "change", [{"height_m": 1.5}, {"geometry": site.line((0, 0), (100, 0))}], ids=str
)
def test_a_wall_cannot_shrink_away_from_its_defects(wall, change):
    site.defect(wall, reference="D1")
    with pytest.raises(ValidationError, match="Defect D1"):
        services.save_barrier(wall, change)
