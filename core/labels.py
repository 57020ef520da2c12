"""What the pages call a model's fields."""

from collections.abc import Callable
from typing import Any

from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _


def labeller(model: Any, **others: Any) -> Callable[[str], str]:
    """`others` labels what is no field of the model."""
    labels = (
        {each.name: each.verbose_name for each in model._meta.fields} | {"id": _("id")} | others
    )
    return lambda name: str(capfirst(labels[name]))


def field_label(field: Any, *rows: Any) -> str:
    """A row may have its own words for a field, in `own_labels`. Those count if all rows agree."""
    own = {getattr(row, "own_labels", {}).get(field.name) for row in rows}
    return str((own.pop() if len(own) == 1 else None) or capfirst(field.verbose_name))
