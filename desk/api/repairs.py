from typing import Any

import django_filters
from drf_spectacular.utils import extend_schema
from rest_framework import decorators, serializers, viewsets
from rest_framework.request import Request
from rest_framework.response import Response

from core.conditional import Conditional
from core.serializers import NoUnknownFields
from desk import history
from inspections.models import Defect
from priorities import repairs
from priorities.models import Repair, State


class RepairSerializer(NoUnknownFields, serializers.ModelSerializer[Any]):
    uuid = serializers.UUIDField(source="defect.uuid", read_only=True)
    id = serializers.CharField(source="defect.reference", read_only=True)
    repaired_on = serializers.DateField(
        source="defect.repaired_on", allow_null=True, required=False
    )

    class Meta:
        model = Repair
        fields = [
            "uuid",
            "id",
            "state",
            "reason",
            "exists_on_site",
            "repaired_on",
            "priority",
            "priority_reason",
            "cost",
        ]

    def to_representation(self, defect: Defect) -> Any:
        repair = Repair.of(defect)
        repair.defect = defect
        return super().to_representation(repair)


class DifferenceSerializer(serializers.Serializer[Any]):
    field = serializers.CharField()
    before = serializers.JSONField(allow_null=True)
    after = serializers.JSONField(allow_null=True)


class EventSerializer(serializers.Serializer[Any]):
    at = serializers.DateTimeField()
    user = serializers.CharField(allow_null=True, help_text="Null for an import.")
    differences = DifferenceSerializer(many=True, help_text="Empty for the creation.")


class RepairFilter(django_filters.FilterSet):  # type: ignore[misc]
    id = django_filters.CharFilter("reference")
    state = django_filters.MultipleChoiceFilter(
        "assessment__state", choices=State.choices, distinct=False
    )


class RepairViewSet(Conditional, viewsets.ReadOnlyModelViewSet[Any]):
    """What the authority has decided about each defect, under the defect's UUID."""

    queryset = Defect.objects.select_related("repair")
    permission_model = Repair
    serializer_class = RepairSerializer
    filterset_class = RepairFilter
    lookup_field = "uuid"

    def partial_update(self, request: Request, uuid: str) -> Response:
        """Change the state, override the priority (null ends that), or give a cost."""
        given = RepairSerializer(data=request.data, partial=True)
        given.is_valid(raise_exception=True)
        values = dict(given.validated_data)
        values |= values.pop("defect", {})
        repairs.decide(self.get_object(), values)
        return self.retrieve(request)

    @extend_schema(responses=EventSerializer(many=True), filters=False)
    @decorators.action(detail=True, pagination_class=None)
    def history(self, request: Request, uuid: str) -> Response:
        """Every change to the defect and to the decisions about it, the latest first."""
        return Response(EventSerializer(history.events(self.get_object()), many=True).data)
