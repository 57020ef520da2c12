"""Published values beside ours. The tests check this table, and docs/conformity.md prints it."""

from typing import NamedTuple

import numpy as np

from acoustics import bands, emission, facade, influence, mechel, rls90, screening, site, window
from acoustics.leaks import Leak
from acoustics.openings import Opening, Shape
from tests.acoustics import official


class Value(NamedTuple):
    case: str
    published: float
    ours: float
    allowed: float


class Section(NamedTuple):
    title: str
    text: str
    unit: str
    values: list[Value]
    decimals: int = 1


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


def insertion_losses(intact_db, damaged_db, allowed_db):
    """On the 3.3 m test wall of §5.1.1, which is 22 mm thick and has a 312 mm hole at 1.67 m."""
    wall, hole = rls90.Wall(3.3, lane_distance_m=1), Opening(Shape.ROUND, 312)
    tau = mechel.band_transmission(hole.channel(22))[bands.NOMINAL_HZ.index(630)]
    states = [("intact", 0, intact_db), ("with the hole", tau * hole.area_m2, damaged_db)]
    for (name, area_m2, published), allowed in zip(states, allowed_db, strict=True):
        ours = rls90.point_source_insertion_loss_db(wall, 1.67, np.array([2.0, 4.0]), area_m2)
        for behind_m, *pair in zip((2, 4), published, ours, strict=True):
            yield Value(f"{name}, {behind_m} m behind", *pair, allowed)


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


def open_windows():
    rows = [(1.96, 5, 45, 0.7), (1.96, 17, 45, 0.3), (1.96, 5, 19, 0.9), (0.98, 5, 19, 0.6)]
    for *given, published in rows:
        name = "window {} m², absorption {} m², {}°".format(*given)
        yield Value(name, published, window.open_increase_db(*given), 0.06)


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
    frequencies_hz = 1000 * 2.0 ** np.arange(-4, 3, 2)
    for wall_m, behind_m, receiver_m, published in [
        (2, 5, 1, (7.4, 11.4, 17.1, 23.1)),
        (3, 30, 2, (9.2, 14.2, 20.2, 26.2)),
    ]:
        z_m = screening.detour_m(wall_m, 3, 0.5, behind_m, receiver_m)
        ours = screening.by_frequency_db(z_m, frequencies_hz, 338)
        for hz, *pair in zip(np.ceil(frequencies_hz), published, ours, strict=True):
            yield Value(f"wall {wall_m} m, {behind_m} m behind, {hz:.0f} Hz", *pair, 0.11)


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
        [*insertion_losses((22.2, 24.1), (11.9, 17.4), (4.1, 4.1))],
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
        "Empa table 3: the open window",
        "The rise above the free-field level.",
        "dB",
        [*open_windows()],
        decimals=2,
    ),
    Section("Meier: façades after DIN 4109", "Two bedrooms.", "dB", [*facades()]),
    Section(
        "Meier annex B: screening by frequency",
        "The source is 3 m before the wall and 0.5 m high, and c is 338 m/s.",
        "dB",
        [*screenings()],
    ),
]
