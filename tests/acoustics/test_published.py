import numpy as np
import pytest

from acoustics import bands, mechel
from tests.acoustics import conformity, published

VALUES = {
    f"{section.title}: {value.case}": value
    for section in published.SECTIONS
    for value in section.values
}


@pytest.mark.parametrize("section", published.SECTIONS, ids=lambda section: section.title)
def test_published_values_are_reproduced_or_differ_as_is_known(section):
    expected = {
        each.case: pytest.approx(each.published + each.known_deviation, abs=each.allowed)
        for each in section.values
    }
    assert len(expected) == len(section.values)
    assert {each.case: each.ours for each in section.values} == expected


def test_the_hole_of_table_5_1_takes_the_tau_of_its_band():
    ours = [each.ours for name, each in VALUES.items() if "simulation: with the hole" in name]
    assert ours == pytest.approx([15.3, 16.1], abs=0.05)


def test_the_conformity_page_is_current():
    assert conformity.PAGE.read_text(encoding="utf-8") == conformity.text(), "run: make conformity"


# Gomperts' diffuse-field formulas, from BAM report 6 (Schneider, 1970), equations 113 to 119.
LOW_HZ = np.geomspace(100, 500, 15)
K = 2 * np.pi * LOW_HZ / 343


def test_gomperts_slit_lets_through_twice_as_much():
    gap, depth = 0.002, 0.1
    mouths = 2 * gap / np.pi * (np.log(4 * 343 / (np.pi * LOW_HZ * gap)) - 0.58)
    gomperts = 4 / (np.sin(K * (depth + mouths)) ** 2 / (K * gap) + K * gap)
    ours = mechel.transmission(mechel.Channel(True, 2, 100), LOW_HZ)
    assert bands.insulation_db(2 * ours) == pytest.approx(bands.insulation_db(gomperts), abs=0.1)


def test_gomperts_hole_lets_through_twice_as_much():
    radius, depth = 0.005, 0.1
    mouths = np.pi / 2 * radius
    gomperts = 4 / (np.sin(K * (depth + mouths)) ** 2 / (K * radius) ** 2 + (K * radius) ** 2)
    ours = mechel.transmission(mechel.Channel(False, 10, 100), LOW_HZ)
    assert bands.insulation_db(2 * ours) == pytest.approx(bands.insulation_db(gomperts), abs=0.1)
