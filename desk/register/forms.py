from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from core import limits
from core.forms import NumberField
from exchange import numbers
from inspections.models import Barrier


class JumpForm(forms.Form):
    """A place on a wall, by its station or its kilometre."""

    station = NumberField(limits.STATION_M, label=_("Station (m)"), required=False)
    km = forms.CharField(
        label=_("Kilometre"), required=False, widget=forms.TextInput({"inputmode": "decimal"})
    )

    def __init__(self, data: Any, barrier: Barrier) -> None:
        super().__init__(data)
        self.barrier = barrier
        if not barrier.along.span_km:
            del self.fields["km"]

    def clean_station(self) -> float | None:
        station_m: float | None = self.cleaned_data["station"]
        if message := self.barrier.past_the_end(station_m):
            raise ValidationError(message)
        return station_m

    def clean_km(self) -> float | None:
        """Gives the station. "12.345" can be read in two ways, of which one is on the wall."""
        if not (text := self.cleaned_data["km"]):
            return None
        along = self.barrier.along
        for km in sorted(numbers.readings(text).values(), key=abs):
            if stations_m := along.stations_at(km):
                return stations_m[0]
        raise ValidationError(_("This wall stands at %(span)s.") % {"span": along.km_label()})

    @property
    def station_m(self) -> float | None:
        if not self.is_valid():
            return None
        by_km = self.cleaned_data.get("km")
        return self.cleaned_data["station"] if by_km is None else by_km  # type: ignore[no-any-return]
