from typing import Any

import django_filters
from django.utils.translation import gettext as _
from rest_framework import mixins, serializers, viewsets

from catalog.serializers import NoUnknownFields
from inspections.api.fields import BarrierField
from inspections.models import Barrier, Inspection


class InspectionSerializer(NoUnknownFields, serializers.ModelSerializer[Inspection]):
    barrier = BarrierField()
    inspector = serializers.CharField(source="inspector.username", read_only=True, allow_null=True)

    class Meta:
        model = Inspection
        fields = ["uuid", "barrier", "date", "kind", "side", "inspector", "summary"]

    def validate_barrier(self, barrier: Barrier) -> Barrier:
        if self.instance and self.instance.barrier != barrier:
            raise serializers.ValidationError(_("An inspection cannot move to another barrier."))
        return barrier


class InspectionFilter(django_filters.FilterSet):  # type: ignore[misc]
    barrier = django_filters.CharFilter("barrier__reference")
    since = django_filters.DateFilter("date", "gte")


class InspectionViewSet(
    mixins.CreateModelMixin, mixins.UpdateModelMixin, viewsets.ReadOnlyModelViewSet[Inspection]
):
    """Inspections. Whoever creates one is its inspector."""

    queryset = Inspection.objects.select_related("barrier", "inspector")
    serializer_class = InspectionSerializer
    filterset_class = InspectionFilter
    lookup_field = "uuid"

    def perform_create(self, serializer: Any) -> None:
        serializer.save(inspector=self.request.user)
