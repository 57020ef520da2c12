"""The Adrienne method on invented recordings, and the mean of nine at a leak."""

import numpy as np
import pytest

from acoustics import adrienne, bands, insitu, mechel
from acoustics.adrienne import Index, setup
from acoustics.adrienne.window import Window
from acoustics.openings import Opening, Shape
from operations.demo.recordings import Rig

RIG = Rig()
RELIABLE = slice(3, None)


def wall_db(hz):
    return 20 + 10 * np.log10(1 + hz / 100)


def absorber_db(hz):
    return 1 + 8 * hz / (hz + 700)


def insulation(rig=RIG, top_m=2.5, **given):
    runs = rig.in_free_field(), rig.behind_wall(wall_db, top_m)
    return adrienne.analyse(Index.INSULATION, rig.rate_hz, *runs, **given)


def reflection(rig=RIG, late_samples=0.4, gain=1, **given):
    runs = rig.in_free_field(), gain * rig.before_wall(absorber_db, late_samples)
    return adrienne.analyse(Index.REFLECTION, rig.rate_hz, *runs, **given)


def causes(analysis):
    return [each.cause for each in analysis.doubts]


@pytest.mark.parametrize("rate_hz", [22_050, 44_100, 48_000, 96_000, 192_000])
def test_both_indices_are_recovered_in_each_band_at_any_rate(rate_hz):
    for found, truth in (
        (insulation(Rig(rate_hz)), wall_db),
        (reflection(Rig(rate_hz)), absorber_db),
    ):
        assert found.mean_db[RELIABLE] == pytest.approx(truth(bands.CENTRES_HZ)[RELIABLE], abs=0.4)
        assert (found.doubts, found.lowest_band_hz) == ([], 200)


@pytest.mark.parametrize(("top_m", "delay_ms"), [(2, 7.4), (1.5, 4.7), (1, 2.2)])
def test_the_wave_over_the_top_arrives_as_geometry_says(top_m, delay_ms):
    assert setup.edge_delay_ms(Index.INSULATION, top_m) == pytest.approx(delay_ms, abs=0.06)


def test_the_window_has_its_flat_part_and_slopes():
    weights = Window().at(np.array([-0.71, -0.45, -0.2, 4.98, 6.09, 7.21]))
    assert weights == pytest.approx([0, 0.2175, 1, 1, 0.2175, 0], abs=1e-3)


def test_near_the_top_the_window_is_shortened_and_low_bands_leave_the_single_number():
    unaware, fitted = insulation(top_m=1.2), insulation(top_m=1.2, below_top_m=1.2)
    truth_db = insitu.rating_db(wall_db(bands.CENTRES_HZ), 400)
    assert (causes(unaware), causes(fitted)) == (["late_peak"], ["short_window"])
    assert unaware.rating_db(unaware.mean_db) < truth_db - 10
    assert fitted.lowest_band_hz == 400
    assert fitted.rating_db(fitted.mean_db) == pytest.approx(truth_db, abs=0.3)


def test_bands_near_the_noise_are_named():
    (doubt,) = insulation(Rig(noise=1e-3)).doubts
    assert (doubt.cause, 5000 in doubt.numbers, 500 in doubt.numbers) == ("noise", True, False)


def test_a_drift_in_time_and_gain_is_fitted_and_a_larger_one_is_warned_of():
    expected = reflection().mean_db[RELIABLE]
    assert reflection(late_samples=-1.9, gain=0.8).mean_db[RELIABLE] == pytest.approx(
        expected, abs=0.2
    )
    assert "residue" in causes(reflection(late_samples=6))


def test_directivity_scales_the_reflection_index():
    assert reflection(directivity=np.full((9, 18), 2)).ratios == pytest.approx(
        2 * reflection().ratios
    )


def test_a_misplaced_microphone_and_normalised_files_are_warned_of():
    free, wall = RIG.in_free_field(), RIG.behind_wall(wall_db)
    order = [4, 1, 2, 3, 0, 5, 6, 7, 8]
    found = adrienne.analyse(Index.INSULATION, 48_000, free[order], wall[order])
    assert found.doubts == [("order", (1, 5))]
    scaled = (each / np.abs(each).max() for each in (free, wall))
    assert "same_peak" in causes(adrienne.analyse(Index.INSULATION, 48_000, *scaled))


@pytest.mark.parametrize(
    "opening",
    [Opening(Shape.ROUND, 500), Opening(Shape.ROUND, 1100), Opening(Shape.RECTANGLE, 150, 900)],
)
def test_the_share_of_nine_circles_agrees_with_counting_points(opening):
    x, y = np.meshgrid(*[np.linspace(-1, 1, 400)] * 2)
    disc = (x + 1j * y)[np.hypot(x, y) <= 1]
    for band in (0, 8, 17):
        points = 0.8 * insitu.GRID_M[:, None] + insitu.seen_radius_m(bands.CENTRES_HZ)[band] * disc
        inside = (abs(points.real) < opening.along_m / 2) & (
            abs(points.imag) < opening.upwards_m / 2
        )
        inside &= opening.shape != Shape.ROUND or abs(points) < opening.along_m / 2
        assert insitu.seen_share(opening, "mean")[band] == pytest.approx(inside.mean(), abs=0.005)


def test_the_mean_of_nine_at_the_reports_slit_is_near_its_10_db_and_leads_back_to_its_tau():
    slit, intact_db = Opening(Shape.HORIZONTAL_SLIT, 150, 500), np.full(18, 40.0)
    tau = mechel.band_transmission(slit.channel(22))
    mean_db = insitu.combined_db(tau, intact_db, insitu.seen_share(slit, "mean"))
    assert insitu.rating_db(mean_db) == pytest.approx(10, abs=1)
    assert insitu.leak_from(slit, mean_db, intact_db, "mean").band_tau == pytest.approx(tau)
