from typing import Any

import django_filters
from django.db import transaction
from rest_framework import mixins, serializers, validators, viewsets

from core import plausibility
from core.conditional import Conditional
from core.serializers import NoUnknownFields
from core.spatial.api import BoxFilter, GeoJSONField
from inspections import services
from inspections.models import Barrier


class BarrierSerializer(NoUnknownFields, serializers.ModelSerializer[Barrier]):
    id = serializers.CharField(
        source="reference",
        max_length=100,
        validators=[validators.UniqueValidator(Barrier.objects.all())],
    )
    geometry = GeoJSONField()
    length_m = serializers.FloatField(read_only=True)
    warnings = serializers.SerializerMethodField(help_text="Values that are unusual.")

    class Meta:
        model = Barrier
        fields = [
            "uuid",
            "id",
            "name",
            "road",
            "length_m",
            "height_m",
            "height_assumed",
            "foot_m",
            "material",
            "thickness_mm",
            "road_side",
            "lane_distance_m",
            "dl_alpha_db",
            "dtv",
            "road_class",
            "car_speed_kmh",
            "lorry_speed_kmh",
            "surface_db",
            "far_lane_distance_m",
            "field_length_m",
            "panel_height_m",
            *Barrier.HOURLY_FIELDS,
            "geometry",
            "warnings",
        ]

    def get_warnings(self, barrier: Barrier) -> list[str]:
        return plausibility.doubts_about(barrier)

    def create(self, validated_data: dict[str, Any]) -> Barrier:
        barrier = Barrier()
        services.save_barrier(barrier, validated_data)
        return barrier

    @transaction.atomic
    def update(self, instance: Barrier, validated_data: dict[str, Any]) -> Barrier:
        barrier = Barrier.objects.select_for_update().get(pk=instance.pk)
        services.save_barrier(barrier, validated_data)
        return barrier


class BarrierFilter(django_filters.FilterSet):  # type: ignore[misc]
    id = django_filters.CharFilter("reference")
    bbox = BoxFilter()

    class Meta:
        model = Barrier
        fields = ["road", "material"]


class BarrierViewSet(
    Conditional,
    mixins.CreateModelMixin,
    mixins.UpdateModelMixin,
    viewsets.ReadOnlyModelViewSet[Any],
):
    """Noise barriers. When a line changes, its defects stay where they are on the ground."""

    queryset = Barrier.objects.all()
    serializer_class = BarrierSerializer
    filterset_class = BarrierFilter
    lookup_field = "uuid"
