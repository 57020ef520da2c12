"""Imports a release's names in a fresh process, and prints each that fails or has changed.

python -m tests.release.importing import|from NAMES.txt
"""

import ast
import inspect
import re
import sys
from functools import reduce
from inspect import Parameter
from pathlib import Path

from tests.release import interface

_POSITIONAL = (Parameter.POSITIONAL_ONLY, Parameter.POSITIONAL_OR_KEYWORD)


def imported(style, module, name=None):
    """By the statement that a user would write."""
    package, _, last = module.rpartition(".")
    if style == "from" and name:
        statement, result = f"from {module} import {name}", name
    elif style == "from" and package:
        statement, result = f"from {package} import {last}", last
    else:
        statement, result = f"import {module}", f"{module}.{name}" if name else module
    scope = {}
    exec(statement, scope)
    return eval(result, scope)


def check(style, line):
    module, name, parameters = re.fullmatch(r"(\S+) ?([\w.]*)(.*)", line).groups()
    first, *rest = name.split(".")
    value = imported(style, module, first)
    if not name:
        assert inspect.ismodule(value), "it is no module"
    if rest:
        owner = reduce(getattr, rest[:-1], value)
        assert rest[-1] in interface.members(owner), "the class has no such member"
        value = getattr(owner, rest[-1], None)
    if parameters:
        check_calls(parameters, inspect.signature(value))


def check_calls(released, now):
    """Every call that the released parameters allowed must bind, and mean the same."""
    old = ast.parse(f"def f{re.sub('=', '=0', released)}: pass").body[0].args
    fixed = [each.arg for each in old.posonlyargs]
    either = [each.arg for each in old.args]
    named = {each.arg: each.arg for each in old.kwonlyargs}
    positional = fixed + either
    needed = positional[: len(positional) - len(old.defaults)]
    needed_named = {
        name: name for name, default in zip(named, old.kw_defaults, strict=True) if not default
    }

    now.bind(*needed, **needed_named)
    now.bind(*fixed, **{name: name for name in either}, **named)
    now.bind(*positional, **named)
    places = [name for name, each in now.parameters.items() if each.kind in _POSITIONAL]
    for place, name in enumerate(either, len(fixed)):
        assert name not in places or places.index(name) == place, f"{name} has moved"
    kinds = {each.kind for each in now.parameters.values()}
    if old.vararg:
        assert Parameter.VAR_POSITIONAL in kinds, f"*{old.vararg.arg} is gone"
        assert len(places) <= len(positional), f"*{old.vararg.arg} has moved"
    assert not old.kwarg or Parameter.VAR_KEYWORD in kinds, f"**{old.kwarg.arg} is gone"


if __name__ == "__main__":
    interface.set_up()
    for line in Path(sys.argv[2]).read_text().splitlines():
        try:
            check(sys.argv[1], line)
        except (AssertionError, AttributeError, ImportError, TypeError) as error:
            sys.stdout.write(f"{line}: {error}\n")
