from typing import Any

import django_filters
from rest_framework import serializers, viewsets

from core.spatial.api import BoxFilter, GeoJSONField
from zoning.models import Building, TerrainLayer, Use, Zone, ZoneClass


class AreaFilter(django_filters.FilterSet):  # type: ignore[misc]
    bbox = BoxFilter()
    layer = django_filters.CharFilter("layer__name")
    zone_class = django_filters.ChoiceFilter(choices=Use.choices)


class AreaSerializer(serializers.ModelSerializer[Any]):
    key = serializers.IntegerField(source="pk", help_text="Changes when the layer is replaced.")
    id = serializers.CharField(source="reference")
    layer = serializers.CharField(source="layer.name")
    geometry = GeoJSONField()


class ZoneSerializer(AreaSerializer):
    class Meta:
        model = Zone
        fields = ["key", "id", "name", "layer", "zone_class", "source_value", "geometry"]


class BuildingSerializer(AreaSerializer):
    class Meta:
        model = Building
        fields = [
            "key",
            "id",
            "name",
            "layer",
            "kind",
            "zone_class",
            "storeys",
            "occupants",
            "is_day_only",
            "height_m",
            "address",
            "source_value",
            "geometry",
        ]


class ZoneClassSerializer(serializers.ModelSerializer[ZoneClass]):
    class Meta:
        model = ZoneClass
        fields = ["key", "weight", "day_limit_db", "night_limit_db"]


class TerrainLayerSerializer(serializers.ModelSerializer[TerrainLayer]):
    key = serializers.IntegerField(source="pk", help_text="Changes when the layer is replaced.")
    geometry = GeoJSONField(source="outline", help_text="Where it has heights, to about 10 m.")

    class Meta:
        model = TerrainLayer
        fields = [
            "key",
            "name",
            "file_name",
            "imported_at",
            "finest_cell_m",
            "coarsest_cell_m",
            "lowest_m",
            "highest_m",
            "area_km2",
            "size_bytes",
            "geometry",
        ]


class ZoneViewSet(viewsets.ReadOnlyModelViewSet[Zone]):
    """Zones. One without a class counts as no zone."""

    queryset = Zone.objects.select_related("layer")
    serializer_class = ZoneSerializer
    filterset_class = AreaFilter


class BuildingViewSet(viewsets.ReadOnlyModelViewSet[Building]):
    """Buildings. One without a class takes that of its zone."""

    queryset = Building.objects.select_related("layer")
    serializer_class = BuildingSerializer
    filterset_class = AreaFilter


class ZoneClassViewSet(viewsets.ReadOnlyModelViewSet[ZoneClass]):
    """The six classes, with the weight that each has in the ranking."""

    queryset = ZoneClass.objects.all()
    serializer_class = ZoneClassSerializer


class TerrainLayerViewSet(viewsets.ReadOnlyModelViewSet[TerrainLayer]):
    """Layers of terrain. Where they overlap the finer one counts, and then the newer."""

    queryset = TerrainLayer.objects.shown()
    serializer_class = TerrainLayerSerializer
