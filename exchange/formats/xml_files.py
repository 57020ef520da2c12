"""Parsing XML without entities or anything else that it refers to."""

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any
from xml.etree.ElementTree import Element, ParseError, XMLPullParser

from defusedxml import DefusedXmlException, ElementTree

from exchange.formats.text import Content, opened
from exchange.language import gettext as _
from exchange.problems import InputError
from exchange.records import Source

# Gives a document piece by piece, from its start.
Pieces = Callable[[], Iterable[str] | Iterable[bytes]]

_AT_ONCE = 2**16
_DEEPEST = 100


def parse(text: str, source: Source) -> Element:
    with _errors(source):
        root: Element = ElementTree.fromstring(_undeclared(text))
    return root


def pieces_of(content: Content) -> Pieces:
    return partial(_pieces, content)


def root(pieces: Pieces, source: Source) -> Element:
    """The root, without its content. Entities can be defined only before it, and are refused."""
    found = _FirstElement()
    parser = ElementTree.XMLParser(target=found)
    with _errors(source):
        for piece in pieces():
            parser.feed(piece)
            if found.element is not None:
                return found.element
        parser.close()
    raise InputError.about(source.name, _("the file is empty"))


def elements(
    pieces: Pieces, source: Source, is_wanted: Callable[[Element, Element], bool]
) -> Iterator[tuple[Element, list[Element]]]:
    """Each outermost element that is wanted, given itself and its parent, with its ancestors.

    Whatever has been passed is dropped, so a document of any length takes little memory.
    """
    root(pieces, source)  # After this check it is safe to use the standard parser, which is fast.
    path, depth = list[Element](), 0
    for event, element in _events(pieces, source):
        if event == "start":
            if depth or (path and is_wanted(element, path[-1])):
                depth += 1
            else:
                path.append(element)
            if depth + len(path) > _DEEPEST:
                source.fail(_("it is nested too deeply"))
        elif depth > 1:
            depth -= 1
        else:
            if depth:
                yield element, path
            else:
                path.pop()
            depth = 0
            if path:
                del path[-1][0]


def name(element: Element) -> str:
    return element.tag.rpartition("}")[2]


class _FirstElement:
    element: Element | None = None

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if self.element is None:
            self.element = Element(tag, attributes)


def _events(pieces: Pieces, source: Source) -> Iterator[Any]:
    parser: Any = XMLPullParser(["start", "end"])
    with _errors(source):
        for piece in pieces():
            parser.feed(piece)
            yield from parser.read_events()
        parser.close()
        yield from parser.read_events()


def _pieces(content: Content) -> Iterator[str]:
    with opened(content) as stream:
        yield _undeclared(stream.read(_AT_ONCE))
        yield from iter(lambda: stream.read(_AT_ONCE), "")


def _undeclared(text: str) -> str:
    """The text is already decoded, so the XML declaration and its encoding are dropped."""
    return re.sub(r"^<\?xml\s.*?\?>", "", text.lstrip(), count=1, flags=re.DOTALL)


@contextmanager
def _errors(source: Source) -> Iterator[None]:
    try:
        yield
    except DefusedXmlException:
        source.fail(_("it defines XML entities, which are not followed; save it without them"))
    except (ParseError, LookupError, ValueError) as error:  # The last two: a strange encoding.
        source.fail(_("not valid XML: {error}").format(error=error))
