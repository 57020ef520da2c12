"""The district that a page is limited to. The API never limits unasked."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, wraps
from typing import Any
from urllib.parse import urlencode

from django.db.models import Q
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect

from inspections import districts

# An address with one of these asks for one thing, wherever that is.
_SPECIFIC = ("id", "barrier")


@dataclass(frozen=True)
class Scope:
    """What desk/parts/district.html shows. An empty `district` stands for all."""

    district: str
    usual: str

    @classmethod
    def of(cls, request: HttpRequest) -> "Scope":
        chosen = request.GET.get("district", "").replace("\0", "").strip()
        return cls(chosen, getattr(request.user, "district", ""))

    @cached_property
    def choices(self) -> list[tuple[str, str]]:
        return districts.choices(self.district)

    @property
    def label(self) -> str:
        return districts.label(self.district)

    @property
    def is_usual_gone(self) -> bool:
        return bool(self.usual and not self.district and self.usual not in dict(self.choices))

    @property
    def query(self) -> str:
        """For a link that keeps the choice, even the choice of all."""
        return urlencode({"district": self.district}) if self.district or self.usual else ""

    @property
    def and_query(self) -> str:
        return self.query and f"&{self.query}"

    def matching(self, prefix: str = "") -> Q:
        return districts.matching(self.district, prefix)


def opens_in_usual_district(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    """Puts the district into the address, where paging, the map and the exports all find it."""

    @wraps(view)
    def limited_view(request: HttpRequest, **kwargs: Any) -> HttpResponse:
        usual = getattr(request.user, "district", "")
        is_asked = "district" in request.GET or any(map(request.GET.get, _SPECIFIC))
        if not usual or is_asked or districts.unknown(usual):
            return view(request, **kwargs)
        query = request.GET.copy()
        query["district"] = usual
        return HttpResponseRedirect(f"{request.path}?{query.urlencode()}")

    return limited_view
