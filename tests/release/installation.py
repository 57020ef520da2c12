"""The `noisewall` command of the running interpreter and its server, on a data folder."""

import http.client
import json
import os
import re
import subprocess
import sys
import time
from contextlib import closing, contextmanager
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urlsplit

_COMMAND = Path(sys.executable).with_name("noisewall")
_INHERITED_SETTINGS = ("NOISEWALL_", "DJANGO_", "DATABASE_URL", "REDIS_URL", "PYTHONPATH")


def eventually(probe, seconds=60):
    """The probe's first true value. The limit only keeps a broken run from hanging."""
    end = time.monotonic() + seconds
    while not (value := probe()):
        assert time.monotonic() < end, "the expected state was never reached"
        time.sleep(0.1)
    return value


class Response(NamedTuple):
    status: int
    headers: http.client.HTTPMessage
    body: bytes


class Installation:
    def __init__(self, data_folder, database_url=None, token=None):
        self.data_folder, self.database_url, self.token = data_folder, database_url, token
        self.url = None
        self._env = {
            name: value
            for name, value in os.environ.items()
            if not name.startswith(_INHERITED_SETTINGS)
        }
        self._env["NOISEWALL_DATA_DIR"] = str(data_folder)
        if database_url:
            self._env["DATABASE_URL"] = database_url

    def attempt(self, *arguments):
        return subprocess.run(
            [_COMMAND, *arguments],
            env=self._env,
            capture_output=True,
            encoding="utf-8",
            timeout=300,
        )

    def run(self, *arguments):
        result = self.attempt(*arguments)
        assert result.returncode == 0, result.stderr

    @contextmanager
    def serving(self):
        """A traceback in the server's log is a failure."""
        log = self.data_folder.with_suffix(".log")
        with log.open("w") as stream:
            server = subprocess.Popen(
                [_COMMAND, "serve", "--port=0"], env=self._env, stdout=stream, stderr=stream
            )
        try:
            eventually(lambda: "Ctrl-C" in log.read_text() or server.poll() is not None, 180)
            assert server.poll() is None, log.read_text()
            self.url = re.search(r"http://127.0.0.1:\d+", log.read_text())[0]
            yield
        finally:
            server.terminate()
            server.wait(60)
        assert "Traceback" not in log.read_text(), log.read_text()

    def request(self, path, method="GET", body=None, headers=None):
        """Follows no redirect."""
        with closing(http.client.HTTPConnection(urlsplit(self.url).netloc, timeout=60)) as server:
            server.request(method, path, body, headers or {})
            response = server.getresponse()
            return Response(response.status, response.headers, response.read())

    def api(self, path, method="GET", values=None, token=None):
        headers = {
            "Authorization": f"Bearer {token or self.token}",
            "Content-Type": "application/json",
        }
        return self.request(f"/api/v1/{path}", method, values and json.dumps(values), headers)

    def get(self, path):
        response = self.api(path)
        assert response.status == 200, (path, response.body)
        return json.loads(response.body)

    def listed(self, name):
        return self.get(f"{name}/?page_size=1000")["results"]
