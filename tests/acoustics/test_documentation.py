import ast
from pathlib import Path

import pytest

import acoustics

PACKAGE = Path(acoustics.__file__).parent


def undocumented(parent, prefix=""):
    """Reads the source, since dataclasses and named tuples make up a __doc__ at run time."""
    for node in parent.body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef) and not node.name.startswith("_"):
            if not ast.get_docstring(node):
                yield prefix + node.name
            if isinstance(node, ast.ClassDef):
                yield from undocumented(node, f"{prefix}{node.name}.")


@pytest.mark.parametrize("path", sorted(PACKAGE.rglob("*.py")), ids=lambda path: path.name)
def test_every_public_function_class_method_and_property_has_a_docstring(path):
    module = ast.parse(path.read_text(encoding="utf-8"))
    assert ast.get_docstring(module)
    assert list(undocumented(module)) == []
