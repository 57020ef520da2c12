from typing import Any

import django_filters
from django.db import transaction
from drf_spectacular.utils import extend_schema_field
from rest_framework import mixins, serializers, validators, viewsets

from catalog.entries import MATERIALS
from core.conditional import Conditional
from core.serializers import NoUnknownFields
from core.spatial.api import BoxFilter, GeoJSONField
from inspections import rules, sections, services
from inspections.filters import DistrictFilter, RoadFilter
from inspections.models import Barrier


@extend_schema_field(
    {
        "type": "array",
        "items": {
            "type": "object",
            "required": list(sections.ENDS),
            "additionalProperties": False,
            "properties": {
                **{
                    name: {"type": "number", "minimum": limit.low, "maximum": limit.high}
                    for name, limit in sections.LIMITS.items()
                },
                "material": {"type": "string", "description": f"One of {', '.join(MATERIALS)}."},
            },
        },
    }
)
class SectionsField(serializers.Field[Any, Any, Any, Any]):
    """The barrier checks them, since it takes its line and its defects to do so."""

    def to_internal_value(self, data: Any) -> Any:
        return data

    def to_representation(self, value: Any) -> Any:
        return sections.in_order(value)


class BarrierSerializer(NoUnknownFields, serializers.ModelSerializer[Barrier]):
    id = serializers.CharField(
        source="reference",
        max_length=100,
        validators=[validators.UniqueValidator(Barrier.objects.all())],
    )
    geometry = GeoJSONField()
    length_m = serializers.FloatField(read_only=True)
    sections = SectionsField(
        required=False,
        help_text="Lengths that differ from the rest of the wall. A list replaces the stored one.",
    )
    direction = serializers.CharField(
        source="road_columns.direction",
        read_only=True,
        help_text="Of the traffic next to the wall: its destination, or else rising or falling.",
    )
    km_from = serializers.FloatField(
        source="road_columns.km_from",
        read_only=True,
        allow_null=True,
        help_text="The road's kilometre at the line's first point.",
    )
    km_to = serializers.FloatField(source="road_columns.km_to", read_only=True, allow_null=True)
    warnings = serializers.SerializerMethodField(help_text="Values that are unusual.")

    class Meta:
        model = Barrier
        fields = [
            "uuid",
            "id",
            "name",
            "road",
            "road_name",
            "direction",
            "km_from",
            "km_to",
            "structure_number",
            "year_built",
            "district",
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
            "sections",
            "geometry",
            "warnings",
        ]

    def get_warnings(self, barrier: Barrier) -> list[str]:
        return rules.barrier_warnings(barrier)

    def create(self, validated_data: dict[str, Any]) -> Barrier:
        barrier = Barrier()
        services.save_barrier(barrier, validated_data)
        return barrier

    @transaction.atomic
    def update(self, instance: Barrier, validated_data: dict[str, Any]) -> Barrier:
        barrier = Barrier.objects.select_for_update().get(pk=instance.pk)
        # A client that sends back what it read has not counted the sections along its new line.
        if validated_data.get("sections") == barrier.sections:
            del validated_data["sections"]
        services.save_barrier(barrier, validated_data)
        return barrier


class BarrierFilter(django_filters.FilterSet):  # type: ignore[misc]
    id = django_filters.CharFilter("reference")
    road = RoadFilter()
    district = DistrictFilter()
    built_from = django_filters.NumberFilter("year_built", "gte")
    built_to = django_filters.NumberFilter("year_built", "lte")
    bbox = BoxFilter()

    class Meta:
        model = Barrier
        fields = ["material", "structure_number", "year_built"]


class BarrierViewSet(
    Conditional,
    mixins.CreateModelMixin,
    mixins.UpdateModelMixin,
    viewsets.ReadOnlyModelViewSet[Any],
):
    """Noise barriers. When a line changes, its defects and sections keep their place."""

    queryset = Barrier.objects.all()
    serializer_class = BarrierSerializer
    filterset_class = BarrierFilter
    lookup_field = "uuid"
