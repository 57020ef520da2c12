from datetime import date
from typing import Any

import django_filters
from django.db import transaction
from django.utils.translation import gettext as _
from rest_framework import mixins, serializers, viewsets

from core.conditional import Conditional
from core.serializers import NoUnknownFields
from inspections import services
from inspections.api.fields import BarrierField
from inspections.filters import DistrictFilter, RoadFilter
from inspections.models import Barrier, Finding, Inspection, Stretch
from inspections.models.fields import not_mistyped


class StretchSerializer(serializers.ModelSerializer[Stretch]):
    class Meta:
        model = Stretch
        fields = ["code", "side", "start_m", "end_m", "note"]


class FindingSerializer(serializers.ModelSerializer[Finding]):
    defect = serializers.UUIDField(source="defect.uuid")

    class Meta:
        model = Finding
        fields = ["defect", "result", "values"]


class InspectionSerializer(NoUnknownFields, serializers.ModelSerializer[Inspection]):
    barrier = BarrierField()
    inspector = serializers.CharField(source="inspector.username", read_only=True, allow_null=True)
    stretches = StretchSerializer(many=True, read_only=True)
    findings = FindingSerializer(many=True, read_only=True)

    class Meta:
        model = Inspection
        fields = [
            "uuid",
            "barrier",
            "date",
            "kind",
            "side",
            "inspector",
            "summary",
            *Inspection.ADVICE_FIELDS,
            "is_finished",
            "stretches",
            "findings",
        ]

    def validate_date(self, day: date) -> date:
        not_mistyped(day)
        return day

    def validate_barrier(self, barrier: Barrier) -> Barrier:
        if self.instance and self.instance.barrier != barrier:
            raise serializers.ValidationError(_("An inspection cannot move to another barrier."))
        return barrier

    @transaction.atomic
    def update(self, instance: Inspection, validated_data: dict[str, Any]) -> Inspection:
        inspection = Inspection.objects.select_for_update().get(pk=instance.pk)
        services.save_inspection(inspection, validated_data)
        return inspection


class InspectionFilter(django_filters.FilterSet):  # type: ignore[misc]
    barrier = django_filters.CharFilter("barrier__reference")
    since = django_filters.DateFilter("date", "gte")
    district = DistrictFilter("barrier__")
    road = RoadFilter("barrier__")
    kind = django_filters.ChoiceFilter(choices=Inspection.Kind.choices)
    is_finished = django_filters.BooleanFilter()


class InspectionViewSet(
    Conditional,
    mixins.CreateModelMixin,
    mixins.UpdateModelMixin,
    viewsets.ReadOnlyModelViewSet[Any],
):
    """Inspections. Whoever creates one is its inspector."""

    queryset = Inspection.objects.select_related("barrier", "inspector").prefetch_related(
        "stretches", "findings__defect"
    )
    serializer_class = InspectionSerializer
    filterset_class = InspectionFilter
    lookup_field = "uuid"

    def perform_create(self, serializer: Any) -> None:
        serializer.save(inspector=self.request.user)
