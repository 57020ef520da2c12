from decimal import Decimal
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils import timezone
from django.utils.formats import number_format
from django.utils.translation import gettext_lazy as _

from core.careful_forms import MergesEdits
from exchange import numbers
from inspections import districts, road_names
from inspections.models import Defect
from inspections.models.fields import not_in_the_future
from plans.models import Plan, PlanningSettings, Rate
from priorities.models import Repair


class MoneyField(forms.DecimalField):
    """Takes 25000, 25.000 and 25,000.00 alike: money has no third decimal to mistake."""

    widget = forms.TextInput(attrs={"inputmode": "decimal", "autocomplete": "off"})

    def prepare_value(self, value: Any) -> Any:
        return number_format(value, 2) if isinstance(value, Decimal) else value

    def to_python(self, value: Any) -> Any:
        if found := numbers.readings(str(value or "")):
            value = f"{max(found.values(), key=abs):.15g}"
        return super().to_python(value)


def roads() -> list[str]:
    return road_names.listed()


def road_choices() -> list[tuple[str, str]]:
    return [(road, road) for road in roads()]


def date_input() -> forms.DateInput:
    return forms.DateInput(attrs={"type": "date"}, format="%Y-%m-%d")


class RepairForm(forms.ModelForm[Repair]):
    repaired_on = forms.DateField(
        label=_("Repaired on"),
        help_text=_("Today, if left empty."),
        required=False,
        widget=date_input(),
    )
    # The latest change that the engineer saw. Another's since then is not overwritten unseen.
    seen = forms.IntegerField(widget=forms.HiddenInput)
    seen_facts = forms.CharField(widget=forms.HiddenInput, required=False)

    class Meta:
        model = Repair
        fields = ["state", "reason", "exists_on_site", "priority", "priority_reason", "cost"]
        field_classes = {"cost": MoneyField}

    def _post_clean(self) -> None:
        """The service validates the decision, on the row that it has locked."""


class PlanForm(MergesEdits, forms.ModelForm[Plan]):
    class Meta:
        model = Plan
        fields = ["name", "budget", "aim", "road", "district"]
        field_classes = {"budget": MoneyField}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        # A draft keeps its limits, even if no barrier has that name any more.
        names = dict.fromkeys(filter(None, [*roads(), self.instance.road]))
        choices = [("", _("All roads")), *((road, road) for road in names)]
        self.fields["road"] = forms.ChoiceField(label=_("Road"), choices=choices, required=False)
        if known := districts.choices(self.instance.district):
            self.fields["district"] = forms.ChoiceField(
                label=_("District"), choices=[("", _("All districts")), *known], required=False
            )
        else:
            del self.fields["district"]
        self.fields["budget"].label = f"{_('Budget')} ({PlanningSettings.current().currency})"
        self.fields["aim"].required = False

    def clean_aim(self) -> str:
        """A form that is sent without an aim keeps the plan's."""
        return str(self.cleaned_data["aim"] or self.instance.aim)


class RepairedForm(forms.Form):
    """Asks before a plan's defects are marked as repaired."""

    on = forms.DateField(
        label=_("Repaired on"),
        initial=timezone.localdate,
        validators=[not_in_the_future],
        widget=date_input(),
    )


class WithdrawalForm(forms.Form):
    reason = forms.CharField(label=_("Reason"), max_length=500)
    cancel_orders = forms.BooleanField(
        label=_("The orders are cancelled too"),
        help_text=_("Otherwise defects that are ordered stay so."),
        required=False,
    )


class PinForm(forms.Form):
    defect = forms.CharField()
    pin = forms.TypedChoiceField(
        choices=[(name, name) for name in ("in", "out", "none")],
        coerce={"in": True, "out": False}.get,
    )

    def clean_defect(self) -> Defect:
        reference = self.cleaned_data["defect"]
        if (defect := Defect.objects.filter(reference=reference).first()) is None:
            raise ValidationError(_('No defect has the id "%(id)s".') % {"id": reference})
        return defect


class RateForm(MergesEdits, forms.ModelForm[Rate]):
    class Meta:
        model = Rate
        fields = ["amount", "unit"]
        field_classes = {"amount": MoneyField}

    is_checked = forms.BooleanField(label=_("Our own rate"), required=False)

    def __init__(self, data: Any, rate: Rate, name: str) -> None:
        super().__init__(
            data, instance=rate, prefix=rate.code, initial={"is_checked": not rate.is_placeholder}
        )
        self.name = name
        for field in self.fields.values():
            field.widget.attrs["aria-label"] = f"{rate.code}: {field.label}"

    def save(self, commit: bool = True) -> Rate:
        self.instance.is_placeholder = not (
            self.cleaned_data["is_checked"] or "amount" in self.changed_data
        )
        return super().save(commit)


class PlanningSettingsForm(MergesEdits, forms.ModelForm[PlanningSettings]):
    is_checked = forms.BooleanField(label=_("The set-up cost is our own figure"), required=False)

    class Meta:
        model = PlanningSettings
        fields = ["setup_cost", "currency", "inspection_years"]
        field_classes = {"setup_cost": MoneyField}

    def __init__(self, data: Any, settings: PlanningSettings) -> None:
        super().__init__(
            data, instance=settings, initial={"is_checked": not settings.setup_is_placeholder}
        )
        # The programme has a form for its cycles. Callers of this one may still send the years.
        if "inspection_years" not in self.data:
            del self.fields["inspection_years"]

    def save(self, commit: bool = True) -> PlanningSettings:
        is_own = self.cleaned_data["is_checked"] or "setup_cost" in self.changed_data
        self.instance.setup_is_placeholder = not is_own
        return super().save(commit)
