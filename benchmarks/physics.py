"""The radius and outline of the network's leaks, with τ known beforehand."""

import time

from acoustics import bands, influence, mechel, rls90
from acoustics.leaks import Leak
from acoustics.openings import Opening, Shape
from benchmarks import network


def seconds_per_leak() -> float:
    """The time includes tabulating the sound over each wall."""
    leaks = []
    for wall in network.walls(0.05):
        for row in wall.defects():
            opening = Opening(Shape(row["shape"]), row["width_mm"], row["length_mm"] or 0)
            tau = bands.single_number(mechel.band_transmission(opening.channel(125)))
            section = rls90.Wall(wall.height_m, 0, wall.lane_distance_m)
            leaks.append(Leak(section, opening, row["centre_height_m"], tau))
    times = []
    for _ in range(3):
        rls90.over_top_table.cache_clear()
        start = time.perf_counter()
        influence.reaches(leaks)
        times.append(time.perf_counter() - start)
    return min(times) / len(leaks)
