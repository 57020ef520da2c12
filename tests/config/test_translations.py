"""If these fail, run `make messages`, translate what is new, and run it again."""

import io
from pathlib import Path

import pytest
from babel.messages import extract, mofile, pofile
from django.utils.translation import template

ROOT = Path(__file__).parents[2]
FOLDER = ROOT / "locale/de/LC_MESSAGES"
KEYWORDS = extract.DEFAULT_KEYWORDS | {"gettext_lazy": None}
SOURCES = ("catalog", "config", "inspections", "priorities", "zoning", "templates")


def texts(path, read):
    with path.open("rb") as stream:
        return {first(each.id): each.string for each in read(stream) if each.id and not each.fuzzy}


def first(message):
    return message if isinstance(message, str) else message[0]


def messages_in(path):
    source = path.read_text("utf-8")
    if path.suffix == ".html":
        source = "\n".join(line.strip() for line in template.templatize(source).splitlines())
    found = extract.extract("python", io.BytesIO(source.encode()), KEYWORDS)
    return {first(message) for _line, message, *_ in found}


def test_every_text_has_a_german_one():
    paths = [
        path
        for name in SOURCES
        for path in (ROOT / name).rglob("*")
        if path.suffix in (".py", ".html")
    ]
    used = set().union(*map(messages_in, paths))
    assert used == texts(FOLDER / "django.mo", mofile.read_mo).keys()


@pytest.mark.parametrize("path", sorted(FOLDER.glob("*.po")), ids=lambda path: path.name)
def test_the_compiled_texts_are_current(path):
    written, compiled = texts(path, pofile.read_po), texts(path.with_suffix(".mo"), mofile.read_mo)
    assert {key: "".join(text) for key, text in written.items()} == {
        key: "".join(text) for key, text in compiled.items()
    }
