from typing import Any

import django_filters
from django.db.models import Q, QuerySet

from catalog.models import DamageCode, DamageType
from core.spatial.api import BoxFilter
from inspections.models import Barrier, Defect
from priorities.models import Assessment, Lapse, Priority, State, Status

Rows = QuerySet[Assessment]

_MOST_WORDS = 8


class PriorityFilter(django_filters.FilterSet):  # type: ignore[misc]
    """The same parameters narrow the list, the map, the exports and the API."""

    id = django_filters.CharFilter("defect__reference")
    barrier = django_filters.CharFilter("defect__barrier__reference")
    road = django_filters.CharFilter("defect__barrier__road")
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

    def by_lapse(self, rows: Rows, name: str, has_one: bool) -> Rows:
        lapsed = Q(defect__in=Lapse.objects.unseen().values("defect"))
        return rows.filter(lapsed if has_one else ~lapsed)

    def by_text(self, rows: Rows, name: str, text: str) -> Rows:
        for word in text.split()[:_MOST_WORDS]:
            # SQLite ignores the case of ASCII letters only.
            forms = (
                {word, word.lower(), word.capitalize(), word.upper()}
                if not word.isascii()
                else {word}
            )
            defects = Defect.objects.filter(
                _has(forms, "reference", "note")
                | Q(barrier__in=Barrier.objects.filter(_has(forms, "reference", "name", "road")))
                | Q(damage_code__in=DamageCode.objects.filter(_has(forms, "name_de", "name_en")))
                | Q(damage_type__in=DamageType.objects.filter(_has(forms, "name_de", "name_en")))
            )
            rows = rows.filter(defect__in=defects)
        return rows


def _has(words: set[str], *fields: str) -> Q:
    return Q(
        *[(f"{field}__icontains", word) for field in fields for word in words], _connector=Q.OR
    )
