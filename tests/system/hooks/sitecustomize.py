"""With this folder on PYTHONPATH, passwords are cheap to check and a test can inject faults.

While the file hold-STEP is in the data folder, the step creates held-STEP and waits. A defect whose
id is in the file `poison` raises an error.
"""

import os
import sys
import time
from importlib.machinery import PathFinder
from pathlib import Path

FOLDER = Path(os.environ["NOISEWALL_DATA_DIR"])


def held(step, function):
    def hold(*arguments):
        while (FOLDER / f"hold-{step}").exists():
            (FOLDER / f"held-{step}").touch()
            time.sleep(0.05)
        return function(*arguments)

    return hold


def poisoned(function):
    def compute(source, *arguments):
        poison = FOLDER / "poison"
        if poison.exists() and source.defect.reference == poison.read_text():
            raise ArithmeticError("poisoned")
        return function(source, *arguments)

    return compute


PATCHES = {
    # The real number of iterations costs 0.4 s for each new password and each login.
    "django.contrib.auth.hashers": lambda m: setattr(m.PBKDF2PasswordHasher, "iterations", 1),
    # Between computing a batch and storing it.
    "priorities.queue.batches": lambda m: setattr(m, "store", held("assessment", m.store)),
    # Between an import's last row and its commit.
    "operations.imports.jobs": lambda m: setattr(m, "_finish", held("import", m._finish)),
    "priorities.sources": lambda m: setattr(m.Source, "_compute", poisoned(m.Source._compute)),
}


class Patcher:
    @staticmethod
    def find_spec(name, path, target=None):
        if name not in PATCHES:
            return None
        spec = PathFinder.find_spec(name, path)
        execute = spec.loader.exec_module
        spec.loader.exec_module = lambda module: (execute(module), PATCHES[name](module))
        return spec


sys.meta_path.insert(0, Patcher)
