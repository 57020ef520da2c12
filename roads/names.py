"""One road has many spellings: "A 5", "A5" and "BAB 5"."""

import re

_NUMBER = re.compile(r"\b(BAB|St|[ABLSK])[ -]?0*(\d{1,5})([a-z]?)\b", re.IGNORECASE)
_CLASSES = {"A": "motorway", "B": "federal", "L": "state", "S": "state", "K": "state"}


def key_of(name: str) -> str:
    """Equal for all spellings of a name. It is stored, so a change needs a data migration."""
    if found := _NUMBER.fullmatch(name.strip()):
        return _number_key(found)
    return re.sub(r"[\W_]+", "", name.casefold().replace("str.", "strasse"))[:200]


def keys_in(text: str) -> set[str]:
    """The roads that a text may mean: "B 36 north" is on the B 36."""
    return {key_of(text), *map(_number_key, _NUMBER.finditer(text))} - {""}


def class_of(name: str) -> str:
    """The road class that a German road number tells, or ""."""
    return _CLASSES[key_of(name)[0].upper()] if _NUMBER.fullmatch(name.strip()) else ""


def order_of(key: str) -> tuple[bool, str, int, str]:
    """Numbered roads come first, and the A 9 before the A 10."""
    if found := _NUMBER.fullmatch(key):
        return False, found[1], int(found[2]), found[3]
    return True, key, 0, ""


def _number_key(found: re.Match[str]) -> str:
    letters, digits, suffix = found.groups()
    return f"{letters}{digits}{suffix}".lower().replace("bab", "a")
