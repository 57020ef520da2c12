"""Pages and edits, over HTTP against the embedded server."""

import random
import time
import urllib.request
from collections.abc import Iterator
from typing import Any

import numpy as np

from benchmarks.sized import Sized
from tests.system.installation import eventually

_LOGIN = """
from django.conf import settings
from django.test import Client
from operations.accounts.models import User
client = Client()
client.force_login(User.objects.get(username="eva"), settings.LOGIN_BACKEND)
print(client.cookies["sessionid"].value)
"""
_NUMBERING = "from priorities import feed; feed.number_changes()"
RECOMPUTE = "from priorities.models import MethodSettings; MethodSettings.current().save()"


def figures(here: Sized) -> Iterator[tuple[str, str]]:
    cookie = {"Cookie": f"sessionid={here.python(_LOGIN)}"}
    here.python(_NUMBERING)
    here.serve()
    try:
        names = [
            line.partition(",")[0] for line in here.files["defects"].read_text().splitlines()[1:]
        ]
        rows = [
            here.request(f"priorities/?id={each}")[1]["results"][0]
            for each in random.Random(1).sample(names, 40)
        ]
        opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        for name, paths in _pages(rows).items():
            times = []
            for path in [paths[0], *paths]:
                start = time.perf_counter()
                with opener.open(urllib.request.Request(here.url + path, headers=cookie)) as answer:
                    answer.read()
                times.append(time.perf_counter() - start)
            yield f"{name}, 95th percentile", f"{1000 * np.percentile(times[1:], 95):.0f} ms"

        yield "an edit until its rank shows", _edits(here, rows[:10])
        here.python(RECOMPUTE)
        yield "the same during a full recomputation", _edits(here, rows[10:20])
    finally:
        here.stop()


def _pages(rows: list[Any]) -> dict[str, list[str]]:
    def views(half: float) -> list[str]:
        boxes = (
            (each["lon"] - half, each["lat"] - half / 2, each["lon"] + half, each["lat"] + half / 2)
            for each in rows
        )
        return [f"/map/?view={','.join(map(str, box))}" for box in boxes]

    return {
        "the list's first page": ["/"] * len(rows),
        "the list's last page": ["/?page=99999"] * len(rows),
        "the map, 1 km across": views(0.007),
        "the map, 10 km across": views(0.07),
        "the map, all of it": views(8),
        "a defect's page": [f"/defects/{each['uuid']}/" for each in rows],
    }


def _edits(here: Sized, rows: list[Any]) -> str:
    times = []
    for row in rows:
        path, listed = f"defects/{row['uuid']}/", f"priorities/{row['uuid']}/"
        _status, defect = here.request(path)
        start = time.perf_counter()
        status, answer = here.request(path, "PUT", defect | {"width_mm": 0.9 * defect["width_mm"]})
        if status != 200:
            raise RuntimeError(answer)
        eventually(lambda listed=listed: here.request(listed)[1]["rank"])
        times.append(time.perf_counter() - start)
    return f"median {np.median(times):.2f} s, worst {max(times):.2f} s"
