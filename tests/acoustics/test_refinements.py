"""Properties of the measurement correction, oblique sound, absorbers and the site model."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate

from acoustics import absorption, bands, influence, insitu, mechel, rls90, section, site, sizes
from acoustics.leaks import Leak
from acoustics.openings import Opening, Shape

openings = st.builds(Opening, st.sampled_from(Shape), st.floats(1, 2000), st.floats(10, 8000))


@given(openings, st.floats(5, 500), st.floats(0, 50), st.floats(15, 60))
def test_the_correction_inverts_the_prediction(opening, thickness_mm, fill, wall_db):
    tau = mechel.band_transmission(opening.channel(thickness_mm, fill))
    intact_db = np.linspace(wall_db, wall_db + 15, 18)
    measured_db = insitu.combined_db(tau, intact_db, insitu.seen_share(opening))
    found = insitu.leak_from(opening, measured_db, intact_db)
    assert found.band_tau == pytest.approx(np.maximum(tau, 10 ** (-intact_db / 10)), rel=1e-6)


def test_the_seen_circle_is_a_sixth_of_a_wave_longer_at_its_rim():
    radius_m = insitu.seen_radius_m(bands.CENTRES_HZ)
    longer_m = np.hypot(1, radius_m) + np.hypot(0.25, radius_m) - 1.25
    assert longer_m == pytest.approx(343 / bands.CENTRES_HZ / 6)


@pytest.mark.parametrize(("width_mm", "length_mm"), [(10, 4000), (150, 500), (400, 400)])
def test_the_overlap_is_that_of_counted_points(width_mm, length_mm):
    radius_m = insitu.seen_radius_m(bands.CENTRES_HZ)[:, None]
    across_m = np.minimum(width_mm / 2000, radius_m) * (np.arange(4000) + 0.5) / 4000
    chords_m = np.minimum(length_mm / 2000, np.sqrt(radius_m**2 - across_m**2))
    areas_m2 = 4 * chords_m.mean(axis=1) * np.minimum(width_mm / 2000, radius_m[:, 0])
    ours = insitu.seen_share(Opening(Shape.RECTANGLE, width_mm, length_mm))
    assert ours == pytest.approx(areas_m2 / (np.pi * radius_m[:, 0] ** 2), rel=1e-4)


def test_a_round_hole_gains_by_the_cosine_and_a_wide_slit_stays_open_along_its_length():
    def tau(*channel, **angles):
        return mechel.transmission(mechel.Channel(*channel, **angles), np.array([4000.0]))[0]

    assert tau(False, 50, 100, incidence_deg=60) == pytest.approx(2 * tau(False, 50, 100))
    assert tau(True, 5000, 100, incidence_deg=60) == pytest.approx(1, abs=0.01)
    assert tau(True, 500, 100, incidence_deg=60, azimuth_deg=90) < 0.05


@given(
    st.booleans(),
    st.floats(0.1, 20_000),
    st.floats(1, 3000),
    st.floats(0, 1000),
    st.floats(0, 100),
    st.floats(0, 100),
    st.floats(0, 85),
    st.floats(0, 90),
)
def test_oblique_sound_gives_numbers_too(slit, width, depth, fill, front, back, theta, phi):
    tau = mechel.band_transmission(
        mechel.Channel(slit, width, depth, fill, front, back, theta, phi)
    )
    assert np.isfinite(bands.insulation_db(tau)).all()


@pytest.mark.parametrize("impedance", [1.567, 5 - 3j, 0.2 + 4j])
def test_diffuse_absorption_is_the_mean_over_all_directions(impedance):
    def weighted(theta):
        reflected = (impedance * np.cos(theta) - 1) / (impedance * np.cos(theta) + 1)
        return (1 - abs(reflected) ** 2) * np.sin(2 * theta)

    expected = integrate.quad(weighted, 0, np.pi / 2)[0]
    assert absorption.diffuse_coefficient(complex(impedance)) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("index_db", "loss_db"), [(2.49, 0.5), (2.5, 3), (4.49, 3), (4.5, 5), (8.49, 5), (8.5, 9)]
)
def test_reflection_classes_round_half_up(index_db, loss_db):
    assert (
        absorption.classify(index_db)[1] == absorption.classify(index_db + 1.8, 1.8)[1] == loss_db
    )


def test_the_section_meets_the_plan_at_the_receivers_height():
    leak = Leak(rls90.Wall(5, 1), Opening(Shape.RECTANGLE, 1000, 4000), 1.5, 0.9)
    behind_m = np.array([1.0, 10, 100])
    found = section.energies(leak, behind_m)
    in_plan = influence.ratio(leak, behind_m, np.zeros(1))
    assert found.through / found.over == pytest.approx(in_plan, rel=0.005)


@pytest.mark.parametrize("shape", [Shape.ROUND, Shape.HORIZONTAL_SLIT, Shape.VERTICAL_SLIT])
@pytest.mark.parametrize("house_m", [3, 20, 140])
def test_the_largest_size_has_the_houses_distance_as_its_radius(shape, house_m):
    family = rls90.Wall(5), shape, 4, 2.5
    leak = sizes.leak_of(*family, sizes.largest_size(*family, house_m))
    assert influence.radius_m(leak) == pytest.approx(house_m, rel=0.002)


def test_sound_goes_round_the_ends_of_a_short_wall():
    def level_db(half_m):
        wall = site.Screen(np.array([-half_m, half_m], complex), 5)
        place = site.Site([site.Lane(np.array([-400, 400]) - 8j, 90)], [wall])
        return site.level_db(place.intact(20j, np.array([2.8, 14])))

    assert level_db(40)[0] > level_db(400)[0] + 3
    assert level_db(400)[1] > level_db(400)[0] + 3
