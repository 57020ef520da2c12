import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from acoustics import bands, impedance, mechel
from acoustics.openings import Opening, Shape
from tests.acoustics import oracle


@pytest.mark.parametrize(
    "channel",
    [
        (True, 1, 125, 0, 0, 0),
        (False, 5, 200, 0, 0, 0),
        (True, 60, 500, 0, 0, 0),
        (False, 90, 15, 0, 0.5, 0),
        (True, 10, 200, 10, 0, 0),
        (False, 190, 500, 50, 0, 2),
        (False, 475, 170, 0, 10, 2),
    ],
)
def test_bands_converge_to_two_hundredths_of_a_decibel(channel):
    ours = mechel.band_transmission(mechel.Channel(*channel))
    # Between two covers the resonances are so sharp that even sampling needs far more points.
    literal = oracle.band_tau(*channel, points=400_000 if all(channel[-2:]) else 40_000)
    assert bands.insulation_db(ours) == pytest.approx(bands.insulation_db(literal), abs=0.02)


def test_tabulated_radiation_impedances_match_their_formulas():
    x = np.geomspace(1e-3, 150, 333)
    assert impedance.piston_radiation(x) == pytest.approx(oracle.radiation(False, x), rel=2e-3)
    assert impedance.strip_radiation(x) == pytest.approx(oracle.radiation(True, x), rel=2e-3)


def test_resonances_lift_a_hairline_slit_above_one():
    band_tau = mechel.band_transmission(mechel.Channel(True, 1, 125))
    assert bands.single_number(band_tau) == pytest.approx(1.37, abs=0.01)


@pytest.mark.parametrize("spectrum", bands.Spectrum)
def test_a_large_open_hole_lets_everything_through(spectrum):
    band_tau = mechel.band_transmission(mechel.Channel(False, 8000, 125))
    assert bands.single_number(band_tau, spectrum) == pytest.approx(1, abs=0.01)


def test_steady_traffic_weighs_low_frequencies_less():
    foil = mechel.band_transmission(mechel.Channel(False, 2000, 125, back_cover_kg_m2=2))
    assert bands.single_number(foil, bands.Spectrum.STEADY_TRAFFIC) < bands.single_number(foil) / 2


@pytest.mark.parametrize(
    ("width_mm", "length_mm", "is_slit", "modelled_mm"),
    [(500, 1999, False, 1128.1), (500, 2000, True, 500), (2000, 500, True, 500)],
)
def test_a_rectangle_is_a_slit_from_four_to_one(width_mm, length_mm, is_slit, modelled_mm):
    channel = Opening(Shape.RECTANGLE, width_mm, length_mm).channel(125)
    assert (channel.is_slit, channel.width_mm) == (is_slit, pytest.approx(modelled_mm, abs=0.1))


def test_a_short_slit_stays_a_slit():
    assert Opening(Shape.HORIZONTAL_SLIT, 150, 200).channel(125).is_slit


@given(
    st.booleans(),
    st.floats(0.1, 30_000),
    st.floats(1, 3000),
    st.floats(0, 1000),
    st.floats(0, 500),
    st.floats(0, 500),
)
def test_every_valid_channel_gives_finite_insulation(slit, width, thickness, fill, front, back):
    band_tau = mechel.band_transmission(mechel.Channel(slit, width, thickness, fill, front, back))
    assert np.isfinite(bands.insulation_db(band_tau)).all()
