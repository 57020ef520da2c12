"""What the forms of all apps share."""

from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.db import models
from django.utils.formats import get_format
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from core.limits import Between
from exchange import numbers


class NumberField(forms.Field):
    """Takes a decimal comma or point in either language, and does not guess at "1.800"."""

    widget = forms.TextInput(attrs={"inputmode": "decimal", "autocomplete": "off"})

    def __init__(self, limit: Between, **kwargs: Any) -> None:
        self.limit = limit
        super().__init__(validators=[limit], **kwargs)

    def prepare_value(self, value: Any) -> Any:
        if not isinstance(value, float):
            return value
        text = repr(value).removesuffix(".0")
        if len(set(numbers.readings(text, self.limit.high).values())) > 1:
            text += "0"  # 12.345 would not be accepted back.
        return text.replace(".", get_format("DECIMAL_SEPARATOR"))

    def to_python(self, value: Any) -> float | None:
        if not (value := "" if value is None else str(value).strip()):
            return None
        try:
            return numbers.parse(value, at_most=self.limit.high)
        except ValueError:
            if not numbers.readings(value):
                raise ValidationError(_("Enter a number."), code="invalid") from None
            message = _("This can be read in two ways. Leave out thousands separators, or add a 0.")
            raise ValidationError(message, code="ambiguous") from None


def form_field(field: "models.Field[Any, Any]", **kwargs: Any) -> forms.Field | None:
    if isinstance(field, models.FloatField):
        limit = next(each for each in field.validators if isinstance(each, Between))
        label = capfirst(field.verbose_name)
        return NumberField(limit, label=label, help_text=field.help_text, required=False)
    return field.formfield(**kwargs)


def add_errors(form: forms.BaseForm, error: ValidationError) -> None:
    """A service's refusal, on the fields that it names where the form has them."""
    for name, errors in error.update_error_dict({}).items():
        form.add_error(name if name in form.fields else None, ValidationError(errors))


def check_with(form: forms.BaseForm, serializer: Any, given: dict[str, Any]) -> dict[str, Any]:
    """Let a calculator check a form's values. Returns them as the calculator takes them."""
    question = serializer(data={name: value for name, value in given.items() if value is not None})
    if form.errors:
        return given
    if question.is_valid():
        return dict(question.validated_data)
    add_errors(form, ValidationError(dict(question.errors)))
    return given
