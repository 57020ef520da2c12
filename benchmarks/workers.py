"""One Celery worker against two, on PostgreSQL and Redis."""

import os
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import closing

import psycopg2

from benchmarks import baseline, serving
from benchmarks.sized import Sized
from tests.system.installation import eventually
from tests.system.services import new_database

_WAITING = """SELECT EXISTS (SELECT FROM priorities_stalearea)
    OR EXISTS (SELECT FROM priorities_assessment WHERE stale_since IS NOT NULL)"""


def figures(here: Sized) -> Iterator[tuple[str, str]]:
    postgres_url, redis_url = (os.environ.get(f"TEST_{name}_URL") for name in ("POSTGRES", "REDIS"))
    if not (postgres_url and redis_url):
        yield "two workers against one", "not run: set TEST_POSTGRES_URL and TEST_REDIS_URL"
        return
    with new_database(postgres_url) as url, closing(psycopg2.connect(url)) as database:
        database.autocommit = True
        here.env |= {"DATABASE_URL": url, "REDIS_URL": redis_url, "NOISEWALL_LOG_LEVEL": "info"}
        yield (
            f"restore {here.count:,} defects to PostgreSQL",
            str(here.timed("restore", "backup.zip")),
        )
        database.cursor().execute("ANALYZE")
        try:
            one, two = (_recomputation_s(here, database.cursor(), name) for name in ("a", "b"))
        finally:
            here.stop()
    yield "two workers against one", f"{one / two:.2f} × the speed: {one:.1f} s and {two:.1f} s"
    with ProcessPoolExecutor(2) as pool:
        pair = [each.result() for each in [pool.submit(baseline.seconds) for _ in range(2)]]
    yield (
        "two baselines at once against one",
        f"{2 * baseline.seconds() / max(pair):.2f} × the speed",
    )


def _recomputation_s(here: Sized, cursor: psycopg2.extensions.cursor, name: str) -> float:
    """Starts one more worker, and times a full recomputation by all that are running."""

    def is_waiting() -> bool:
        cursor.execute(_WAITING)
        [(exists,)] = cursor.fetchall()
        return bool(exists)

    here.start("celery", "-A", "config", "worker", "-c", "1", "-n", name, until=" ready")
    here.python(serving.RECOMPUTE)
    start = time.perf_counter()
    eventually(lambda: not is_waiting(), 3600)
    return time.perf_counter() - start
