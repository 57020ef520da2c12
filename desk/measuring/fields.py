from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from catalog.measuring import MICROPHONE_CHOICES
from core.limits import shown
from exchange import limits
from exchange.formats.audio import Upload, in_order
from inspections.importing import measurements

_NOT_STATED = "not_stated"


class BandsField(forms.Field):
    widget = forms.Textarea(attrs={"rows": 3})

    def prepare_value(self, value: Any) -> Any:
        return "; ".join(shown(each, 3) for each in value) if isinstance(value, list) else value

    def to_python(self, value: Any) -> list[float] | None:
        try:
            return measurements.from_text(value) if value and value.strip() else None
        except ValueError as error:
            raise forms.ValidationError(str(error)) from None


class MicrophoneField(forms.ChoiceField):
    """Has no default, since the wrong one puts τ out by a factor of five."""

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(
            label=_("Microphone"),
            choices=[("", "–"), *MICROPHONE_CHOICES, (_NOT_STATED, _("The report does not say"))],
            help_text=_(
                "Test reports mostly give the mean of nine, which is far higher at a leak."
            ),
            error_messages={"required": _("Say which microphone the values are from.")},
            **kwargs,
        )

    def clean(self, value: Any) -> str:
        return str(super().clean(value)).replace(_NOT_STATED, "")


class _FilesInput(forms.FileInput):
    allow_multiple_selected = True


class RecordingsField(forms.FileField):
    widget = _FilesInput

    def clean(self, data: Any, initial: Any = None) -> list[Upload]:
        clean_one = super().clean
        files = [clean_one(each) for each in data or [None]]
        # One byte too many is enough for the reader to refuse a file.
        read = (Upload(each.name, each.read(limits.RECORDING_BYTES + 1)) for each in files if each)
        return in_order(list(read))


def date_input() -> forms.DateInput:
    return forms.DateInput(attrs={"type": "date"}, format="%Y-%m-%d")
