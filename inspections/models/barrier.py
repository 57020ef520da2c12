import uuid
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

import shapely
from django.contrib.contenttypes.fields import GenericRelation
from django.core.exceptions import ValidationError
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from simple_history.models import HistoricalRecords

from catalog.models import UNKNOWN_THICKNESS_MM, Material
from core import limits
from core.authors import current_author
from core.limits import Between
from core.model_fields import measure
from core.spatial.models import Located
from exchange import geometry
from exchange.projection import Alignment
from inspections import section_checks, structure_numbers
from inspections.models.fields import copy_with, not_negative
from inspections.sections import FIELDS, Section, cover, differences_at, span
from roads.alongside import road_values
from roads.chainage import Chainage
from roads.models import RoadClass as RoadClass

# A position that is farther from the line than this belongs to some other wall.
MAX_OFFSET_M = 30
_LENGTH_M = Between(0.01, 100_000)

_alignment = lru_cache(maxsize=256)(Alignment)


class RoadSide(models.TextChoices):
    LEFT = "left", _("Left")
    RIGHT = "right", _("Right")


class Part(NamedTuple):
    """A length of a barrier in which nothing changes. `wall` has the values that hold there."""

    start_m: float
    end_m: float
    wall: "Barrier"


class Barrier(Located):
    """A noise barrier. Stations count from its line's first point.

    Its own height, material and so on hold wherever no section says otherwise; see `at`.
    """

    uuid = models.UUIDField(default=uuid.uuid4, unique=True, editable=False)
    reference = models.CharField(_("id"), max_length=100, unique=True)
    name = models.CharField(_("name"), max_length=200, blank=True)
    road = models.CharField(_("road"), max_length=100, blank=True)
    structure_number = models.CharField(_("structure number"), max_length=50, blank=True)
    year_built = models.PositiveSmallIntegerField(
        _("year built"), null=True, blank=True, validators=[Between(1900, 2200)]
    )
    district = models.CharField(_("district"), max_length=100, blank=True, db_index=True)

    # These follow from the stored roads. `road_name` is `road`, or else that of the road alongside.
    road_name = models.CharField(max_length=100, blank=True, editable=False, db_index=True)
    chainage = models.JSONField(default=dict, blank=True, editable=False)
    lowest_km = models.FloatField(null=True, blank=True, editable=False)
    ROAD_FIELDS = ("road_name", "chainage", "lowest_km")

    height_m = measure(_("height (m)"), limits.WALL_HEIGHT_M)
    height_assumed = models.BooleanField(_("the height is assumed"), default=False)
    foot_m = measure(
        _("foot (m)"), limits.FOOT_M, _("Height of the berm or plinth above the road, if any.")
    )
    material = models.ForeignKey(
        Material, models.PROTECT, verbose_name=_("material"), null=True, blank=True
    )
    thickness_mm = measure(_("thickness (mm)"), limits.THICKNESS_MM)
    road_side = models.CharField(
        _("road side"),
        max_length=5,
        choices=RoadSide,
        blank=True,
        help_text=_("Where the road is, looking along the line from its first point."),
    )
    lane_distance_m = measure(
        _("lane distance (m)"), limits.LANE_DISTANCE_M, _("To the middle of the nearest lane.")
    )

    field_length_m = measure(_("post spacing (m)"), limits.FIELD_LENGTH_M)
    panel_height_m = measure(_("panel height (m)"), limits.PANEL_HEIGHT_M)

    dl_alpha_db = measure(_("absorption DLα (dB)"), limits.DL_ALPHA_DB)

    sections = models.JSONField(_("sections"), default=list, blank=True)
    # True on what `at` gives for a section of another material that has the wall's thickness.
    thickness_assumed = False

    # With a road class and a daily traffic, or both hourly ones, buildings get absolute levels.
    dtv = measure(_("vehicles a day"), Between(0, 1_000_000))
    road_class = models.CharField(_("road class"), max_length=16, choices=RoadClass, blank=True)
    car_speed_kmh = measure(_("speed of cars (km/h)"), limits.CAR_SPEED_KMH)
    lorry_speed_kmh = measure(_("speed of lorries (km/h)"), limits.LORRY_SPEED_KMH)
    surface_db = measure(_("surface correction (dB)"), limits.SURFACE_DB)
    far_lane_distance_m = measure(_("far lane distance (m)"), limits.LANE_DISTANCE_M)
    day_vehicles_h = measure(_("vehicles an hour, day"), limits.VEHICLES_PER_HOUR)
    day_lorry1_percent = measure(_("light lorries, day (per cent)"), limits.PERCENT)
    day_lorry2_percent = measure(_("heavy lorries, day (per cent)"), limits.PERCENT)
    night_vehicles_h = measure(_("vehicles an hour, night"), limits.VEHICLES_PER_HOUR)
    night_lorry1_percent = measure(_("light lorries, night (per cent)"), limits.PERCENT)
    night_lorry2_percent = measure(_("heavy lorries, night (per cent)"), limits.PERCENT)

    HOURLY_FIELDS = (
        "day_vehicles_h",
        "day_lorry1_percent",
        "day_lorry2_percent",
        "night_vehicles_h",
        "night_lorry1_percent",
        "night_lorry2_percent",
    )

    conflicts = GenericRelation("Conflict", "subject_id", "subject_type")

    history = HistoricalRecords(
        get_user=current_author, excluded_fields=[*Located.INDEX_FIELDS, *ROAD_FIELDS]
    )

    class Meta:
        ordering = ["reference"]
        verbose_name = _("barrier")
        verbose_name_plural = _("barriers")
        constraints = not_negative("barrier", "height_m", "thickness_mm", "lane_distance_m")

    def __str__(self) -> str:
        return f"{self.reference} ({self.name})" if self.name else self.reference

    def save(self, *args: Any, **kwargs: Any) -> None:
        vars(self).update(road_values(self.geometry, self.road_side, self.road))
        super().save(*args, **kwargs)

    def get_absolute_url(self) -> str:
        return reverse("inspections:barrier", args=[self.uuid])

    @staticmethod
    def matching(text: str, prefix: str = "") -> models.Q:
        """A filter for text in the id, name, number or road. `prefix` leads from a relation."""
        text = text.replace("\0", "").strip()
        names = ("reference", "name", "road_name")
        matches = [(f"{prefix}{name}__icontains", text) for name in names]
        return models.Q(*matches, _connector=models.Q.OR) | structure_numbers.containing(
            text, prefix
        )

    @property
    def alignment(self) -> Alignment:
        return _alignment(self.geometry)

    @property
    def length_m(self) -> float:
        return self.alignment.length_m

    @property
    def along(self) -> Chainage:
        return Chainage(self.chainage)

    def road_place(self, station_m: float | None = None) -> str:
        """Road, direction and kilometre, as far as known: of a station, or of the wall."""
        along = self.along
        parts = (self.road or along.road, along.direction, along.km_label(station_m))
        return ", ".join(filter(None, parts))

    @property
    def road_columns(self) -> dict[str, Any]:
        """Its place on the road for programs. The kilometres are those of its two ends."""
        along = self.along
        km_from, km_to = (along.km_at(station_m) for station_m in (0, self.length_m))
        return {
            "road_name": self.road_name,
            "direction": along.direction_code,
            "km_from": km_from,
            "km_to": km_to,
        }

    def at(self, station_m: float) -> "Barrier":
        """The barrier with the values that hold at a station, not to be saved."""
        if not self.sections:
            return self
        return self.within(differences_at(self.sections, station_m, self.length_m))

    def parts(self) -> list[Part]:
        covered = cover(self.sections, self.length_m)
        return [Part(start_m, end_m, self.within(values)) for start_m, end_m, values in covered]

    def within(self, section: Section) -> "Barrier":
        """The barrier with the values that hold in a section, not to be saved."""
        values = {name: section[name] for name in FIELDS if name in section} | {"sections": []}
        if "material" in values:
            values["material_id"] = values.pop("material")
            is_inherited = bool(self.thickness_mm) and "thickness_mm" not in values
            values["thickness_assumed"] = is_inherited and values["material_id"] != self.material_id
        if "height_m" in values:
            values["height_assumed"] = False
        return copy_with(self, values)

    def height_for(self, station_m: float, is_leak: bool) -> float | None:
        """How high damage can reach there. The post at a step is as high as the higher side."""
        offsets_m = (0,) if is_leak else (-limits.SLACK_M, limits.SLACK_M)
        heights_m = [self.at(station_m + each).height_m or 0 for each in offsets_m]
        return max(heights_m) if all(heights_m) else None

    def usual_thickness_mm(self, station_m: float) -> float:
        """That of the material there. One query serves all of the barrier's sections."""
        key = self.at(station_m).material_id
        if key and key != self.material_id:
            return self._usual_thicknesses_mm[key]
        return self.material.thickness_mm if self.material else UNKNOWN_THICKNESS_MM

    @cached_property
    def _usual_thicknesses_mm(self) -> dict[str, float]:
        return dict(Material.objects.values_list("key", "thickness_mm"))

    def clean(self) -> None:
        try:
            self.sections = section_checks.tidy(self.sections)
        except ValidationError as error:
            raise ValidationError({"sections": error}) from None
        if isinstance(self.geometry, shapely.Geometry):
            check_barrier(self)

    def past_the_end(self, station_m: float | None) -> str | None:
        """The error for a station that this barrier does not have."""
        if station_m is None or station_m <= self.length_m + limits.SLACK_M:
            return None
        message = _("This is past the end of barrier %(barrier)s, which is %(length)s m long.")
        return message % {"barrier": self.reference, "length": limits.shown(self.length_m)}


def check_barrier(barrier: Barrier) -> None:
    """Refuse a line that is no wall, and a change that leaves no room for the wall's defects."""
    try:
        barrier.geometry = geometry.as_line(barrier.geometry)
    except ValueError:
        message = _("A barrier is one continuous line. Make separate parts separate barriers.")
        raise ValidationError({"geometry": message}) from None
    if barrier.geometry.is_empty or not (_LENGTH_M.low <= barrier.length_m <= _LENGTH_M.high):
        raise ValidationError({"geometry": _("A barrier is from 1 cm to 100 km long.")})

    errors = {
        **limits.lorry_errors(
            barrier.day_lorry1_percent, barrier.day_lorry2_percent, "day_lorry2_percent"
        ),
        **limits.lorry_errors(
            barrier.night_lorry1_percent, barrier.night_lorry2_percent, "night_lorry2_percent"
        ),
    }
    for section in barrier.sections:
        if cause := barrier.past_the_end(section["end_m"]):
            errors.setdefault("sections", f"{span(section)}: {cause}")
    for defect in barrier.defects.select_related("damage_type") if barrier.pk else []:
        station_m, offset_m = barrier.alignment.locate(defect.geometry)
        if offset_m > MAX_OFFSET_M:
            message = _("Defect %(id)s would be more than %(limit)s m from the new line.")
            errors["geometry"] = message % {"id": defect.reference, "limit": MAX_OFFSET_M}
        height_m = barrier.height_for(station_m, is_leak=bool(defect.opening))
        if not defect.repaired_on and defect.height_errors(height_m):
            message = _("Defect %(id)s would reach above the top of the wall.")
            field = "height_m" if height_m == barrier.height_m else "sections"
            errors[field] = message % {"id": defect.reference}
    if errors:
        raise ValidationError(errors)
