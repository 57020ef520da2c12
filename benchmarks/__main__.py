"""Prints the figures of docs/performance.md. SCALE=0.1 gives a tenth of the size."""

import os
import platform
import tempfile
from pathlib import Path

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

from benchmarks import baseline, levels, physics, serving, workers
from benchmarks.sized import Sized


def show(name: str, figure: str) -> None:
    print(f"{name:<58}{figure}", flush=True)


def measure(scale: float, folder: Path) -> Sized:
    here = Sized(folder, scale)
    print(f"\n{here.count:,} defects, on SQLite")
    for kind, path in here.files.items():
        show(f"import {kind}", str(here.timed("import", kind, path)))
    before_s, assessing = baseline.seconds(), here.timed("assess")
    yardstick_s = min(before_s, baseline.seconds())
    show("baseline", f"{1000 * yardstick_s:.0f} ms")
    each_s = assessing.seconds / here.count
    show(
        "assess",
        f"{assessing}; {1000 * each_s:.2f} ms each, {yardstick_s / each_s:.0f} × the baseline",
    )
    show("check how sure a rank is", here.python(_SURENESS))
    for suffix in ("csv", "xlsx", "gpkg"):
        show(f"export to {suffix}", str(here.timed("export", "priorities", f"list.{suffix}")))
    show("backup", str(here.timed("backup", "backup.zip")))
    for name, figure in serving.figures(here):
        show(name, figure)
    return here


# Twenty batches are timed. The other leaks are marked as checked, so the server is idle afterwards.
_SURENESS = """
import time
from priorities.queue import sureness
start = time.perf_counter()
count = sum(sureness.check_next() for _ in range(20))
print(f"{1000 * (time.perf_counter() - start) / count:.1f} ms each")
sureness.waiting().update(sureness={})
"""


def main() -> None:
    scale, yardstick_s = float(os.environ.get("SCALE") or 1), baseline.seconds()
    print(
        f"Python {platform.python_version()} on {platform.machine()}, {os.cpu_count()} processors"
    )
    show("baseline", f"{1000 * yardstick_s:.0f} ms")
    each_s = physics.seconds_per_leak()
    show(
        "radius and outline, in a batch",
        f"{1e6 * each_s:.0f} µs each, {yardstick_s / each_s:.0f} × the baseline",
    )
    show("a façade point among 721 buildings", levels.town())
    with tempfile.TemporaryDirectory(prefix="noisewall-bench-") as folder:
        small, large = (measure(each, Path(folder, str(each))) for each in (scale / 10, scale))
        print()
        show(
            "ten times the data",
            f"{large.runs['assess'].seconds / small.runs['assess'].seconds:.1f} × the time",
        )
        for name, figure in workers.figures(small if small.count >= 10_000 else large):
            show(name, figure)
        for name, figure in levels.on_the_network(large, scale):
            show(name, figure)


main()
