"""Forms that each give a reading, of a defect or of a stretch."""

import hashlib
from typing import Any

import numpy as np
from django import forms
from django.utils.formats import date_format
from django.utils.translation import gettext_lazy as _

from acoustics.adrienne import Analysis
from acoustics.bands import NOMINAL_HZ
from acoustics.insitu import Microphone
from catalog.measuring import MICROPHONE_CHOICES
from core import limits
from core.careful_forms import MergesEdits
from core.forms import NumberField, add_errors, form_field
from desk.measuring import analysing, wording
from desk.measuring.fields import BandsField, MicrophoneField, RecordingsField, date_input
from inspections.models import Defect, Reading, Recording

Run = Recording.Run

_ABOUT = ["measured_on", "timber_made_on", "note"]
_STRETCH = ["index", "start_m", "end_m"]
# For an intact wall that was not measured: so tight that all sound counts as the leak's.
_TIGHT_DB = 60.0


class _ReadingForm(forms.ModelForm[Reading]):
    class Meta:
        model = Reading
        fields = _ABOUT
        formfield_callback = form_field
        widgets = {"measured_on": date_input(), "timber_made_on": date_input()}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        subject = self.instance.subject
        walls = [subject.wall] if isinstance(subject, Defect) else [x.wall for x in subject.parts()]
        if not any(each.material_id == wording.TIMBER for each in walls):
            del self.fields["timber_made_on"]

    def recordings(self) -> list[Recording]:
        return []

    def _post_clean(self) -> None:
        """The model's checks would only add that what has been refused is missing."""
        if not self.errors:
            super()._post_clean()  # type: ignore[misc]


class _OnTheLineSeen(_ReadingForm):
    """Stations count along the line that the user saw."""

    seen = forms.CharField(widget=forms.HiddenInput, required=False)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial["seen"] = hashlib.sha256(self.instance.subject.geometry.wkb).hexdigest()

    def clean_seen(self) -> str:
        if self.cleaned_data["seen"] not in ("", present := self.initial["seen"]):
            self.data = self.data.copy()  # type: ignore[attr-defined]
            self.data["seen"] = present  # type: ignore[index]
            text = _(
                "The barrier's line has been changed meanwhile. Check the stations, and save again."
            )
            self.add_error(None, text)
        return str(present)


class StretchForm(_OnTheLineSeen):
    microphone = MicrophoneField(required=False)
    rating_db = NumberField(limits.INSULATION_DB, label=_("DL_SI or DL_RI (dB)"), required=False)
    levels_db = BandsField(
        label=_("Or the 18 bands"),
        required=False,
        help_text=_("From 100 Hz to 5 kHz: SI in dB, or RI as a ratio such as 0.25."),
    )

    class Meta(_ReadingForm.Meta):
        fields = [*_STRETCH, "rating_db", "levels_db", "microphone", "uncertainty_db", *_ABOUT]

    def clean(self) -> dict[str, Any]:
        given = self.cleaned_data
        bands = given.get("levels_db")
        if bands and given.get("rating_db") is not None:
            self.add_error("rating_db", _("Give the single number or the bands, not both."))
        if bands and given.get("index") == "reflection":
            if min(bands) >= 0 and np.median(bands) <= 1.5:
                given["levels_db"] = (-10 * np.log10(np.maximum(bands, 1e-3))).tolist()
            else:
                self.add_error("levels_db", _("RI is a ratio from 0 to about 1, and not in dB."))
        return given


class _RecordingsForm(_ReadingForm):
    free_field = RecordingsField(label=Run.FREE_FIELD.label)
    at_wall = RecordingsField(label=Run.AT_WALL.label)
    below_top_m = NumberField(
        limits.BELOW_TOP_M,
        label=_("From the centre microphone up to the top edge (m)"),
        help_text=_("Under 2 m, the window is shortened."),
    )
    sample_rate_hz = NumberField(
        limits.SAMPLE_RATE_HZ,
        (limits.SAMPLE_RATE_HZ.low, limits.SAMPLE_RATE_HZ.high),
        label=_("Sample rate (Hz)"),
        required=False,
        help_text=_("Only for text files that have no time column."),
    )

    def recordings(self) -> list[Recording]:
        return [
            Recording(run=run, name=file.name, content=file.content)
            for run in Run.values
            for file in self.cleaned_data.get(run, ())
        ]

    def clean(self) -> dict[str, Any]:
        given = self.cleaned_data
        if self.errors:
            return given
        files = {run: given[run] for run in Run.values if given.get(run)}
        index, below_top_m = given.get("index", self.instance.index), given["below_top_m"]
        try:
            rate_hz, found = analysing.analyse(files, index, given["sample_rate_hz"], below_top_m)
        except forms.ValidationError as error:
            add_errors(self, error)
            return given
        self.instance.lowest_band_hz = found[Run.AT_WALL].lowest_band_hz
        self.instance.analysis = {
            "sample_rate_hz": rate_hz,
            "below_top_m": below_top_m,
            "doubts": {run: each.doubts for run, each in found.items()},
        }
        self.take_levels(found)
        return given

    def take_levels(self, found: dict[str, Analysis]) -> None:
        self.instance.microphone = self.cleaned_data.get("microphone", Microphone.MEAN.value)
        self.instance.levels_db = self._levels_db(found[Run.AT_WALL])

    def _levels_db(self, analysis: Analysis) -> list[float]:
        is_mean = self.instance.microphone == Microphone.MEAN
        return [round(float(x), 3) for x in (analysis.mean_db if is_mean else analysis.centre_db)]


class StretchRecordingsForm(_OnTheLineSeen, _RecordingsForm):
    field_order = [*_STRETCH, "free_field", "at_wall", "below_top_m", "sample_rate_hz"]

    class Meta(_ReadingForm.Meta):
        fields = [*_STRETCH, "uncertainty_db", *_ABOUT]


class LeakRecordingsForm(_RecordingsForm):
    at_wall = RecordingsField(label=_("At the damage"))
    intact = RecordingsField(label=Run.INTACT.label, required=False)
    reference = forms.ChoiceField(label=_("Or the intact wall's values from"), required=False)
    microphone = forms.ChoiceField(
        label=_("Take τ from"),
        choices=MICROPHONE_CHOICES,
        help_text=_("The centre one, if the leak lay on the axis."),
    )
    # The defect's version, since a measurement is of the opening that the user saw.
    seen = forms.IntegerField(widget=forms.HiddenInput)

    field_order = ["free_field", "at_wall", "intact", "reference", "microphone", "below_top_m"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._references = {str(each.uuid): each for each in _references(self.instance.defect)}
        self.fields["reference"].choices = [  # type: ignore[attr-defined]
            ("", _("Not measured: assume that it lets nothing through")),
            *((key, _described(each)) for key, each in self._references.items()),
        ]

    def clean(self) -> dict[str, Any]:
        refuse_unseen_defect(self, self.instance.defect)
        return super().clean()

    def take_levels(self, found: dict[str, Analysis]) -> None:
        super().take_levels(found)
        if Run.INTACT in found:
            self.instance.intact_db = self._levels_db(found[Run.INTACT])
        elif other := self._references.get(self.cleaned_data["reference"]):
            self.instance.intact_db = other.intact_db or other.levels_db
        else:
            self.instance.intact_db = [_TIGHT_DB] * len(NOMINAL_HZ)
            self.instance.analysis["intact_assumed"] = True


class CorrectionForm(MergesEdits, _ReadingForm):
    """For what describes a reading. Wrong levels are withdrawn and entered anew."""

    class Meta(_ReadingForm.Meta):
        fields = ["microphone", "uncertainty_db", *_ABOUT]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.instance.analysis or self.instance.is_reflection:
            del self.fields["microphone"]
        if self.instance.defect:
            del self.fields["uncertainty_db"]


def refuse_unseen_defect(form: forms.BaseForm, defect: Any) -> None:
    if form.cleaned_data.get("seen") not in (None, defect.version):
        form.data = form.data.copy()  # type: ignore[attr-defined]
        form.data["seen"] = defect.version  # type: ignore[index]
        form.add_error(None, _("The defect has been changed meanwhile. Check it, and save again."))


def _references(defect: Any) -> list[Reading]:
    """Readings that hold the bands of the intact wall there, the newest first."""
    own = (each for each in defect.readings.all() if not each.analysis.get("intact_assumed"))
    of_wall = (
        each
        for each in defect.barrier.readings.all()
        if each.levels_db and not (each.is_reflection or each.has_lapsed)
    )
    standing = (each for each in (*own, *of_wall) if not each.withdrawn_at)
    return sorted(standing, key=Reading.recency, reverse=True)


def _described(reading: Reading) -> str:
    day = date_format(reading.measured_on, "SHORT_DATE_FORMAT") if reading.measured_on else "–"
    return f"{wording.place(reading)} · {day}"
