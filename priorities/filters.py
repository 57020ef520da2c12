import django_filters
from django.db.models import Q, QuerySet

from catalog.spatial.api import BoxFilter
from priorities.models import Assessment, Priority, Status


class PriorityFilter(django_filters.FilterSet):  # type: ignore[misc]
    """The same parameters narrow the list in the browser and in the API."""

    id = django_filters.CharFilter("defect__reference")
    barrier = django_filters.CharFilter("defect__barrier__reference")
    road = django_filters.CharFilter("defect__barrier__road")
    code = django_filters.CharFilter(method="by_code", help_text="A type or a MARCOCCI code.")
    priority = django_filters.MultipleChoiceFilter(choices=Priority.choices, distinct=False)
    status = django_filters.MultipleChoiceFilter(choices=Status.choices, distinct=False)
    ranked = django_filters.BooleanFilter(
        "priority", "isnull", exclude=True, help_text="Whether the defect has a priority."
    )
    safety_hazard = django_filters.BooleanFilter("defect__safety_hazard")
    bbox = BoxFilter("defect__")

    def by_code(self, rows: QuerySet[Assessment], name: str, code: str) -> QuerySet[Assessment]:
        return rows.filter(Q(defect__damage_type=code.upper()) | Q(defect__damage_code=code))
