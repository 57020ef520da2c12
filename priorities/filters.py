import math
from typing import Any

import django_filters
from django.db.models import Q, QuerySet
from django.utils.translation import gettext_lazy as _

from catalog.models import DamageCode, DamageType
from core.spatial.api import BoxFilter
from inspections import road_names, structure_numbers
from inspections.filters import DistrictFilter, RoadFilter
from inspections.models import Barrier, Defect
from priorities import on_site
from priorities.models import Assessment, Lapse, Priority, SiteResult, State, Status
from roads.chainage import Chainage

Rows = QuerySet[Assessment]

_MOST_WORDS = 8
_BARRIER_TEXTS = ("reference", "name", "road_name")


class PriorityFilter(django_filters.FilterSet):  # type: ignore[misc]
    """The same parameters narrow the list, the map, the exports and the API."""

    id = django_filters.CharFilter("defect__reference")
    barrier = django_filters.CharFilter("defect__barrier__reference")
    road = RoadFilter("defect__barrier__")
    district = DistrictFilter("defect__barrier__")
    km_from = django_filters.NumberFilter(method="by_km", help_text="The lowest road kilometre.")
    km_to = django_filters.NumberFilter(method="by_km", help_text="The highest road kilometre.")
    code = django_filters.CharFilter(method="by_code", help_text="A type or a MARCOCCI code.")
    priority = django_filters.MultipleChoiceFilter(choices=Priority.choices, distinct=False)
    status = django_filters.MultipleChoiceFilter(choices=Status.choices, distinct=False)
    state = django_filters.MultipleChoiceFilter(
        choices=State.choices, distinct=False, help_text="By default open, planned and ordered."
    )
    ranked = django_filters.BooleanFilter(
        "priority", "isnull", exclude=True, help_text="Whether the defect has a priority."
    )
    safety_hazard = django_filters.BooleanFilter("defect__safety_hazard")
    worth_measuring = django_filters.BooleanFilter(
        help_text="Its priority could change if its size is 30 % off."
    )
    duplicate = django_filters.BooleanFilter(
        "duplicate_of", "isnull", exclude=True, help_text="Whether it is a probable duplicate."
    )
    lapsed = django_filters.BooleanFilter(
        method="by_lapse", help_text="Whether it has a lapse that no engineer has seen."
    )
    q = django_filters.CharFilter(
        method="by_text", help_text="Words in the id, note, damage, barrier or road."
    )
    bbox = BoxFilter("defect__")
    site_disagrees = django_filters.BooleanFilter(
        method="by_disagreement", help_text="Whether the site's figure is far from the worst case."
    )
    site_cause = django_filters.MultipleChoiceFilter(
        "defect__site__cause", choices=SiteResult.Cause.choices, distinct=False
    )
    site_status = django_filters.MultipleChoiceFilter(
        method="by_site_status", choices=on_site.SiteStatus.choices
    )
    sort = django_filters.ChoiceFilter(
        method="in_order",
        choices=[("rank", _("Rank")), *on_site.FIGURES.items()],
        help_text="By a site figure, safety hazards stay on top and rows without one come last.",
    )

    def __init__(self, data: Any = None, *args: Any, **kwargs: Any) -> None:
        if data is not None:  # A form sends its empty fields too.
            data = data.copy()
            for name, values in list(data.lists()):
                data.setlist(name, [value for value in values if value])
        super().__init__(data, *args, **kwargs)

    def filter_queryset(self, queryset: Any) -> Any:
        given = self.form.cleaned_data
        shows_closed = given.get("state") or Status.CLOSED in given.get("status", ())
        return super().filter_queryset(queryset if shows_closed else queryset.outstanding())

    def by_code(self, rows: Rows, name: str, code: str) -> Rows:
        return rows.filter(Q(defect__damage_type=code.upper()) | Q(defect__damage_code=code))

    def by_km(self, rows: Rows, name: str, value: Any) -> Rows:
        given = self.form.cleaned_data
        low, high = given.get("km_from"), given.get("km_to")
        if name == "km_to" and low is not None:
            return rows  # Both ends were applied with the first.
        walls = Barrier.objects.filter(road_names.matching(given.get("road", "")))
        ends = sorted(
            [-math.inf if low is None else float(low), math.inf if high is None else float(high)]
        )
        return rows.filter(_between_km(walls, *ends))

    def by_lapse(self, rows: Rows, name: str, has_one: bool) -> Rows:
        lapsed = Q(defect__in=Lapse.objects.unseen().values("defect"))
        return rows.filter(lapsed if has_one else ~lapsed)

    def by_disagreement(self, rows: Rows, name: str, disagrees: bool) -> Rows:
        explained = Q(defect__in=SiteResult.objects.exclude(cause="").values("defect"))
        return rows.filter(explained if disagrees else ~explained)

    def by_site_status(self, rows: Rows, name: str, statuses: list[str]) -> Rows:
        if not statuses:
            return rows
        return rows.alias(site_status=on_site.status_in_database()).filter(site_status__in=statuses)

    def in_order(self, rows: Rows, name: str, order: str) -> Rows:
        return rows.order_by("sort_key") if order == "rank" else on_site.sort_by(rows, order)

    def by_text(self, rows: Rows, name: str, text: str) -> Rows:
        for word in text.split()[:_MOST_WORDS]:
            # SQLite ignores the case of ASCII letters only.
            forms = (
                {word, word.lower(), word.capitalize(), word.upper()}
                if not word.isascii()
                else {word}
            )
            on_wall = _has(forms, *_BARRIER_TEXTS) | structure_numbers.containing(word)
            defects = Defect.objects.filter(
                _has(forms, "reference", "note")
                | Q(barrier__in=Barrier.objects.filter(on_wall))
                | Q(damage_code__in=DamageCode.objects.filter(_has(forms, "name_de", "name_en")))
                | Q(damage_type__in=DamageType.objects.filter(_has(forms, "name_de", "name_en")))
            )
            rows = rows.filter(defect__in=defects)
        return rows


def _has(words: set[str], *fields: str) -> Q:
    return Q(
        *[(f"{field}__icontains", word) for field in fields for word in words], _connector=Q.OR
    )


def _between_km(walls: QuerySet[Barrier], low: float, high: float) -> Q:
    """Only the defects of walls that reach over an end have to be looked at one by one."""
    inside, crossing = [], {}
    for key, points in walls.exclude(lowest_km=None).values_list("pk", "chainage__km"):
        along = Chainage({"km": points})
        if span := along.span_km:
            if low <= span[0] and span[1] <= high:
                inside.append(key)
            elif low - 0.001 <= span[1] and span[0] <= high + 0.001:
                crossing[key] = along
    defects = Defect.objects.filter(barrier__in=crossing).values_list("pk", "barrier", "station_m")
    places = {key: crossing[wall].km_at(station_m) or 0 for key, wall, station_m in defects}
    # Pages show whole metres, and a defect must be found by what they show.
    keys = [key for key, km in places.items() if low <= km <= high or low <= round(km, 3) <= high]
    return Q(defect__barrier__in=inside) | Q(pk__in=keys)
