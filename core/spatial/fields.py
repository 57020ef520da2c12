"""A Shapely geometry in WGS 84: WKB in the database, WKT in forms and fixtures."""

from typing import Any

import shapely
from django import forms
from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext as _
from shapely.geometry.base import BaseGeometry

from exchange import geometry


def _from_wkt(text: str) -> BaseGeometry:
    try:
        return geometry.checked(shapely.from_wkt(text))
    except (shapely.errors.ShapelyError, ValueError):
        message = _("Enter WKT with longitude before latitude: LINESTRING (8.39 49.04, 8.4 49.05)")
        raise ValidationError(message, code="invalid") from None


class GeometryFormField(forms.Field):
    widget = forms.Textarea(attrs={"rows": 4, "cols": 80})

    def prepare_value(self, value: Any) -> Any:
        return _to_wkt(value) if isinstance(value, BaseGeometry) else value

    def to_python(self, value: Any) -> BaseGeometry | None:
        return _from_wkt(value) if value else None


class GeometryField(models.Field[Any, Any]):
    empty_strings_allowed = False

    def get_internal_type(self) -> str:
        return "BinaryField"

    def from_db_value(self, value: Any, *args: Any) -> BaseGeometry | None:
        return None if value is None else shapely.from_wkb(bytes(value))

    def to_python(self, value: Any) -> BaseGeometry | None:
        return _from_wkt(value) if isinstance(value, str) else value

    def get_db_prep_value(self, value: Any, connection: Any, prepared: bool = False) -> Any:
        return None if value is None else connection.Database.Binary(shapely.to_wkb(value))

    def value_to_string(self, obj: models.Model) -> str:
        return _to_wkt(self.value_from_object(obj))

    def formfield(self, *args: Any, **kwargs: Any) -> forms.Field | None:
        return super().formfield(**{"form_class": GeometryFormField, **kwargs})


def _to_wkt(shape: BaseGeometry) -> str:
    return shapely.to_wkt(shape, rounding_precision=-1)
