"""A row's fields as JSON, for what is kept of an edit or an import."""

from collections.abc import Iterable, Mapping
from datetime import datetime
from typing import Any

import shapely
from django.db import models


def stored(row: models.Model, names: Iterable[str]) -> dict[str, Any]:
    return {name: _as_json(row.serializable_value(name)) for name in names}


def assign(row: models.Model, values: Mapping[str, Any]) -> None:
    """The reverse of `stored`."""
    for name, value in values.items():
        field: Any = row._meta.get_field(name)
        setattr(row, field.attname, None if value is None else field.to_python(value))


def _as_json(value: Any) -> Any:
    if isinstance(value, shapely.Geometry):
        return shapely.to_wkt(value, rounding_precision=-1)
    return value.isoformat() if isinstance(value, datetime) else value
