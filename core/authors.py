"""Which user the history records as the author of a change."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

_acting: ContextVar[Any] = ContextVar("acting_user", default=None)


@contextmanager
def acting_as(user: Any) -> Iterator[None]:
    """Makes a user the author of changes made outside their own request, as in a worker."""
    token = _acting.set(user)
    try:
        yield
    finally:
        _acting.reset(token)


def current_author(request: Any = None, **kwargs: Any) -> Any:
    """The `get_user` of every model that has a history. None for a command."""
    return _acting.get() or getattr(request, "user", None)
