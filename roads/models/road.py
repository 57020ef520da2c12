from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from shapely.geometry.base import BaseGeometry

from core import limits
from core.limits import Between
from core.model_fields import measure
from exchange import geometry
from exchange.projection import Alignment
from roads.models.base import Mapped, OfRoad
from roads.models.traffic import Traffic

_STATION_M = Between(0, 200_000)
_LENGTH_M = Between(0.01, 1_000_000)


class Road(Mapped, Traffic):
    """One line of a road's axis. Lines with the same number, or else name, make up a road.

    Its traffic is what the line carries: one direction's if it is one-way.
    """

    road = models.CharField(
        _("road"), max_length=100, blank=True, help_text=_("Its number, such as A 5.")
    )
    name = models.CharField(_("name"), max_length=100, blank=True)
    lanes = models.PositiveSmallIntegerField(
        _("lanes"),
        null=True,
        blank=True,
        validators=[Between(1, 16)],
        help_text=_("On this line, in all its directions."),
    )
    oneway = models.BooleanField(
        _("one-way"), default=False, help_text=_("Traffic runs from the line's first point.")
    )
    is_ramp = models.BooleanField(_("slip road"), default=False)
    is_tunnel = models.BooleanField(_("tunnel"), default=False)
    is_bridge = models.BooleanField(_("bridge"), default=False)

    km_from = measure(_("km at the first point"), limits.ROAD_KM)
    km_to = measure(_("km at the last point"), limits.ROAD_KM)
    from_node = models.CharField(_("from network node"), max_length=30, blank=True)
    to_node = models.CharField(_("to network node"), max_length=30, blank=True)
    section = models.CharField(_("section number"), max_length=30, blank=True)
    station_from_m = measure(_("section's station at the first point (m)"), _STATION_M)
    station_to_m = measure(_("section's station at the last point (m)"), _STATION_M)

    NETWORK_FIELDS = ("from_node", "to_node", "section", "station_from_m", "station_to_m")

    # The height of each of the line's points, if its file has them. A new line drops them.
    heights_m = models.JSONField(default=list, blank=True, editable=False)

    # What follows from its own kilometres or its road's posts; see `roads.kilometres.Scale`.
    scale = models.JSONField(default=list, blank=True, editable=False)
    length_m = models.FloatField(default=0, editable=False)

    class Meta:
        verbose_name = _("road")
        verbose_name_plural = _("roads")

    def __str__(self) -> str:
        return " · ".join(filter(None, (self.label, self.reference))) or gettext("Unnamed road")

    @property
    def label(self) -> str:
        return self.road or self.name

    @property
    def own_km(self) -> tuple[float, ...]:
        """`km_from` and `km_to`, if it has them."""
        return () if self.km_from is None or self.km_to is None else (self.km_from, self.km_to)

    @property
    def span_km(self) -> tuple[float, float] | None:
        """The kilometres at its first and last point."""
        return (self.scale[0][1], self.scale[-1][1]) if self.scale else None

    def index(self) -> None:
        self.length_m = Alignment(self.geometry).length_m
        if len(self.heights_m) != len(self.geometry.coords) or "geometry" in self.edits:
            self.heights_m = []
        super().index()

    def clean(self) -> None:
        errors = self.traffic_errors() | self._line_errors()
        for first, last in (("km_from", "km_to"), ("station_from_m", "station_to_m")):
            if (getattr(self, first) is None) != (getattr(self, last) is None):
                errors[last] = gettext("Give this for both ends of the line, or for neither.")
        if self.km_from is not None and self.km_from == self.km_to and self.length_m > 5:
            errors["km_to"] = gettext("Both ends have the same kilometre.")
        if errors:
            raise ValidationError(errors)

    def _line_errors(self) -> dict[str, str]:
        if not isinstance(self.geometry, BaseGeometry):
            return {}
        try:
            self.geometry = geometry.as_line(self.geometry)
        except ValueError:
            return {"geometry": gettext("This must be one continuous line.")}
        self.length_m = 0 if self.geometry.is_empty else Alignment(self.geometry).length_m
        if not _LENGTH_M.low <= self.length_m <= _LENGTH_M.high:
            return {"geometry": gettext("A road's line is from 1 cm to 1,000 km long.")}
        return {}


class Destinations(OfRoad):
    """What a road's two directions are called."""

    rising = models.CharField(_("rising kilometres lead to"), max_length=100, blank=True)
    falling = models.CharField(_("falling kilometres lead to"), max_length=100, blank=True)
    # Two points between which the kilometres rose, to notice when they are counted the other way.
    course = models.JSONField(default=list, blank=True, editable=False)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["key"], name="one_pair_of_destinations")]

    def __str__(self) -> str:
        return f"{self.road}: {self.falling} – {self.rising}"
