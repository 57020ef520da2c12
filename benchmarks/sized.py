"""An installation with the network's files, whose commands are timed from outside."""

import os
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

from benchmarks import network
from tests.system.installation import Installation


class Run(NamedTuple):
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.1f} s, {self.megabytes:.0f} MB"


class Sized(Installation):
    def __init__(self, folder: Path, scale: float) -> None:
        folder.mkdir()
        super().__init__(folder, NOISEWALL_API_CALLS_PER_MINUTE="100000")
        self.files = network.write(folder, scale)
        self.count = len(self.files["defects"].read_text().splitlines()) - 1
        self.runs: dict[str, Run] = {}
        self.run("manage", "migrate")
        self.add_people()

    def timed(self, *arguments: str | Path) -> Run:
        """Runs a command, and returns its wall time, start-up included, and its peak memory."""
        start, log = time.perf_counter(), self.folder / "command.log"
        with log.open("w") as stream:
            process = subprocess.Popen(
                [self.scripts / "noisewall", *arguments],
                env=self.env,
                cwd=self.folder,
                stdout=stream,
                stderr=stream,
            )
        _pid, process.returncode, usage = os.wait4(process.pid, 0)
        if process.returncode:
            sys.exit(log.read_text())
        per_megabyte = 1e6 if sys.platform == "darwin" else 1e6 / 1024
        self.runs[str(arguments[0])] = run = Run(
            time.perf_counter() - start, usage.ru_maxrss / per_megabyte
        )
        return run
