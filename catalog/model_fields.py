from typing import Any

from django.db import models

from catalog.limits import Between


def measure(
    name: Any, limit: Between, help_text: Any = ""
) -> "models.FloatField[Any, float | None]":
    """A quantity that may be unknown."""
    return models.FloatField(name, null=True, blank=True, validators=[limit], help_text=help_text)
