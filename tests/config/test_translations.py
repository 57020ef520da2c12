"""If these fail, run `make messages`, translate what is new, and run it again."""

import ast
import io
import re
from pathlib import Path

import pytest
from babel.messages import extract, mofile, pofile
from django.utils.translation import template

ROOT = Path(__file__).parents[2]
FOLDER = ROOT / "locale/de/LC_MESSAGES"
KEYWORDS = extract.DEFAULT_KEYWORDS | {"gettext_lazy": None}
SOURCES = (
    "catalog",
    "config",
    "core",
    "desk",
    "operations",
    "plans",
    "publishing",
    "exchange",
    "inspections",
    "priorities",
    "zoning",
    "roads",
    "templates",
    "static",
)


def texts(path, read):
    with path.open("rb") as stream:
        return {first(each.id): each.string for each in read(stream) if each.id and not each.fuzzy}


def first(message):
    return message if isinstance(message, str) else message[0]


def messages_in(path):
    source = path.read_text("utf-8")
    if path.suffix == ".html":
        source = "\n".join(line.strip() for line in template.templatize(source).splitlines())
    if path.suffix == ".js":
        return set(re.findall(r'gettext\("(.*?)"[,)]', source))
    if path.suffix == ".py":
        # Unlike the extractors, this also sees a text inside an f-string.
        calls = (node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call))
        places = dict.fromkeys(KEYWORDS, 0) | {"pgettext": 1, "pgettext_lazy": 1}
        named = ((getattr(call.func, "id", ""), call.args) for call in calls)
        return {args[places[name]].value for name, args in named if name in places}
    found = extract.extract("python", io.BytesIO(source.encode()), KEYWORDS)
    return {first(message) for _line, message, *_ in found}


@pytest.mark.parametrize(("domain", "suffixes"), [("django", ".py .html"), ("djangojs", ".js")])
def test_every_text_has_a_german_one(domain, suffixes):
    paths = [
        p for name in SOURCES for end in suffixes.split() for p in (ROOT / name).rglob(f"*{end}")
    ]
    used = set().union(*map(messages_in, paths))
    assert used == texts(FOLDER / f"{domain}.mo", mofile.read_mo).keys()


@pytest.mark.parametrize("path", sorted(FOLDER.glob("*.po")), ids=lambda path: path.name)
def test_the_compiled_texts_are_current(path):
    written, compiled = texts(path, pofile.read_po), texts(path.with_suffix(".mo"), mofile.read_mo)
    assert {key: "".join(text) for key, text in written.items()} == {
        key: "".join(text) for key, text in compiled.items()
    }
