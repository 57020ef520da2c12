import json
from collections.abc import Iterable, Mapping
from datetime import date, timedelta
from typing import Any, TypeVar

from django.core.exceptions import ValidationError
from django.core.serializers.json import DjangoJSONEncoder
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext as _

Row = TypeVar("Row", bound=models.Model)


def not_negative(model: str, *fields: str) -> list[models.BaseConstraint]:
    """The database's own guard, for writes that bypass validation."""
    return [
        models.CheckConstraint(
            condition=models.Q(**{f"{field}__gte": 0}), name=f"{model}_{field}_not_negative"
        )
        for field in fields
    ]


def plain(instance: models.Model, names: Iterable[str]) -> dict[str, Any]:
    """These fields as they are in JSON: dates as text, and related rows as their keys."""
    values = {name: instance.serializable_value(name) for name in names}
    return dict(json.loads(json.dumps(values, cls=DjangoJSONEncoder)))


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
