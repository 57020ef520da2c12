"""What the pages call the fields of an imported file."""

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
