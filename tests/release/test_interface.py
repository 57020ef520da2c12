"""The present version offers all that each release did. It may offer more."""

import copy
import os
import re
import subprocess
import sys
from collections import defaultdict

import pytest
import yaml
from django.urls import resolve, reverse

from tests.release import checksums, interface, schemas

_PLACEHOLDER = re.compile(
    r"\(\?P<(?P<group>\w+)>(?P<form>[^)]*)\)|<(?:(?P<kind>\w+):)?(?P<name>\w+)>"
)
_SAMPLES = {"uuid": "0b9f3a52-6c1e-4d0a-9d55-3f6f1c2b7e10", "int": "7"}


def listed(release, name):
    lines = (release / f"{name}.txt").read_text().splitlines()
    assert lines
    return lines


@pytest.mark.parametrize("style", ["import", "from"])
def test_names_import_and_take_the_same_calls(release, style):
    result = subprocess.run(
        [sys.executable, "-m", "tests.release.importing", style, release / "names.txt"],
        cwd=interface.ROOT,
        env=os.environ | {"TEST_DATABASE": ""},
        capture_output=True,
        encoding="utf-8",
    )
    assert result.returncode == 0, result.stderr
    assert not result.stdout, result.stdout


def example_of(pattern):
    """A path that fits the pattern, and the arguments in it."""
    arguments = {}

    def fill(match):
        choice = re.match(r"\w*", match["form"] or "")[0]
        value = choice or _SAMPLES.get(match["kind"], "x")
        arguments[match["group"] or match["name"]] = value
        return value

    return _PLACEHOLDER.sub(fill, pattern).removesuffix("$"), arguments


def test_routes_keep_their_paths_and_names(release):
    unnamed = {line.split()[0] for line in interface.routes()}
    for line in listed(release, "routes"):
        pattern, name = line.split()
        path, arguments = example_of(pattern)
        if name == "-":
            assert pattern in unnamed
        elif name == "admin:app_list":
            # Its pattern lists the apps that have pages there, and that list may grow.
            for label in re.search(r">(.*)\)", pattern)[1].split("|"):
                assert reverse(name, args=[label]) == f"/admin/{label}/"
        elif "([^/]+)" in pattern:
            path = path.replace("([^/]+)", "7")
            assert reverse(name, args=[7] * pattern.count("([^/]+)")) == path, line
        else:
            assert reverse(name, kwargs=arguments) == path, line
            assert resolve(path).url_name == name.rpartition(":")[2], line


def test_commands_take_the_same_arguments(release):
    released, now = set(listed(release, "commands")), set(interface.commands())
    # What was required may become optional, but nothing may become required.
    assert not {line for line in released - now if not line.endswith(" required")}
    demands = {line for line in now - released if line.endswith(" required")}
    assert not {line for line in demands if line.partition(" | ")[0] in released}


def test_tasks_keep_their_names(release):
    assert not set(listed(release, "tasks")) - set(interface.tasks())


def test_environment_variables_are_still_read(release):
    assert not set(listed(release, "variables")) - set(interface.variables())


def test_permissions_remain(release):
    """A permission moves with its model, so the app may be another."""
    codenames = {name.partition(".")[2] for name in interface.permissions()}
    released = listed(release, "permissions")
    assert not [name for name in released if name.partition(".")[2] not in codenames]


def test_released_migrations_keep_their_operations(release):
    def by_migration(lines):
        operations = defaultdict(list)
        for line in lines:
            operations[line.split()[0]].append(line)
        return operations

    now = by_migration(interface.migrations())
    for name, operations in by_migration(listed(release, "migrations")).items():
        assert now[name] == operations


def test_the_files_are_as_released(release):
    assert checksums.of(release) == (release / checksums.NAME).read_text()


def test_the_api_offers_what_it_did(release):
    released = yaml.safe_load((release / "openapi.yaml").read_text())
    now = yaml.safe_load((interface.ROOT / "docs/openapi.yaml").read_text())
    assert not schemas.breaks(released, now)


def test_a_break_in_the_api_is_noticed(release):
    released = yaml.safe_load((release / "openapi.yaml").read_text())
    now = copy.deepcopy(released)
    del now["paths"]["/api/v1/zones/"]
    del now["components"]["schemas"]["Measurement"]["properties"]["note"]
    now["components"]["schemas"]["PlanRequest"]["required"].append("road")
    found = " ".join(schemas.breaks(released, now))
    assert all(name in found for name in ("zones", "note", "road"))
