"""What a version offers to other programs, as lists of lines.

`python -m tests.release.interface FOLDER` writes the lists for a new release. The tests call the
same functions on the present version.
"""

import ast
import hashlib
import inspect
import os
import re
import sys
import tomllib
from collections.abc import Mapping
from functools import partial
from importlib import import_module, metadata
from pathlib import Path

import click
import django
from celery import current_app
from django.apps import apps
from django.conf import settings
from django.contrib.auth import get_permission_codename
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.operations.base import Operation
from django.db.models import Manager
from django.urls import URLResolver, get_resolver
from django.utils import translation
from django.utils.functional import Promise

ROOT = Path(import_module("config").__file__).parents[1]


def packages():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())
    shipped = project["tool"]["hatch"]["build"]["targets"]["wheel"]["only-include"]
    return [name for name in shipped if (ROOT / name / "__init__.py").exists()]


def source_files():
    paths = (path for package in packages() for path in (ROOT / package).rglob("*.py"))
    return sorted(path for path in paths if "migrations" not in path.parts)


def own_apps():
    return [app for app in apps.get_app_configs() if app.name.split(".")[0] in packages()]


# Importable names


def names():
    """`module`, `module name` and `module Class.member`, with the parameters of what is called."""
    for path in source_files():
        dotted = ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
        module = import_module(dotted)
        yield dotted
        body = ast.parse(path.read_text()).body
        for name in _exported(module, body):
            yield f"{dotted} {name}{parameters(getattr(module, name))}"
        for line in _described(module, body):
            yield f"{dotted} {line}"


def _exported(module, body):
    """What a package passes on from its own modules, and what `__all__` adds."""
    found = set(getattr(module, "__all__", ()))
    for node in body:
        if isinstance(node, ast.ImportFrom) and f"{node.module}.".startswith(f"{module.__name__}."):
            found |= {alias.asname or alias.name for alias in node.names}
    found -= {name for name, _node in _declared(body)}
    return sorted(name for name in found if not inspect.ismodule(getattr(module, name)))


def _declared(body):
    for node in body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            yield node.name, node
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            for target in getattr(node, "targets", None) or [node.target]:
                for part in ast.walk(target):
                    if isinstance(part, ast.Name) and isinstance(part.ctx, ast.Store):
                        yield part.id, node


def _described(owner, body, prefix=""):
    for name, node in dict(_declared(body)).items():
        # Django and its libraries consume `Meta`. It is not something to import.
        if name.startswith("_") or name == "Meta" or name not in members(owner):
            continue
        value = getattr(owner, name, None)
        is_assigned = isinstance(node, ast.Assign | ast.AnnAssign)
        yield f"{prefix}{name}{'' if is_assigned else parameters(value)}"
        if isinstance(node, ast.ClassDef):
            yield from _described(value, node.body, f"{prefix}{name}.")


def members(owner):
    """With the fields that dataclasses, forms, serializers and filters keep off the class."""
    found = set(dir(owner))
    if inspect.isclass(owner):
        for base in owner.__mro__:
            found |= set(inspect.get_annotations(base))
        for table in ("declared_fields", "_declared_fields", "declared_filters", "__members__"):
            found |= set(getattr(owner, table, ()))
    return found


def parameters(value):
    """As in `(a, /, b=, *rest, c, **more)`. Empty for what is not the project's to call."""
    if inspect.isclass(value):
        makers = (value.__init__, value.__new__)
        is_ours = any(_is_ours(maker) for maker in makers)
        if not (is_ours or hasattr(value, "_fields") or hasattr(value, "__dataclass_fields__")):
            return ""
    elif not (callable(value) and inspect.isroutine(inspect.unwrap(value))):
        return ""
    bare = [
        each.replace(annotation=each.empty, default=each.empty if each.default is each.empty else 0)
        for each in inspect.signature(value).parameters.values()
    ]
    return str(inspect.Signature(bare)).replace("=0", "=")


def _is_ours(function):
    return (ROOT / str(getattr(function, "__module__", "")).split(".")[0] / "__init__.py").exists()


# Routes, commands, tasks, variables and permissions


def routes(resolver=None, prefix="", namespace=""):
    """`/pattern name`, where the name has its namespaces and is `-` if there is none."""
    for entry in (resolver or get_resolver()).url_patterns:
        pattern = prefix + str(entry.pattern).removeprefix("^")
        if isinstance(entry, URLResolver):
            inner = f"{namespace}{entry.namespace}:" if entry.namespace else namespace
            yield from routes(entry, pattern, inner)
        else:
            yield f"/{pattern} {namespace + entry.name if entry.name else '-'}"


def commands(command=None, path="noisewall"):
    """A line for each command, and after ` | ` for each of its parameters and their choices."""
    if command is None:
        (script,) = metadata.entry_points(group="console_scripts", name="noisewall")
        command = script.load()
    yield path
    arguments = [each for each in command.params if isinstance(each, click.Argument)]
    for each in command.params:
        if each in arguments:
            spellings, kind = [f"argument-{arguments.index(each) + 1}"], "value"
        else:
            spellings, kind = each.opts + each.secondary_opts, "flag" if each.is_flag else "value"
        for spelling in spellings:
            yield f"{path} | {spelling} {kind}"
            yield f"{path} | {spelling} {'required' if each.required else 'optional'}"
            if each.multiple or each.nargs == -1:
                yield f"{path} | {spelling} repeatable"
            for choice in getattr(each.type, "choices", ()):
                yield f"{path} | {spelling} choice {choice}"
    for name, inner in sorted(getattr(command, "commands", {}).items()):
        yield from commands(inner, f"{path} {name}")


def tasks():
    import_module("config.celery").app.loader.import_default_modules()
    return sorted(name for name in current_app.tasks if not name.startswith("celery."))


def variables():
    text = "".join(path.read_text() for path in source_files())
    read = r'(?:\benv\.\w+\(\s*|environ\.get\(|VARIABLE = )"([A-Z][A-Z_]+)"'
    return sorted(set(re.findall(read, text)))


def permissions():
    for model in (model for app in own_apps() for model in app.get_models()):
        meta = model._meta
        usual = [get_permission_codename(action, meta) for action in meta.default_permissions]
        for codename in usual + [codename for codename, _title in meta.permissions]:
            yield f"{meta.app_label}.{codename}"


# Migrations


def migrations():
    """`app.migration number Operation fingerprint`, for each operation."""
    labels = {app.label for app in own_apps()}
    for (label, name), migration in sorted(MigrationLoader(None).disk_migrations.items()):
        if label in labels:
            for number, operation in enumerate(migration.operations, 1):
                with translation.override(None):
                    digest = hashlib.sha256(repr(_plain(operation)).encode()).hexdigest()
                yield f"{label}.{name} {number} {type(operation).__name__} {digest[:16]}"


def _plain(value):
    """Classes and functions count by their bare names, so that their modules may move."""
    if isinstance(value, Promise):
        return str(value)
    if isinstance(value, Mapping):
        return sorted((key, _plain(each)) for key, each in value.items())
    if isinstance(value, set | frozenset):
        return sorted(map(_plain, value), key=repr)
    if isinstance(value, list | tuple):
        return [_plain(each) for each in value]
    if isinstance(value, partial):
        return _plain([value.func, value.args, value.keywords])
    if inspect.isclass(value) or inspect.isroutine(value):
        return value.__name__
    if isinstance(value, Manager):
        return type(value).__name__
    if isinstance(value, Operation) or hasattr(value, "deconstruct"):
        return [type(value).__name__, *_plain(value.deconstruct()[-2:])]
    return repr(value)


LISTS = (routes, commands, tasks, variables, permissions, migrations, names)


def set_up():
    """For a process of its own, in which every module may be imported."""
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    # Without a broker, importing config.wsgi would start the embedded worker.
    settings.REDIS_URL = "memory://"


if __name__ == "__main__":
    set_up()
    for listing in LISTS:
        with (Path(sys.argv[1]) / f"{listing.__name__}.txt").open("x") as file:
            file.writelines(f"{line}\n" for line in listing())
