"""Published values beside ours. The tests check this table, and docs/conformity.md prints it."""

import math
from typing import NamedTuple

import numpy as np

from acoustics import bands, emission, facade, influence, mechel, rls90, screening, site, window
from acoustics.leaks import Leak
from acoustics.openings import Opening, Shape
from tests.acoustics import long_tables, official, real_damage


class Value(NamedTuple):
    case: str
    published: float
    ours: float
    allowed: float
    # Where model and source are known to differ. The tolerance then only keeps that from drifting.
    known_deviation: float = 0


class Section(NamedTuple):
    title: str
    text: str
    unit: str
    values: list[Value]
    decimals: int = 1
    is_summed_up: bool = False


def radii():
    for wall_m, tau, published, allowed in [(9, 0.4, 18, 2), (9, 1, 40, 2), (3, 1, 3, 0.6)]:
        leak = Leak(rls90.Wall(wall_m), Opening(Shape.ROUND, 797.9), 2.5, tau)
        yield Value(f"wall {wall_m} m, τ = {tau}", published, influence.radius_m(leak), allowed)


def just_critical():
    for name, opening, wall_m, centre_m, allowed in [
        ("round, 3 m²", Opening(Shape.ROUND, 1954.4), 3, 1.5, 0.4),
        ("round, 0.8 m²", Opening(Shape.ROUND, 1009.3), 5, 2.5, 0.4),
        ("round, 0.2 m²", Opening(Shape.ROUND, 504.6), 9, 2.5, 0.5),
        ("level slit, 0.5 m × 6 m", Opening(Shape.HORIZONTAL_SLIT, 500, 6000), 3, 1.5, 0.4),
        ("level slit, 0.3 m × 10 m", Opening(Shape.HORIZONTAL_SLIT, 300, 10000), 3, 1.5, 0.4),
        ("upright slit, 1 m", Opening(Shape.VERTICAL_SLIT, 1000, 3000), 3, 1.5, 0.4),
        ("upright slit, 0.15 m", Opening(Shape.VERTICAL_SLIT, 150, 5000), 5, 2.5, 0.6),
    ]:
        leak = Leak(rls90.Wall(wall_m), opening, centre_m, 1)
        ratio = influence.ratio(leak, np.array([25 - 7.625]), np.zeros(1))
        yield Value(f"{name}, wall {wall_m} m", 0, influence.gb_db(ratio)[0], allowed)


def insertion_losses(intact_db, damaged_db, allowed_db, deviations_db=((0, 0), (0, 0))):
    """On the 3.3 m test wall of §5.1.1, which is 22 mm thick and has a 312 mm hole at 1.67 m."""
    wall, hole = rls90.Wall(3.3, lane_distance_m=1), Opening(Shape.ROUND, 312)
    tau = mechel.band_transmission(hole.channel(22))[bands.NOMINAL_HZ.index(630)]
    states = [("intact", 0, intact_db), ("with the hole", tau * hole.area_m2, damaged_db)]
    for (name, area_m2, published), allowed, known in zip(
        states, allowed_db, deviations_db, strict=True
    ):
        ours = rls90.point_source_insertion_loss_db(wall, 1.67, np.array([2.0, 4.0]), area_m2)
        for behind_m, *pair, deviation in zip((2, 4), published, ours, known, strict=True):
            yield Value(f"{name}, {behind_m} m behind", *pair, allowed, deviation)


def real_damages(*cases):
    for name, damage, deviation_db in cases:
        yield Value(name, damage.measured_db, damage.predicted_db, 0.1, deviation_db)


def real_radii(*cases):
    for name, damage, deviation_m in cases:
        measured_m, ours_m = damage.radii_m()
        yield Value(name, round(measured_m, 1), ours_m, 0.1, deviation_m)


def emissions():
    for vehicles, percent, published in [(600, 10, 67.7), (140, 20, 63.0)]:
        ours = emission.rls90_db(vehicles, percent, 100, 80)
        yield Value(f"{vehicles} vehicles an hour, {percent} % lorries", published, ours, 0.1)


def official_tasks():
    for name, place, receivers in official.sites():
        for point, height_m, published in receivers:
            ours = float(site.level_db(place.intact(point, np.array([height_m])))[0])
            where = f"({point.real:g}, {point.imag:g}, {height_m:g})"
            yield Value(f"{name}, at {where}", published, ours, 0.1)


def open_windows(column, allowed):
    for row, (angle, window_m2, more_m2, *published) in enumerate(long_tables.OPEN_WINDOWS, 1):
        ours = window.open_increase_db(window_m2, 5 + more_m2, angle)
        yield Value(f"row {row}", published[column], ours, allowed)


def ledges(column, allowed):
    """The table has the ledge alone, so the window's other terms are made to vanish."""
    for row, (angle, depth_m, above_m, *published) in enumerate(long_tables.LEDGES, 1):
        ours = window.open_increase_db(1e9, math.inf, 0, depth_m, above_m, angle)
        # A deep, low ledge over a near road reflects outright, which the report's formula misses.
        is_known = column == 0 and row == 3
        yield Value(
            f"row {row}", published[column], ours, *((0.1, -1.8) if is_known else [allowed])
        )


def facades():
    part = facade.Element
    corner_room = [
        part(6.37, 50),
        part(2.21, 37),
        part(0.55, None, 48, 1.84, 1.25),
        part(dne_db=45),
        part(9.9, 50, quieter_db=3),
        part(1.53, 37, quieter_db=3),
        part(0.4, None, 48, 1.34, 1.25, quieter_db=3),
    ]
    yield Value("figure 6, L_a", 67, facade.outdoor_db("bedroom", 59, 54), 0.01)
    yield Value("figure 6, required R′w", 37, facade.required_db("bedroom", 59, 54), 0.01)
    yield Value("figure 8, required R′w", 38, facade.required_db("bedroom", 65, 55), 0.01)
    yield Value("figure 8, R′w of the façade", 41.9, facade.total_db(corner_room), 0.06)
    yield Value("figure 8, K_AL", 1.8, facade.room_correction_db(corner_room, 17.5), 0.06)


def screenings():
    frequencies_hz = np.array([31.5, 63, 125, 250, 500, 1000, 2000, 4000])
    for wall_m, behind_m, receiver_m, published in long_tables.SCREENINGS:
        z_m = screening.detour_m(wall_m, 3, 0.5, behind_m, receiver_m)
        ours = screening.by_frequency_db(z_m, frequencies_hz, 338)
        for hz, *pair in zip(frequencies_hz, published, ours, strict=True):
            yield Value(
                f"wall {wall_m} m, at {behind_m} m, {receiver_m} m high, {hz:g} Hz", *pair, 0.11
            )


SECTIONS = [
    Section(
        "V 316 §3.3.2: influence radius",
        "A round leak of 0.5 m² at a height of 2.5 m. The report reads its figures off maps.",
        "m",
        [*radii()],
    ),
    Section(
        "V 316 §6.4: leaks that are just critical",
        "GB at a receiver 25 m from the lane, for τ = 1. The report rounds the sizes.",
        "dB",
        [*just_critical()],
    ),
    Section(
        "V 316 table 5.1: the report's simulation",
        "Insertion loss of its test wall at 630 Hz. It does not say which τ it took for the hole.",
        "dB",
        [*insertion_losses((20.8, 20.1), (15.9, 16.4), (0.1, 0.7))],
    ),
    Section(
        "V 316 table 5.1: the report's measurement",
        "**Here model and reality disagree, by up to 4 dB**, in the report as in Noisewall.",
        "dB",
        [*insertion_losses((22.2, 24.1), (11.9, 17.4), (0.1, 0.1), ((-1.3, -4.0), (3.4, -1.3)))],
    ),
    Section(
        "V 316 §5.2: real damage, with the report's parameters",
        "DL_SI as measured on real walls, and as predicted for the centre microphone. **The "
        "prediction is up to 12 dB out, either way.** The intact walls' bands are printed only as "
        "figures, so each is taken as flat at its DL_SI.",
        "dB",
        [
            *real_damages(
                ("MP 1, a 90 mm hole in glass, with film", real_damage.GLASS, -2.5),
                ("MP 3, a filled 10 mm gap in timber", real_damage.TIMBER, 7.4),
                ("MP 4-1, a 1 mm slit in a burnt-out cassette", real_damage.SLIT, 5.5),
                ("MP 4-2, a burnt-out cassette", real_damage.BURNT, 1.0),
                ("MP 4-3, a damaged absorber", real_damage.ABSORBER, -11.7),
            )
        ],
    ),
    Section(
        "V 316 §5.2: where the deviations come from",
        "The three large ones have one likely cause: the parameters describe a channel right "
        "through an otherwise intact wall, and the report's own descriptions do not. Each row "
        "changes only what those say, and nothing is fitted. The exception is MP 3, whose board's "
        "thickness the report does not give: 20 mm is a guess, and shows only that depth can "
        "explain it. At MP 1 the film's thickness is the report's own guess, and decides the "
        "result. Noisewall assumes the back sheet for damaged absorbers, but always takes the "
        "wall's whole thickness as the depth.",
        "dB",
        [
            *real_damages(
                ("MP 1, without the film", real_damage.GLASS._replace(cover_kg_m2=0), -16.5),
                ("MP 3, only as deep as a board", real_damage.TIMBER._replace(depth_mm=20), -0.3),
                ("MP 3, without the fill", real_damage.TIMBER._replace(fill_kpa_s_m2=0), -6.6),
                (
                    "MP 4-1, in a cassette that insulates as MP 4-2 does",
                    real_damage.SLIT._replace(intact_db=18.0),
                    1.8,
                ),
                (
                    "MP 4-1, and only as deep as the back sheet",
                    real_damage.SLIT._replace(intact_db=18.0, depth_mm=real_damage.SHEET_MM),
                    -1.1,
                ),
                (
                    "MP 4-3, with its intact back sheet",
                    real_damage.ABSORBER._replace(cover_kg_m2=real_damage.SHEET_KG_M2),
                    3.1,
                ),
            )
        ],
    ),
    Section(
        "V 316 §5.2: what that means for a rank",
        "The influence radius in a wall of 5 m. In place of a published value stands the radius "
        "for the τ that the measurement implies. A narrow, filled or covered leak's τ can be out "
        "by a factor of 30 and more. Such a leak reaches no house by itself either way, but many "
        "together can, and then their priority is unsure. An open leak the size of a panel has τ "
        "near 1, whatever its depth.",
        "m",
        [
            *real_radii(
                ("MP 1", real_damage.GLASS, 0),
                ("MP 3", real_damage.TIMBER, -0.8),
                ("MP 4-1", real_damage.SLIT, -0.9),
                ("MP 4-3", real_damage.ABSORBER, 0.9),
            )
        ],
    ),
    Section(
        "RLS-90: emission",
        "L_m,E at 100 and 80 km/h. Worked examples, as quoted by github.com/unhappysu/SORI.",
        "dB",
        [*emissions()],
    ),
    Section(
        "RLS-19: emission",
        "L_W′ in the official tasks TEST-20, as quoted by the same project.",
        "dB",
        [Value(*each, 0.02) for each in official.emissions()],
        decimals=2,
    ),
    Section(
        "RLS-19: test tasks",
        "Levels of the official tasks, as quoted there. Tasks that are not listed, such as I7 and "
        "K3, have not been checked.",
        "dB",
        [*official_tasks()],
        decimals=2,
    ),
    Section(
        "Empa table 3: the open window, as computed",
        "The rise above the free-field level.",
        "dB",
        [*open_windows(1, 0.06)],
        decimals=2,
        is_summed_up=True,
    ),
    Section(
        "Empa table 3: the open window, as measured",
        "On a scale model. The report gives 0.5 dB for the agreement, after rounding.",
        "dB",
        [*open_windows(0, 0.55)],
        decimals=2,
        is_summed_up=True,
    ),
    Section(
        "Empa table 5: a ledge, as computed",
        "The rise from the ledge alone.",
        "dB",
        [*ledges(1, 0.06)],
        decimals=2,
        is_summed_up=True,
    ),
    Section(
        "Empa table 5: a ledge, as simulated",
        "A ledge 1 m deep, 2 m above the window and 3 m from the road reflects outright. The "
        "formula misses that, as the report says.",
        "dB",
        [*ledges(0, 0.55)],
        decimals=2,
        is_summed_up=True,
    ),
    Section("Meier: façades after DIN 4109", "Two bedrooms.", "dB", [*facades()]),
    Section(
        "Meier annex B: screening by frequency",
        "The source is 3 m before the wall and 0.5 m high, and c is 338 m/s.",
        "dB",
        [*screenings()],
        decimals=2,
        is_summed_up=True,
    ),
]
