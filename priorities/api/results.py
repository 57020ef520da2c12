from typing import Any

from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema, extend_schema_view
from rest_framework import viewsets

from priorities import on_site, ranking, serializers
from priorities.filters import PriorityFilter
from priorities.models import Assessment

_by_uuid = extend_schema_view(
    retrieve=extend_schema(parameters=[OpenApiParameter("uuid", OpenApiTypes.UUID, "path")])
)


class _ByDefect(viewsets.ReadOnlyModelViewSet[Any]):
    filterset_class = PriorityFilter
    lookup_field = "defect__uuid"
    lookup_url_kwarg = "uuid"

    def filter_queryset(self, queryset: Any) -> Any:
        """One row can be read in any state."""
        return queryset if self.detail else super().filter_queryset(queryset)

    def paginate_queryset(self, queryset: Any) -> list[Any]:
        if not on_site.sorted_by(queryset):
            return list(super().paginate_queryset(queryset) or [])
        # No index has this order. Sorting whole rows would read them all.
        page = super().paginate_queryset(queryset.values("pk", *queryset.query.order_by)) or []
        return ranking.with_keys([each["pk"] for each in page], self.get_queryset())


@_by_uuid
class PriorityViewSet(_ByDefect):
    """Open defects, most urgent first. Those without a priority come last."""

    queryset = ranking.in_order()
    serializer_class = serializers.PriorityRowSerializer

    def paginate_queryset(self, queryset: Any) -> list[Any]:
        return ranking.rows(super().paginate_queryset(queryset))

    def get_object(self) -> Any:
        return ranking.rows([super().get_object()])[0]


@_by_uuid
class AssessmentViewSet(_ByDefect):
    """All that was computed for each open defect, with the inputs and assumptions it rests on."""

    queryset = Assessment.objects.select_related("defect")
    serializer_class = serializers.AssessmentSerializer
