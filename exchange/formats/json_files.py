"""Walking through a long JSON document, one item at a time.

Streaming libraries refuse the NaN that pandas writes, and do not say where an error is.
"""

import json
import re
from collections.abc import Iterator
from typing import IO, Any

from exchange.formats.text import Content, opened
from exchange.language import gettext as _
from exchange.records import Source

_LISTS = ("features", "elements")
_AT_ONCE = 2**20
# A value that ends or fails this near the buffer's end may merely be cut there.
_MARGIN = 64
_CONTENT = re.compile(r"[^ \t\n\r]")


class Document:
    """A list, or an object with one long list. It is checked and counted when it is opened."""

    def __init__(self, content: Content, source: Source) -> None:
        self._content, self._source = content, source
        # The object's other members, and the name of its list: "" if it is only a list.
        self.members: dict[str, Any] = {}
        self.list_name: str | None = None
        self.count, self.first = 0, None
        for item in self.items():
            self.first = self.first if self.count else item
            self.count += 1

    def items(self) -> Iterator[Any]:
        with opened(self._content) as stream:
            scanner = _Scanner(stream)
            try:
                yield from self._walk(scanner)
                if scanner.peek():
                    raise scanner.error("Extra data")
            except json.JSONDecodeError as error:
                line, column = scanner.locate(error)
                place = _("line {lineno}, character {colno}").format(lineno=line, colno=column)
                self._source.fail(_("not valid JSON: {msg}").format(msg=error.msg), place)
            except (RecursionError, ValueError):
                self._source.fail(_("not valid JSON: nested too deeply or too long"))

    def _walk(self, scanner: "_Scanner") -> Iterator[Any]:
        if scanner.peek() == "[":
            self.list_name = ""
            yield from (scanner.value() for _item in scanner.entries("[]"))
            return
        for _member in scanner.entries("{}"):
            if scanner.peek() != '"':
                raise scanner.error("Expecting property name enclosed in double quotes")
            name = scanner.value()
            scanner.take(":")
            if name in _LISTS and scanner.peek() == "[":
                self.list_name = name
                yield from (scanner.value() for _item in scanner.entries("[]"))
            else:
                self.members[name] = scanner.value()


class _Scanner:
    def __init__(self, stream: IO[str]) -> None:
        self._stream, self._decode = stream, json.JSONDecoder().raw_decode
        self._text, self._at = "", 0
        # What has been dropped before `_text`: whole lines, and characters of the current one.
        self._lines = self._characters = 0

    def peek(self) -> str:
        """The next character that is no space, or "" at the end."""
        while not (found := _CONTENT.search(self._text, self._at)):
            self._at = len(self._text)
            if not self._read_on():
                return ""
        self._at = found.start()
        return found[0]

    def take(self, allowed: str) -> str:
        if not (found := self.peek()) or found not in allowed:
            raise self.error(f"Expecting {' or '.join(map(repr, allowed))}")
        self._at += 1
        return found

    def entries(self, brackets: str) -> Iterator[None]:
        """Stops before each entry between the brackets, for the caller to read it."""
        self.take(brackets[0])
        if self.peek() == brackets[1]:
            self._at += 1
            return
        yield
        while self.take("," + brackets[1]) == ",":
            yield

    def value(self) -> Any:
        self.peek()
        while True:
            try:
                value, end = self._decode(self._text, self._at)
            except json.JSONDecodeError as error:
                may_be_cut = "Unterminated" in error.msg or error.pos > len(self._text) - _MARGIN
                if not (may_be_cut and self._read_on()):
                    raise
            else:
                if end < len(self._text) - _MARGIN or not self._read_on():
                    self._at = end
                    return value

    def error(self, message: str) -> json.JSONDecodeError:
        return json.JSONDecodeError(message, self._text, self._at)

    def locate(self, error: json.JSONDecodeError) -> tuple[int, int]:
        return self._lines + error.lineno, error.colno + self._characters * (error.lineno == 1)

    def _read_on(self) -> bool:
        if not (more := self._stream.read(max(_AT_ONCE, len(self._text) - self._at))):
            return False
        done = self._text[: self._at]
        self._lines += done.count("\n")
        self._characters = len(done.rpartition("\n")[2]) + self._characters * ("\n" not in done)
        self._text, self._at = self._text[self._at :] + more, 0
        return True
