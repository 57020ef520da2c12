from typing import Any

from rest_framework import serializers

from acoustics.bands import NOMINAL_HZ
from core import limits
from core.limits import Between
from core.serializers import NoUnknownFields


def number(limit: Between, **options: Any) -> serializers.FloatField:
    return serializers.FloatField(validators=[limit], **options)


def optional(limit: Between) -> serializers.FloatField:
    return number(limit, required=False, allow_null=True)


def result() -> serializers.FloatField:
    """A field of the answer, which is null if the inputs that it needs were not given."""
    return serializers.FloatField(allow_null=True)


def numbers(limit: Between, least: int, most: int, **options: Any) -> serializers.ListField:
    return serializers.ListField(child=number(limit), min_length=least, max_length=most, **options)


def insulation_bands(**options: Any) -> serializers.ListField:
    return numbers(limits.INSULATION_DB, len(NOMINAL_HZ), len(NOMINAL_HZ), **options)


def given_only(attrs: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in attrs.items() if value is not None}


class Question(NoUnknownFields):
    """A calculator's input. A field that is null counts as not given."""

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        given = given_only(attrs)
        if errors := self.errors_in(given):
            raise serializers.ValidationError(errors)
        return given

    def errors_in(self, given: dict[str, Any]) -> dict[str, str]:
        return {}

    def missing(self, given: dict[str, Any], *names: str) -> dict[str, str]:
        return {name: str(self.error_messages["required"]) for name in names if name not in given}
