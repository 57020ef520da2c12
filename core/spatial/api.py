"""Geometry as GeoJSON in the API, and the `bbox` filter."""

from typing import Any

import django_filters
from django import forms
from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers
from shapely.geometry import mapping
from shapely.geometry.base import BaseGeometry

from core.spatial.boxes import Box
from core.spatial.models import overlaps
from exchange import geometry
from exchange.formats import geojson_files


@extend_schema_field(
    {
        "type": "object",
        "description": "A GeoJSON geometry in WGS 84.",
        "required": ["type", "coordinates"],
        "properties": {"type": {"type": "string"}, "coordinates": {"type": "array", "items": {}}},
    }
)
class GeoJSONField(serializers.Field[BaseGeometry, Any, Any, Any]):
    def to_representation(self, value: BaseGeometry) -> dict[str, Any]:
        return mapping(value)

    def to_internal_value(self, data: Any) -> BaseGeometry:
        try:
            return geometry.checked(geojson_files.parse_geometry(data))
        except ValueError as error:
            raise serializers.ValidationError(str(error)) from None


class BoxFormField(forms.Field):
    def to_python(self, value: Any) -> Box | None:
        try:
            return Box.parse(value) if value else None
        except ValueError:
            raise ValidationError(_("Give four numbers: west,south,east,north.")) from None


@extend_schema_field(str)
class BoxFilter(django_filters.Filter):  # type: ignore[misc]
    field_class = BoxFormField

    def __init__(self, prefix: str = "") -> None:
        super().__init__(help_text="west,south,east,north in WGS 84")
        self.prefix = prefix

    def filter(self, queryset: QuerySet[Any], box: Box | None) -> QuerySet[Any]:
        return queryset.filter(overlaps(box, self.prefix)) if box else queryset
