from typing import Any

from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from core import limits
from core.limits import Between
from core.model_fields import measure
from roads import names
from roads.chainage import shown_km
from roads.models.base import OfRoad


class RoadClass(models.TextChoices):
    MOTORWAY = "motorway", _("Motorway")
    FEDERAL = "federal", _("Federal road")
    STATE = "state", _("State or district road")
    LOCAL = "local", _("Local road")


class Surface(models.TextChoices):
    """The road surfaces for which RLS-19 has a correction."""

    MASTIC = "mastic", _("Mastic asphalt")
    SMA_5_8 = "sma_5_8", _("Stone mastic asphalt SMA 5 or SMA 8")
    SMA_8_11 = "sma_8_11", _("Stone mastic asphalt SMA 8 or SMA 11")
    AC_11 = "ac_11", _("Asphalt concrete up to AC 11")
    PA_11 = "pa_11", _("Porous asphalt PA 11")
    PA_8 = "pa_8", _("Porous asphalt PA 8")
    CONCRETE = "concrete", _("Exposed aggregate concrete")
    MASTIC_QUIET = "mastic_quiet", _("Low-noise mastic asphalt")
    AC_D_LOA = "ac_d_loa", _("Low-noise asphalt AC D LOA")
    SMA_LA_8 = "sma_la_8", _("Low-noise stone mastic asphalt SMA LA 8")
    DSH_V_5 = "dsh_v_5", _("Thin overlay DSH-V 5")
    PAVING_EVEN = "paving_even", _("Paving with an even surface")
    PAVING_OTHER = "paving_other", _("Other paving")


class Traffic(models.Model):
    """What drives on a road, and on what. An empty field takes the usual value of the class."""

    road_class = models.CharField(_("road class"), max_length=16, choices=RoadClass, blank=True)
    dtv = measure(_("vehicles a day"), Between(0, 1_000_000))
    car_speed_kmh = measure(_("speed of cars (km/h)"), limits.CAR_SPEED_KMH)
    lorry_speed_kmh = measure(_("speed of lorries (km/h)"), limits.LORRY_SPEED_KMH)
    surface = models.CharField(_("surface"), max_length=16, choices=Surface, blank=True)
    surface_db = measure(_("surface correction (dB)"), limits.SURFACE_DB)
    day_vehicles_h = measure(_("vehicles an hour, day"), limits.VEHICLES_PER_HOUR)
    day_lorry1_percent = measure(_("light lorries, day (per cent)"), limits.PERCENT)
    day_lorry2_percent = measure(_("heavy lorries, day (per cent)"), limits.PERCENT)
    night_vehicles_h = measure(_("vehicles an hour, night"), limits.VEHICLES_PER_HOUR)
    night_lorry1_percent = measure(_("light lorries, night (per cent)"), limits.PERCENT)
    night_lorry2_percent = measure(_("heavy lorries, night (per cent)"), limits.PERCENT)

    # These add up over two carriageways.
    VOLUME_FIELDS = ("dtv", "day_vehicles_h", "night_vehicles_h")
    TRAFFIC_FIELDS = (
        "road_class",
        "dtv",
        "car_speed_kmh",
        "lorry_speed_kmh",
        "surface",
        "surface_db",
        "day_vehicles_h",
        "day_lorry1_percent",
        "day_lorry2_percent",
        "night_vehicles_h",
        "night_lorry1_percent",
        "night_lorry2_percent",
    )

    class Meta:
        abstract = True

    @property
    def has_traffic(self) -> bool:
        return bool(self.dtv or (self.day_vehicles_h and self.night_vehicles_h))

    def traffic_values(self) -> dict[str, Any]:
        """Those that are known."""
        values = {name: getattr(self, name) for name in self.TRAFFIC_FIELDS}
        return {name: value for name, value in values.items() if value not in (None, "")}

    def traffic_errors(self) -> dict[str, str]:
        return {
            **limits.lorry_errors(
                self.day_lorry1_percent, self.day_lorry2_percent, "day_lorry2_percent"
            ),
            **limits.lorry_errors(
                self.night_lorry1_percent, self.night_lorry2_percent, "night_lorry2_percent"
            ),
        }


class TrafficCount(OfRoad, Traffic):
    """The traffic of a stretch of road, in both directions together.

    It goes before what the road's lines say, and outlives them. One without kilometres holds for
    the rest of its road.
    """

    km_from = measure(_("from km"), limits.ROAD_KM)
    km_to = measure(_("to km"), limits.ROAD_KM)
    source = models.CharField(
        _("source"), max_length=200, blank=True, help_text=_("Such as the census and its year.")
    )

    class Meta:
        ordering = ["key", models.F("km_from").asc(nulls_last=True)]
        verbose_name = _("traffic count")
        verbose_name_plural = _("traffic counts")

    def __str__(self) -> str:
        return f"{self.road}, {self.stretch}"

    @property
    def stretch(self) -> str:
        if self.km_from is None or self.km_to is None:
            return gettext("the whole road")
        return f"km {shown_km(self.km_from)}–{shown_km(self.km_to)}"

    def clean(self) -> None:
        errors = self.traffic_errors()
        if not self.has_traffic:
            errors["dtv"] = gettext("Give the vehicles a day, or those an hour by day and night.")
        if (self.km_from is None) != (self.km_to is None):
            errors["km_to"] = gettext("Give both kilometres, or neither for the whole road.")
        elif self.km_from is not None and self.km_to is not None and self.km_to <= self.km_from:
            errors["km_to"] = gettext("The stretch must end after it starts.")
        elif other := self._overlapped():
            message = gettext("There is already a count for %(stretch)s. Change that one first.")
            errors["km_from"] = message % {"stretch": other.stretch}
        if errors:
            raise ValidationError(errors)

    def _overlapped(self) -> "TrafficCount | None":
        others = TrafficCount.objects.filter(key=names.key_of(self.road)).exclude(uuid=self.uuid)
        if self.km_from is None:
            return others.filter(km_from=None).first()
        return others.filter(km_from__lt=self.km_to, km_to__gt=self.km_from).first()
