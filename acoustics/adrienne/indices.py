"""The two indices, each as a ratio of windowed energies."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from acoustics import bands, insitu
from acoustics.adrienne import checks, setup
from acoustics.adrienne.checks import Doubt
from acoustics.adrienne.setup import Index
from acoustics.adrienne.subtraction import subtract
from acoustics.adrienne.window import LEAD_MS, RISE_MS, STANDARD_MS, Window, band_energies, slope
from acoustics.arrays import Floats

# The length of the window for reflection, from 200 Hz up.
_REFLECTION_MS = 6.0
# Only this much round the arrival is looked at, however long the recording is.
_BEFORE_MS, _AFTER_MS = 10, 16
_DIRECT_MS = 0.5
_LEAST_NOISE_MS = 1
# Signal over noise, and direct sound over what subtraction leaves of it: 10 dB.
_LEAST_RATIO = 10
# A wall's own sound has peaked by then.
_LATE_MS = 1.5
# The ratios are kept within what `core.limits` takes as an index: −20 to 100 dB.
_RATIOS = (1e-10, 100)


@dataclass(frozen=True)
class Analysis:
    """Responses are cut to the time round the arrival, and have a row for each microphone."""

    # E_wall / E_free in each band, for reflection with the paths' correction.
    ratios: Floats
    window: Window
    lowest_band_hz: int
    times_ms: Floats
    free_field: Floats
    at_wall: Floats
    # What is windowed: the response at the wall, for reflection less the direct sound.
    wanted: Floats
    # Of the wanted wave.
    arrivals_ms: Floats
    doubts: list[Doubt]

    @property
    def mean_db(self) -> Floats:
        """SI, or −10 lg RI, of the mean over the microphones."""
        return bands.insulation_db(self.ratios.mean(axis=0))

    @property
    def centre_db(self) -> Floats:
        """Likewise, of the centre microphone alone."""
        return bands.insulation_db(self.ratios[setup.CENTRE])

    def rating_db(self, levels_db: Floats) -> float:
        """DL_SI or DL_RI, over the reliable bands."""
        return insitu.rating_db(levels_db, self.lowest_band_hz)


def analyse(
    index: Index,
    rate_hz: float,
    free_field: Floats,
    at_wall: Floats,
    below_top_m: float | None = None,
    directivity: Floats | None = None,
) -> Analysis:
    """SI = −10 lg mean(E_wall / E_free), or RI = mean(E_reflected / E_free · (d_r / d_direct)²).

    The arrival is the free field's peak, since at the wall the highest may be the wave over the
    top. The window ends before that wave if `below_top_m`, from the axis to the edge, is given; it
    is at least 0.7 m. `directivity` holds factors on RI, by microphone and band.
    Raises `UnusableError`.
    """
    is_reflection = index == Index.REFLECTION
    checks.check_runs(free_field, at_wall)
    if not is_reflection:
        checks.check_order(free_field, at_wall)
    edge_ms = setup.edge_delay_ms(index, below_top_m) if below_top_m else np.inf
    longest = Window(min(STANDARD_MS, edge_ms + RISE_MS))

    step_ms = 1000 / rate_hz
    direct_ms = step_ms * np.abs(free_field).argmax(axis=1)
    detours_m = (setup.REFLECTED_M - setup.DIRECT_M) * is_reflection
    arrivals_ms = direct_ms + setup.travel_ms(1) * detours_m
    spare_ms = step_ms * free_field.shape[1] - arrivals_ms - longest.end_ms
    checks.check_arrivals(free_field, direct_ms, spare_ms)
    doubts = list(checks.doubts_about(free_field, at_wall, direct_ms))
    if is_reflection:  # There the direct sound is the peak of both.
        doubts = [each for each in doubts if each.cause != "same_peak"]

    middle_ms = np.median(direct_ms)
    checks.refuse("time_base", checks.FREE_FIELD, np.abs(direct_ms - middle_ms) > 5)
    first = max(0, int((middle_ms - _BEFORE_MS) / step_ms))
    kept = slice(first, int((middle_ms + _AFTER_MS) / step_ms))
    free_field, at_wall = free_field[:, kept], at_wall[:, kept]
    times_ms = np.asarray(step_ms * (first + np.arange(free_field.shape[1])), dtype=float)
    since_direct_ms, since_ms = (times_ms - each[:, None] for each in (direct_ms, arrivals_ms))

    def energies(responses: Floats, window: Window, since: Floats) -> Floats:
        return band_energies(responses * window.at(since), rate_hz)

    window, lowest_band_hz, reference, wanted = longest, longest.lowest_band_hz, free_field, at_wall
    if is_reflection:
        reference, wanted, unclean = _reflections(free_field, at_wall, since_direct_ms, since_ms)
        doubts += unclean
        if longest.length_ms >= _REFLECTION_MS:
            window, lowest_band_hz = Window(_REFLECTION_MS), insitu.LOWEST_BAND_HZ
    is_low = np.array(bands.NOMINAL_HZ) < insitu.LOWEST_BAND_HZ
    signal, free = (
        np.where(is_low, energies(each, longest, since), energies(each, window, since))
        for each, since in ((wanted, since_ms), (reference, since_direct_ms))
    )
    ratios = signal / np.maximum(free, np.finfo(float).tiny ** 0.5)
    if is_reflection:
        ratios *= (setup.REFLECTED_M / setup.DIRECT_M)[:, None] ** 2
        ratios *= 1 if directivity is None else directivity

    weights = window.at(since_ms)
    lead = wanted[:, times_ms < direct_ms.min() - LEAD_MS]
    doubts += _noise(lead, signal, np.sum(weights[0] ** 2), rate_hz, lowest_band_hz)
    peaks_ms = times_ms[np.abs(wanted * weights).argmax(axis=1)] - arrivals_ms
    if (is_late := peaks_ms > _LATE_MS).any():
        doubts.append(Doubt("late_peak", checks.numbered(is_late)))
    if lowest_band_hz > insitu.LOWEST_BAND_HZ:
        doubts.append(Doubt("short_window", (lowest_band_hz,)))
    return Analysis(
        ratios=np.clip(ratios, *_RATIOS),
        window=window,
        lowest_band_hz=lowest_band_hz,
        times_ms=times_ms,
        free_field=free_field,
        at_wall=at_wall,
        wanted=wanted,
        arrivals_ms=arrivals_ms,
        doubts=doubts,
    )


def _reflections(
    free_field: Floats, at_wall: Floats, since_direct_ms: Floats, since_reflected_ms: Floats
) -> tuple[Floats, Floats, list[Doubt]]:
    """The fitted direct sound, what is left without it, and where too much of it is left."""
    is_direct = np.abs(since_direct_ms) <= _DIRECT_MS
    heard, expected = (np.sum((each * is_direct) ** 2, axis=1) for each in (at_wall, free_field))
    checks.refuse("no_direct_sound", checks.AT_WALL, heard < expected / _LEAST_RATIO)
    parts = list(map(subtract, free_field, at_wall, is_direct))
    direct, reflected, residues = (np.array(each) for each in zip(*parts, strict=True))
    is_echo = np.abs(since_reflected_ms) <= _DIRECT_MS
    if np.sum(direct[is_echo] ** 2) > 2 * np.sum(at_wall[is_echo] ** 2):
        raise checks.UnusableError("swapped_reflection", checks.AT_WALL)
    is_unclean = residues > 1 / _LEAST_RATIO
    return (
        direct,
        reflected,
        [Doubt("residue", checks.numbered(is_unclean))] * int(is_unclean.any()),
    )


def _noise(
    lead: Floats, signal: Floats, window_energy: float, rate_hz: float, lowest_band_hz: int
) -> Iterator[Doubt]:
    """`lead` is what was recorded before the arrival. It is scaled to the window's energy."""
    if lead.shape[1] < _LEAST_NOISE_MS * rate_hz / 1000:
        yield Doubt("no_lead")
        return
    taper = slope(2 - 2 * np.abs(np.linspace(-1, 1, lead.shape[1])))
    noise = band_energies(lead * taper, rate_hz) * window_energy / np.sum(taper**2)
    # One microphone's short lead says little, so the nine are pooled.
    is_noisy = signal.sum(axis=0) < _LEAST_RATIO * noise.sum(axis=0)
    nominal_hz = np.array(bands.NOMINAL_HZ)
    if noisy_hz := nominal_hz[is_noisy & (nominal_hz >= lowest_band_hz)].tolist():
        yield Doubt("noise", tuple(noisy_hz))
