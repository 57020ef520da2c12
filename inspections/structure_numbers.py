"""Structure numbers are written with and without spaces: 6916 513 is 6916513."""

from django.db.models import F, Q, Value
from django.db.models.functions import Replace
from django.db.models.lookups import Exact, IContains


def bare(number: str) -> str:
    return "".join(number.split())


def matching(number: str) -> Q:
    """A filter for the barriers that have this number."""
    return Q(Exact(_stored(), bare(number))) & ~Q(structure_number="")


def containing(text: str, prefix: str = "") -> Q:
    """`prefix` leads from a relation."""
    return Q(IContains(_stored(prefix), bare(text)))


def _stored(prefix: str = "") -> Replace:
    return Replace(Replace(F(f"{prefix}structure_number"), Value(" ")), Value("\u00a0"))
