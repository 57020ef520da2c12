import copy
import json
from collections.abc import Iterable, Mapping
from datetime import date, timedelta
from typing import Any, TypeVar

import shapely
from django.core.exceptions import ValidationError
from django.core.serializers.json import DjangoJSONEncoder
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext as _

from inspections import ratings

Row = TypeVar("Row", bound=models.Model)

_FIRST_YEAR = 1900


def not_negative(model: str, *fields: str) -> list[models.BaseConstraint]:
    """The database's own guard, for writes that bypass validation."""
    return [
        models.CheckConstraint(
            condition=models.Q(**{f"{field}__gte": 0}), name=f"{model}_{field}_not_negative"
        )
        for field in fields
    ]


def rating(label: Any, name: str) -> "models.PositiveSmallIntegerField[Any, int | None]":
    """Null if the inspector has not rated it."""
    choices = ratings.choices(name)
    return models.PositiveSmallIntegerField(label, choices=choices, null=True, blank=True)


def plain(instance: models.Model, names: Iterable[str]) -> dict[str, Any]:
    """These fields as they are in JSON: dates as text, and related rows as their keys."""
    return as_json({name: instance.serializable_value(name) for name in names})


def as_json(values: Mapping[str, Any]) -> dict[str, Any]:
    """Like `plain`, for values that are not in a row."""
    return dict(json.loads(json.dumps(values, cls=_Encoder)))


class _Encoder(DjangoJSONEncoder):
    def default(self, value: Any) -> Any:
        if isinstance(value, shapely.Geometry):
            return shapely.to_wkt(value, rounding_precision=-1)
        return value.pk if isinstance(value, models.Model) else super().default(value)


def assign(instance: Row, values: Mapping[str, Any]) -> Row:
    """The reverse of `plain`."""
    for name, value in values.items():
        field: Any = instance._meta.get_field(name)
        setattr(instance, field.attname, None if value is None else field.to_python(value))
    return instance


def is_future(day: date | None) -> bool:
    # A tablet in another time zone can be a day ahead.
    return day is not None and day > timezone.localdate() + timedelta(days=1)


def not_in_the_future(day: date) -> None:
    if is_future(day):
        raise ValidationError(_("This date is in the future."))


def not_mistyped(day: date) -> None:
    """For what people type. The models do without it, so that no tablet's record is refused."""
    if day.year < _FIRST_YEAR:
        raise ValidationError(_("The year %(year)s cannot be right.") % {"year": f"{day.year:04}"})


def copy_with(instance: Row, values: Mapping[str, Any]) -> Row:
    """A copy with these attributes, not to be saved."""
    result = copy.copy(instance)
    for name, value in values.items():
        setattr(result, name, value)
    return result
