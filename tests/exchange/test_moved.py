"""That every released name still imports is held by tests/release."""

import ast
import importlib
from pathlib import Path

import pytest
from django.apps import apps

from exchange import moved

ROOT = Path(__file__).parents[2]


def test_an_old_path_gives_the_same_object():
    old, new = map(importlib.import_module, ("priorities.planning.rates", "plans.rates"))
    assert old is new
    assert new.__name__ == "plans.rates"
    plan = importlib.import_module("priorities.models").Plan
    assert plan is apps.get_model("plans.Plan") is apps.get_model("priorities.Plan")


def test_what_never_existed_is_not_found():
    with pytest.raises(ModuleNotFoundError):
        importlib.import_module("priorities.planning.nothing")
    assert not hasattr(importlib.import_module("priorities.models"), "Nothing")


def test_permissions_of_plans_answer_to_their_old_names(user):
    assert user("authority").has_perms(["priorities.change_plan", "plans.change_plan"])
    assert not user("inspector").has_perm("priorities.change_plan")


def old_imports(path):
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import | ast.ImportFrom):
            module = getattr(node, "module", None)
            for name in (alias.name for alias in node.names):
                full = f"{module}.{name}" if module else name
                if moved.present_path(full) != full or name in moved.names_that_left(module):
                    yield f"{path.relative_to(ROOT)}: {full}"


def test_own_code_uses_present_paths():
    packages = [each.parent for each in ROOT.glob("*/__init__.py") if each.parent.name != "tests"]
    assert len(packages) > 10
    paths = [path for package in packages for path in package.rglob("*.py")]
    assert not [found for path in paths for found in old_imports(path)]
