"""Installations that are built once in a test run, and copied for each test that needs one."""

import json
import os
import shutil
import tempfile
from contextlib import contextmanager, suppress
from pathlib import Path

from tests.system import services
from tests.system.installation import HOOKS, Installation

_FOLDER = "TEST_TEMPLATES_DIR"


@contextmanager
def kept_for_this_run():
    """Gives the templates a folder, which pytest's workers find through the environment."""
    with tempfile.TemporaryDirectory(prefix="noisewall-templates-") as folder:
        os.environ[_FOLDER] = folder
        try:
            yield
        finally:
            for note in Path(folder).glob("*/database-url"):
                services.drop_database(os.environ["TEST_POSTGRES_URL"], note.read_text())


def migrated(installation):
    """The recipe that all others start from."""
    installation.run("manage", "migrate", "--skip-checks")


def copy(recipe, target):
    """Puts an unused installation into the state in which `recipe(installation)` leaves one.

    A recipe is a module-level function. It runs once for each kind of database, on a migrated
    installation, and must leave no process running. The copy has its data and its API token.
    """
    on_postgres = "DATABASE_URL" in target.env
    template = _built(recipe, on_postgres)
    shutil.copytree(
        template / "data", target.folder / "data", ignore=shutil.ignore_patterns("secret-key")
    )
    if on_postgres:
        services.copy_database(
            os.environ["TEST_POSTGRES_URL"],
            source_url=(template / "database-url").read_text(),
            target_url=target.env["DATABASE_URL"],
        )
    target.token = json.loads((template / "token.json").read_text())
    target.env.setdefault("PYTHONPATH", str(HOOKS))  # For cheap password hashes.
    return target


def _built(recipe, on_postgres):
    """The template's folder. The first worker to ask builds it, and the others wait."""
    name = f"{recipe.__module__}.{recipe.__name__}-{'postgres' if on_postgres else 'sqlite'}"
    folder = Path(os.environ[_FOLDER], name)
    with services.locked(folder.with_name(f"{name}.lock")):
        if not (folder / "token.json").exists():
            _build(recipe, folder, on_postgres)
    return folder


def _build(recipe, folder, on_postgres):
    folder.mkdir(exist_ok=True)
    with suppress(FileNotFoundError):  # It is there if an earlier attempt failed.
        shutil.rmtree(folder / "data")
    installation = Installation(folder)
    if on_postgres:
        server_url, note = os.environ["TEST_POSTGRES_URL"], folder / "database-url"
        if note.exists():
            services.drop_database(server_url, note.read_text())
        installation.env["DATABASE_URL"] = services.create_database(server_url)
        note.write_text(installation.env["DATABASE_URL"])
    if recipe is not migrated:
        copy(migrated, installation)
    recipe(installation)
    (folder / "token.json").write_text(json.dumps(installation.token))
