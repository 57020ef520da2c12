"""Messages in the user's language. The program that uses this package supplies the translations."""

from collections.abc import Callable

_translate: Callable[[str], str] = str


def translate_with(function: Callable[[str], str]) -> None:
    global _translate
    _translate = function


def gettext(text: str) -> str:
    return _translate(text)
