"""A real installation: the `noisewall` command and its servers, as processes."""

import json
import os
import re
import shlex
import signal
import socket
import subprocess
import sys
import time
import urllib.error
import urllib.request
from pathlib import Path

import yaml

PASSWORD = "birch-lorry-42"
COMPOSE = Path(__file__).parents[2] / "docker-compose.yml"
HOOKS = Path(__file__).with_name("hooks")

_READY = {"web": "Booting worker", "worker": " ready", "beat": "celery beat .* is starting"}

_opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def eventually(probe, seconds=60):
    """The probe's first true value. The limit only keeps a broken run from hanging."""
    end = time.monotonic() + seconds
    while not (value := probe()):
        assert time.monotonic() < end, "the expected state was never reached"
        time.sleep(0.1)
    return value


def _service(name):
    return yaml.safe_load(COMPOSE.read_text())["services"][name]


class Installation:
    def __init__(self, folder, scripts=None, **variables):
        self.folder = folder
        self.scripts = scripts or Path(sys.executable).parent
        self.url = self.token = None
        self.expects_tracebacks = False
        self._processes = []
        ours = ("NOISEWALL_", "DJANGO_", "DATABASE_URL", "REDIS_URL", "PYTHONPATH")
        self.env = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
        self.env |= {"NOISEWALL_DATA_DIR": str(folder / "data"), **variables}
        # Otherwise each process compiles the whole product anew.
        self.env.pop("PYTHONDONTWRITEBYTECODE", None)

    def attempt(self, *arguments, stdin=None):
        return subprocess.run(
            [self.scripts / "noisewall", *arguments],
            env=self.env,
            cwd=self.folder,
            input=stdin,
            capture_output=True,
            encoding="utf-8",
            timeout=300,
        )

    def run(self, *arguments, stdin=None):
        result = self.attempt(*arguments, stdin=stdin)
        assert result.returncode == 0, result.stderr
        return result.stdout

    def python(self, code):
        return self.run("manage", "shell", "--verbosity=0", "-c", code).strip()

    def start(self, program, *arguments, until):
        """Start a process, and return its output once that matches `until`."""
        log = self.folder / f"process-{len(self._processes)}.log"
        with log.open("w") as stream:
            process = subprocess.Popen(
                [self.scripts / program, *arguments],
                env=self.env,
                cwd=self.folder,
                stdout=stream,
                stderr=stream,
                start_new_session=True,
            )
        self._processes.append(process)
        eventually(lambda: re.search(until, log.read_text()) or process.poll() is not None, 180)
        assert process.poll() is None, log.read_text()
        return log.read_text()

    def serve(self, command="serve", port=0):
        output = self.start("noisewall", command, f"--port={port}", until="Ctrl-C")
        self.url = re.search(r"http://127.0.0.1:\d+", output)[0]
        return output

    def start_service(self, name):
        """Start web, worker or beat with its command in docker-compose.yml, but on loopback."""
        self.env |= {
            "GUNICORN_CMD_ARGS": "--bind 127.0.0.1:0",
            "NOISEWALL_LOG_LEVEL": "info",
            "PYTHONUNBUFFERED": "1",
        }
        output = self.start(*_service(name)["command"].split(), until=_READY[name])
        if name == "web":
            self.url = re.search(r"http://127.0.0.1:\d+", output)[0]
        return self._processes[-1]

    def is_healthy(self, name):
        """Run the service's health check from docker-compose.yml against this installation."""
        style, *words = _service(name)["healthcheck"]["test"]
        line = shlex.join(words) if style == "CMD" else words[0].replace("$$", "$")
        line = line.replace("http://localhost:8000", self.url).replace(" /data ", " data ")
        path = f"{self.scripts}{os.pathsep}{self.env['PATH']}"
        env = self.env | {"PATH": path, "HOSTNAME": socket.gethostname(), "no_proxy": "*"}
        check = subprocess.run(["sh", "-c", line], env=env, cwd=self.folder, capture_output=True)
        return check.returncode == 0

    def kill(self, process=None):
        """Send SIGKILL to a process and its children, by default to the one started last."""
        process = process or self._processes[-1]
        os.killpg(process.pid, signal.SIGKILL)
        process.wait()

    def stop(self):
        for process in self._processes:
            process.terminate()
        for process in self._processes:
            process.wait(60)

    def request(self, path, method="GET", body=None):
        """The status and the JSON of an API call."""
        request = urllib.request.Request(
            f"{self.url}/api/v1/{path}",
            None if body is None else json.dumps(body).encode(),
            {"Authorization": f"Bearer {self.token}", "Content-Type": "application/json"},
            method=method,
        )
        try:
            response = _opener.open(request, timeout=60)
        except urllib.error.HTTPError as refusal:
            response = refusal
        with response:
            return response.status, json.load(response)

    def listed(self, path):
        return self.request(f"{path}/?page_size=1000")[1]["results"]

    def settled_list(self, count):
        """The priority list, once it has `count` rows and all are computed."""

        def probe():
            rows = self.listed("priorities")
            return len(rows) == count and not any(row["stale"] for row in rows) and rows

        return eventually(probe)

    def add_people(self):
        self.token = self.python(
            f"""
from operations.accounts.models import Token, User
for name, role in [("ina", "inspector"), ("ivo", "inspector"), ("eva", "authority")]:
    user = User.objects.create_user(name, password="{PASSWORD}", role=role)
print(Token.objects.issue(user))
"""
        )
