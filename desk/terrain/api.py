from functools import cached_property
from typing import Any

import django_filters
from drf_spectacular.utils import extend_schema_field
from rest_framework import mixins, serializers, viewsets

from core.spatial.api import BoxFilter
from inspections.models import Barrier
from zoning.terrain.coverage import Coverage, State


class CoverSerializer(serializers.Serializer[Any]):
    state = serializers.CharField(help_text=f"One of: {', '.join(State.values)}.")
    share = serializers.FloatField(help_text="Of the ground within 150 m that has heights, 0 to 1.")
    cell_m = serializers.FloatField(allow_null=True, help_text="The coarsest grid used there.")


class TerrainCoverageSerializer(serializers.ModelSerializer[Barrier]):
    id = serializers.CharField(source="reference")
    terrain = serializers.SerializerMethodField()

    class Meta:
        model = Barrier
        fields = ["uuid", "id", "name", "terrain"]

    @extend_schema_field(CoverSerializer)
    def get_terrain(self, barrier: Barrier) -> Any:
        return CoverSerializer(self._coverage.of(barrier.geometry)).data

    @cached_property
    def _coverage(self) -> Coverage:
        return Coverage.stored()


class TerrainCoverageFilter(django_filters.FilterSet):  # type: ignore[misc]
    bbox = BoxFilter()
    id = django_filters.CharFilter("reference")


class TerrainCoverageViewSet(mixins.ListModelMixin, viewsets.GenericViewSet[Barrier]):
    """For each barrier, how much of the ground beside it has heights."""

    queryset = Barrier.objects.only("uuid", "reference", "name", "geometry")
    serializer_class = TerrainCoverageSerializer
    filterset_class = TerrainCoverageFilter
