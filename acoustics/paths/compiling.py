"""How the kernels are compiled and cached."""

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba

Function = TypeVar("Function", bound=Callable[..., Any])
_njit: Any = numba.njit


def kernel(function: Function) -> Function:
    """A kernel allocates nothing, so it can do without counting references to its arrays."""
    return cast(Function, _njit(function, error_model="numpy", _nrt=False))


def entry(function: Function) -> Function:
    """What Python calls. It is compiled once for each installation, and lets other threads run."""
    options = {"error_model": "numpy", "nogil": True, "_nrt": False}
    try:
        return cast(Function, _njit(function, cache=True, **options))
    except RuntimeError:  # No folder can be written to.
        return cast(Function, _njit(function, **options))


def sources_stamp() -> int:
    """Numba's cache misses changes in other files than the entry's, but not in its closure."""
    texts = (each.read_bytes() for each in sorted(Path(__file__).parent.glob("*.py")))
    return int(hashlib.sha256(b"".join(texts)).hexdigest()[:12], 16)
