from typing import Any

from django.core.validators import MinValueValidator
from django.db import models


def money(name: Any = None, **options: Any) -> "models.DecimalField[Any, Any]":
    return models.DecimalField(
        name, max_digits=13, decimal_places=2, validators=[MinValueValidator(0)], **options
    )
