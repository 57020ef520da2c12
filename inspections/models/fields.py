from typing import Any

from django.db import models

from catalog.limits import Between


def measure(
    name: Any, limit: Between, help_text: Any = ""
) -> "models.FloatField[Any, float | None]":
    """A quantity that may be unknown."""
    return models.FloatField(name, null=True, blank=True, validators=[limit], help_text=help_text)


def not_negative(model: str, *fields: str) -> list[models.BaseConstraint]:
    """The database's own guard, for writes that bypass validation."""
    return [
        models.CheckConstraint(
            condition=models.Q(**{f"{field}__gte": 0}), name=f"{model}_{field}_not_negative"
        )
        for field in fields
    ]
