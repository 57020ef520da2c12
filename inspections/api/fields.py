"""Fields that more than one serializer has."""

from typing import Any

from django.utils.translation import gettext_lazy as _
from rest_framework import serializers

from inspections.models import Barrier


class BarrierField(serializers.SlugRelatedField[Barrier]):
    """A barrier, named by the authority's own id."""

    default_error_messages = {"does_not_exist": _('No barrier has the id "{value}".')}

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(slug_field="reference", queryset=Barrier.objects.all(), **kwargs)

    def to_internal_value(self, data: Any) -> Barrier:
        return super().to_internal_value(serializers.CharField().run_validation(data))
