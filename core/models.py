from typing import Self

from django.db import models


class SingleRow(models.Model):
    """Settings, of which an installation has one row."""

    class Meta:
        abstract = True

    @classmethod
    def current(cls) -> Self:
        return cls._default_manager.first() or cls(pk=1)
