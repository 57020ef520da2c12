from typing import Any

import django_filters
from django.db import transaction
from rest_framework import serializers, viewsets

from core.conditional import Conditional
from core.serializers import NoUnknownFields
from core.spatial.api import BoxFilter, GeoJSONField
from roads import names, services
from roads.models import Post, Road, TrafficCount


class _Serializer(NoUnknownFields, serializers.ModelSerializer[Any]):
    def create(self, validated_data: dict[str, Any]) -> Any:
        model: Any = self.Meta.model
        services.save(row := model(), validated_data)
        return model.objects.get(pk=row.pk)

    @transaction.atomic
    def update(self, instance: Any, validated_data: dict[str, Any]) -> Any:
        rows = type(instance).objects.filter(pk=instance.pk)
        services.save(rows.select_for_update().get(), validated_data)
        return rows.get()


class _MappedSerializer(_Serializer):
    id = serializers.CharField(source="reference", max_length=200, required=False, allow_blank=True)
    geometry = GeoJSONField()


class RoadLineSerializer(_MappedSerializer):
    span_km = serializers.ListField(
        child=serializers.FloatField(),
        read_only=True,
        allow_null=True,
        help_text="The kilometres at both ends: its own, or else those from the posts.",
    )

    class Meta:
        model = Road
        fields = [
            "uuid",
            "id",
            "layer",
            "road",
            "name",
            "length_m",
            "lanes",
            "oneway",
            "is_ramp",
            "is_tunnel",
            "is_bridge",
            "km_from",
            "km_to",
            "span_km",
            *Road.NETWORK_FIELDS,
            *Road.TRAFFIC_FIELDS,
            "geometry",
        ]


class KilometrePostSerializer(_MappedSerializer):
    class Meta:
        model = Post
        fields = ["uuid", "id", "layer", "road", "km", "geometry"]


class TrafficCountSerializer(_Serializer):
    class Meta:
        model = TrafficCount
        fields = ["uuid", "road", "km_from", "km_to", "source", *TrafficCount.TRAFFIC_FIELDS]


class OfRoadFilter(django_filters.FilterSet):  # type: ignore[misc]
    road = django_filters.CharFilter(method="by_road", help_text="In any spelling: A5, BAB 5.")

    def by_road(self, rows: Any, name: str, road: str) -> Any:
        return rows.filter(key=names.key_of(road))


class MappedFilter(OfRoadFilter):
    id = django_filters.CharFilter("reference")
    layer = django_filters.CharFilter()
    bbox = BoxFilter()


class _ViewSet(Conditional, viewsets.ModelViewSet[Any]):
    lookup_field = "uuid"

    def perform_destroy(self, instance: Any) -> None:
        services.delete([instance])


class RoadViewSet(_ViewSet):
    """The lines of roads. A line's traffic is what it carries: one direction's if it is one-way."""

    queryset = Road.objects.all()
    serializer_class = RoadLineSerializer
    filterset_class = MappedFilter


class PostViewSet(_ViewSet):
    """Points whose kilometre is known. Two give a road's lines their kilometres."""

    queryset = Post.objects.all()
    serializer_class = KilometrePostSerializer
    filterset_class = MappedFilter


class TrafficCountViewSet(_ViewSet):
    """The traffic of a stretch in both directions together. It goes before that of the lines."""

    queryset = TrafficCount.objects.all()
    serializer_class = TrafficCountSerializer
    filterset_class = OfRoadFilter
