"""What the forms of all apps share."""

from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.db import models
from django.utils.formats import get_format
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from acoustics import absorption
from core import limits, plausibility
from core.limits import Between, shown
from exchange import columns, numbers


class NumberField(forms.Field):
    """Takes a decimal comma or point. "1.800" is refused, unless only one reading is usual."""

    widget = forms.TextInput(attrs={"inputmode": "decimal", "autocomplete": "off"})

    def __init__(self, limit: Between, usual: numbers.Range | None = None, **kwargs: Any) -> None:
        self.limit, self.usual = limit, usual
        super().__init__(validators=[limit], **kwargs)

    def prepare_value(self, value: Any) -> Any:
        if not isinstance(value, float):
            return value
        text = repr(value).removesuffix(".0")
        if len(set(numbers.readings(text, self.limit.high).values())) > 1:
            text += "0"  # 12.345 would not be accepted back.
        return text.replace(".", get_format("DECIMAL_SEPARATOR"))

    def to_python(self, value: Any) -> float | None:
        if isinstance(value, float):
            return value
        if not (value := "" if value is None else str(value).strip()):
            return None
        try:
            return numbers.parse(value, at_most=self.limit.high, usual=self.usual)
        except ValueError:
            if len(found := sorted({*numbers.readings(value).values()}, key=abs)) < 2:
                raise ValidationError(_("Enter a number."), code="invalid") from None
            message = _(
                "This can mean %(small)s or %(large)s. For the larger, leave out the separator. "
                "For the smaller, add a 0."
            )
            params = {"small": shown(found[0], 3), "large": shown(found[1])}
            raise ValidationError(message, "ambiguous", params) from None


class AbsorptionField(NumberField):
    """A DL_α, or a group of ZTV-Lsw, which stands for its least value."""

    widget = forms.TextInput(attrs={"autocomplete": "off"})

    def __init__(self, **kwargs: Any) -> None:
        help_text = _("Or a group of ZTV-Lsw: A1, A2, A3 and A4 count as 0, 4, 8 and 12 dB.")
        usual = plausibility.USUAL["dl_alpha_db"]
        super().__init__(limits.DL_ALPHA_DB, usual, help_text=help_text, **kwargs)

    def to_python(self, value: Any) -> float | None:
        rating_db = absorption.group_rating_db(str(value))
        return super().to_python(value) if rating_db is None else rating_db


class KilometreField(forms.Field):
    """Takes 12.345, 12,345 and 12+345 alike."""

    widget = forms.TextInput(attrs={"inputmode": "decimal", "autocomplete": "off"})
    default_validators = [limits.ROAD_KM]

    def prepare_value(self, value: Any) -> Any:
        return shown(value, 6) if isinstance(value, float) else value

    def to_python(self, value: Any) -> float | None:
        if value is None or not str(value).strip():
            return None
        try:
            return columns.kilometre(str(value).strip())
        except ValueError as error:
            raise ValidationError(capfirst(str(error)), code="invalid") from None


def form_field(field: "models.Field[Any, Any]", **kwargs: Any) -> forms.Field | None:
    if field.name == "dl_alpha_db":
        return AbsorptionField(label=capfirst(field.verbose_name), required=False)
    if isinstance(field, models.FloatField):
        limit = next(each for each in field.validators if isinstance(each, Between))
        label = capfirst(field.verbose_name)
        usual = plausibility.USUAL.get(field.name)
        return NumberField(limit, usual, label=label, help_text=field.help_text, required=False)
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
