"""Levels on the real site: in one town, and on the network with roads and traffic."""

import json
import time
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from acoustics import site
from benchmarks import baseline, network
from benchmarks.sized import Sized

# OpenStreetMap's buildings, which may not be shipped.
_TOWN = Path(__file__).resolve().parents[2] / "shared/cases/ahead/site-town.json"

# A whole country takes hours, so this times the first towns and leaves the rest waiting.
_FIRST_TOWNS = """
import time
from acoustics import site
from priorities.models import Assessment, StaleArea
from priorities.queue import batches, site_results
site.compile_kernels()
StaleArea.objects.all().delete()
count = Assessment.objects.filter(lat__lt=48.12, lon__lt=7.5).mark_stale()
start = time.perf_counter()
list(batches.assess_all())
ranked = time.perf_counter()
leaks = sum(site_results.compute_all())
done = time.perf_counter()
each_s, total = (done - start) / count, Assessment.objects.count()
print(
    f"rank {1000 * (ranked - start) / count:.0f} ms each; "
    f"site figures {1000 * (done - ranked) / leaks:.0f} ms each, for {leaks} of {count}; "
    f"{each_s * total / 3600:.1f} h for all"
)
"""


def town() -> str:
    if not _TOWN.exists():
        return "skipped: the town is not in ../shared"
    given = json.loads(_TOWN.read_text())["cases"][0]["input"]

    def plan(points: list[list[float]]) -> np.ndarray:
        return np.array(points) @ [1, 1j]

    place = site.Site(
        [site.Lane(plan(each["points"]), each["emission_db"]) for each in given["lanes"]],
        [site.Screen(plan(each["points"]), each["top_m"], 0.5) for each in given["walls"]],
        [site.Block([plan(each["footprint"])], each["top_m"]) for each in given["buildings"]],
        second_order_within_m=given["second_order_within_m"],
    )
    site.compile_kernels()
    times_s = []
    for _ in range(5):
        start = time.perf_counter()
        for x, y, height_m in given["receivers"]:
            place.intact(complex(x, y), np.array([height_m]))
        times_s.append((time.perf_counter() - start) / len(given["receivers"]))
    return f"{1000 * min(times_s):.1f} ms, {min(times_s) / baseline.seconds():.2f} of the baseline"


def on_the_network(here: Sized, scale: float) -> Iterator[tuple[str, str]]:
    yield (
        "import roads",
        str(here.timed("import", "roads", network.write_roads(here.folder, scale))),
    )
    yield "with roads and traffic", here.python(_FIRST_TOWNS)
