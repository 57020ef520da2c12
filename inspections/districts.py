"""A district is a name that barriers share. It narrows what is shown, and guards nothing."""

import unicodedata

from django.db.models import Q
from django.utils.translation import gettext as _

from inspections.models import Barrier

# Stands for the barriers without a district, since an empty name stands for all.
NONE = "-"


def matching(name: str, prefix: str = "") -> Q:
    """A filter for barriers. `prefix` leads from a relation."""
    names = ("", NONE) if name == NONE else (name,)
    return Q(**{f"{prefix}district__in": names}) if name else Q()


def label(name: str) -> str:
    return _("Without a district") if name == NONE else name


def choices(*also: str) -> list[tuple[str, str]]:
    """Empty where districts are not used. `also` are names to offer even if no barrier has them."""
    stored = Barrier.objects.order_by().values_list("district", flat=True).distinct()
    names = {name or NONE for name in stored}
    names = (set() if names == {NONE} else names) | set(filter(None, also))
    return [(name, label(name)) for name in sorted(names, key=lambda each: (each == NONE, each))]


def unknown(name: str) -> str | None:
    """The error for a name that no barrier has."""
    if not name or Barrier.objects.filter(matching(name)).exists():
        return None
    return _('No barrier is in the district "%(name)s".') % {"name": label(name)}


class Spellings:
    """Names that differ only in case or spacing are one district, spelt as it was first."""

    def __init__(self, but: Barrier | None = None) -> None:
        """`but` does not count, so that the only barrier of a district can respell it."""
        others = Barrier.objects.exclude(pk=but.pk) if but and but.pk else Barrier.objects.all()
        stored = others.order_by("district").values_list("district", flat=True).distinct()
        self._by_key = {_key(name): name for name in stored}

    def of(self, name: str) -> str:
        return self._by_key.setdefault(_key(name), " ".join(name.split()))


def _key(name: str) -> str:
    return "".join(unicodedata.normalize("NFKC", name).casefold().split())
