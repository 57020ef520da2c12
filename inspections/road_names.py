"""Choosing barriers by their road. Files spell one road in several ways, and all of them count."""

from django.db.models import Q

from inspections.models import Barrier
from roads.names import key_of, order_of


def matching(name: str, prefix: str = "") -> Q:
    """A filter for barriers. `prefix` leads from a relation."""
    if not name:
        return Q()
    spellings = [each for each in _stored() if _key(each) == _key(name)]
    return Q(**{f"{prefix}road_name__in": spellings})


def listed() -> list[str]:
    """One spelling of each road."""
    by_key = {_key(each): each for each in sorted(_stored(), reverse=True)}
    return [by_key[key] for key in sorted(by_key, key=order_of)]


def _key(name: str) -> str:
    return key_of(name) or name


def _stored() -> list[str]:
    named = Barrier.objects.exclude(road_name="").order_by()
    return list(named.values_list("road_name", flat=True).distinct())
