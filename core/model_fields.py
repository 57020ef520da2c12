from typing import Any

from django.core.validators import MinValueValidator
from django.db import models

from core.limits import Between


def measure(
    name: Any, limit: Between, help_text: Any = ""
) -> "models.FloatField[Any, float | None]":
    """A model field for a measured quantity, which is null if unknown."""
    return models.FloatField(name, null=True, blank=True, validators=[limit], help_text=help_text)


def money(name: Any = None, **options: Any) -> "models.DecimalField[Any, Any]":
    return models.DecimalField(
        name, max_digits=13, decimal_places=2, validators=[MinValueValidator(0)], **options
    )
