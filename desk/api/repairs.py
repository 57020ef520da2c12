from typing import Any

import django_filters
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import decorators, serializers, viewsets
from rest_framework.request import Request
from rest_framework.response import Response

from core.conditional import Conditional
from core.serializers import NoUnknownFields, checked
from desk import history
from inspections.models import Defect
from priorities import lapses, merging, repairs
from priorities.models import Lapse, Repair, State


class LapseSerializer(serializers.ModelSerializer[Lapse]):
    text = serializers.SerializerMethodField()

    class Meta:
        model = Lapse
        fields = ["kind", "text", "lapsed_at"]

    def get_text(self, lapse: Lapse) -> str:
        return lapses.explain(lapse)


class OtherDefectSerializer(NoUnknownFields):
    other = serializers.SlugRelatedField[Defect](slug_field="uuid", queryset=Defect.objects.all())


class RepairSerializer(NoUnknownFields, serializers.ModelSerializer[Any]):
    uuid = serializers.UUIDField(source="defect.uuid", read_only=True)
    id = serializers.CharField(source="defect.reference", read_only=True)
    repaired_on = serializers.DateField(
        source="defect.repaired_on", allow_null=True, required=False
    )

    version = serializers.IntegerField(
        source="defect.version",
        read_only=True,
        help_text="The defect's, so that the ETag covers it.",
    )
    lapses = serializers.SerializerMethodField(help_text="Those that no engineer has seen.")
    merged_into = serializers.UUIDField(
        source="defect.merged_into.uuid", read_only=True, allow_null=True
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
            "version",
            "lapses",
            "merged_into",
        ]

    @extend_schema_field(LapseSerializer(many=True))
    def get_lapses(self, repair: Repair) -> Any:
        unseen = [each for each in repair.defect.lapses.all() if not each.seen_at]
        return LapseSerializer(unseen, many=True).data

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
    user = serializers.CharField(allow_null=True, help_text="Null for a command.")
    of = serializers.CharField(help_text="The id of the defect, or of one that was merged into it.")
    differences = DifferenceSerializer(many=True, help_text="Empty for the creation.")


class RepairFilter(django_filters.FilterSet):  # type: ignore[misc]
    id = django_filters.CharFilter("reference")
    state = django_filters.MultipleChoiceFilter(
        "assessment__state", choices=State.choices, distinct=False
    )


class RepairViewSet(Conditional, viewsets.ReadOnlyModelViewSet[Any]):
    """What the authority has decided about each defect, under the defect's UUID."""

    queryset = Defect.objects.select_related("repair", "merged_into").prefetch_related("lapses")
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

    @extend_schema(request=None)
    @decorators.action(["post"], detail=True)
    def acknowledge(self, request: Request, uuid: str) -> Response:
        """Say that you have seen the defect's lapses."""
        repairs.acknowledge(self.get_object(), request.user)
        return self.retrieve(request)

    @extend_schema(request=OtherDefectSerializer)
    @decorators.action(["post"], detail=True)
    def merge(self, request: Request, uuid: str) -> Response:
        """Merge this defect into the other, which then shows the photos and history of both."""
        merging.merge(self.get_object(), checked(OtherDefectSerializer, request.data)["other"])
        return self.retrieve(request)

    @extend_schema(request=OtherDefectSerializer)
    @decorators.action(["post"], detail=True, url_path="tell-apart")
    def tell_apart(self, request: Request, uuid: str) -> Response:
        """Say that this leak and the other are no duplicates."""
        other = checked(OtherDefectSerializer, request.data)["other"]
        merging.tell_apart(self.get_object(), other, request.user)
        return self.retrieve(request)

    @extend_schema(responses=EventSerializer(many=True), filters=False)
    @decorators.action(detail=True, pagination_class=None)
    def history(self, request: Request, uuid: str) -> Response:
        """Every change to the defect and to the decisions about it, the latest first."""
        return Response(EventSerializer(history.events(self.get_object()), many=True).data)
