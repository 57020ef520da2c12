import re
from collections.abc import Sequence
from typing import Any

from django import forms
from django.contrib.auth import get_user_model
from django.core.exceptions import ValidationError
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from core.careful_forms import AsksFirst, MergesEdits
from desk.forms import date_input
from inspections import assigning, structure_numbers
from inspections.models import Assignment, Barrier, Inspection
from inspections.models.assignment import KIND_CHOICES
from inspections.models.fields import not_mistyped
from plans.models import PlanningSettings

_KEY = re.compile(r"[0-9]{1,18}")
# Hardly any noise barrier is older.
_FIRST_WALLS = 1970


def keys_among(texts: Sequence[str]) -> list[int]:
    return [int(each) for each in dict.fromkeys(texts) if _KEY.fullmatch(each)]


class _UserField(forms.ModelChoiceField[Any]):
    def __init__(self, **kwargs: Any) -> None:
        users = get_user_model().objects.order_by("username")
        super().__init__(users, label=_("Inspector"), **kwargs)

    def label_from_instance(self, user: Any) -> str:
        name = user.get_full_name()
        return f"{name} ({user.username})" if name else str(user.username)

    def keep_inspectors(self, also: Any = None) -> None:
        keys = [each.pk for each in assigning.inspectors()]
        self.queryset = self.queryset.filter(Q(pk__in=keys) | Q(pk=also))  # type: ignore[union-attr]


class _LinesField(forms.CharField):
    """Browsers send line breaks as CR LF, which would look like a change to a tablet's text."""

    def to_python(self, value: Any) -> Any:
        return (super().to_python(value) or "").replace("\r\n", "\n")


class _AssignmentFields(forms.Form):
    inspector = _UserField()
    due_on = forms.DateField(label=_("Due on"), widget=date_input())
    kind = forms.ChoiceField(label=_("Kind"), required=False)
    note = _LinesField(
        label=_("Note for the inspector"),
        max_length=1000,
        required=False,
        widget=forms.Textarea({"rows": 2}),
    )
    # What the page listed. It is one field, since a district has more rows than a form may have.
    listed = forms.CharField(widget=forms.HiddenInput)


class AssignForm(_AssignmentFields):
    def __init__(self, data: Any, keys: Sequence[int]) -> None:
        super().__init__(data, initial={"listed": " ".join(map(str, keys))})
        fields: Any = self.fields
        fields["kind"].choices = [("", _("Whichever is due next")), *KIND_CHOICES]
        fields["inspector"].keep_inspectors()


class ChangeForm(_AssignmentFields):
    """Shows the values that all the assignments share."""

    def __init__(self, data: Any, assignments: Sequence[Assignment]) -> None:
        super().__init__(data)
        fields: Any = self.fields
        for name in assigning.CHANGEABLE:
            values = {each.serializable_value(name) for each in assignments}
            self.initial[name] = values.pop() if len(values) == 1 else None
            fields[name].required, fields[name].show_hidden_initial = False, True
        listed = " ".join(f"{each.pk}:{assigning.stamp(each)}" for each in assignments)
        self.initial["listed"] = listed
        fields["kind"].choices = [("", _("As it is")), *KIND_CHOICES]
        fields["inspector"].empty_label = _("As it is")
        fields["inspector"].keep_inspectors(also=self.initial["inspector"])

    @staticmethod
    def stamps_in(data: Any) -> dict[int, str]:
        pairs = (each.partition(":") for each in data.get("listed", "").split())
        return {int(key): stamp for key, _colon, stamp in pairs if _KEY.fullmatch(key)}

    def changes(self) -> dict[str, Any]:
        """An empty field leaves its value alone. Only a note can be taken away."""
        given = {name: self.cleaned_data[name] for name in self.changed_data if name != "listed"}
        return {name: value for name, value in given.items() if value or name == "note"}


class CyclesForm(MergesEdits, forms.ModelForm[PlanningSettings]):
    class Meta:
        model = PlanningSettings
        fields = ["main_inspection_years", "inspection_years"]


class _InspectionFields(AsksFirst, forms.ModelForm[Inspection]):
    inspector = _UserField(
        required=False,
        empty_label=_("Not a user"),
        help_text=_("Name anyone else in the summary."),
    )

    class Meta:
        model = Inspection
        fields = [
            "date",
            "kind",
            "side",
            "inspector",
            "traffic_control",
            "access_equipment",
            "is_finished",
            "summary",
            "recommendation",
        ]
        field_classes = {"summary": _LinesField, "recommendation": _LinesField}
        help_texts = {"is_finished": _("Only a finished inspection counts for the cycles.")}
        widgets = {
            "date": date_input(),
            "summary": forms.Textarea({"rows": 3}),
            "recommendation": forms.Textarea({"rows": 3}),
        }

    def clean_date(self) -> Any:
        not_mistyped(self.cleaned_data["date"])
        return self.cleaned_data["date"]

    def is_confirmed(self, barrier: Barrier) -> bool:
        """Asks about a new date on which the barrier can hardly have stood."""
        year, questions = self.cleaned_data["date"].year, []
        if "date" in self.changed_data and year < (barrier.year_built or _FIRST_WALLS):
            text = _(
                "The inspection is dated %(year)s, which seems to be before the wall was built."
            )
            questions.append(text % {"year": year})
        return not self.must_ask(questions)

    def _post_clean(self) -> None:
        """The service validates the inspection, and has to see its earlier values."""


class CorrectionForm(MergesEdits, _InspectionFields):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.instance.inspector_id:
            # A tablet's records are judged by whose inspection they belong to.
            del self.fields["inspector"]


class PastInspectionForm(_InspectionFields):
    barrier = forms.CharField(label=_("Id or structure number"), max_length=100)

    field_order = ["barrier"]

    def clean_barrier(self) -> Barrier:
        text = self.cleaned_data["barrier"]
        found = Barrier.objects.filter(reference=text) or Barrier.objects.filter(
            structure_numbers.matching(text)
        )
        if len(found) > 1:
            message = _("Several barriers have this structure number. Give the id of one: %(ids)s")
            raise ValidationError(message % {"ids": ", ".join(each.reference for each in found)})
        if not found:
            raise ValidationError(_('No barrier has the id "{value}".').format(value=text))
        return found[0]
