import uuid
from functools import lru_cache

import shapely
from django.contrib.contenttypes.fields import GenericRelation
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from simple_history.models import HistoricalRecords

from catalog import limits
from catalog.limits import Between
from catalog.model_fields import measure
from catalog.models import Material
from catalog.spatial.models import Located
from exchange.projection import Alignment
from inspections import rules
from inspections.models.fields import not_negative

_alignment = lru_cache(maxsize=256)(Alignment)


class RoadSide(models.TextChoices):
    LEFT = "left", _("Left")
    RIGHT = "right", _("Right")


class RoadClass(models.TextChoices):
    MOTORWAY = "motorway", _("Motorway")
    FEDERAL = "federal", _("Federal road")
    STATE = "state", _("State or district road")
    LOCAL = "local", _("Local road")


class Barrier(Located):
    """A noise barrier of one height and material. Stations count from its line's first point."""

    uuid = models.UUIDField(default=uuid.uuid4, unique=True, editable=False)
    reference = models.CharField(_("id"), max_length=100, unique=True)
    name = models.CharField(_("name"), max_length=200, blank=True)
    road = models.CharField(_("road"), max_length=100, blank=True)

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
        *("day_vehicles_h", "day_lorry1_percent", "day_lorry2_percent"),
        *("night_vehicles_h", "night_lorry1_percent", "night_lorry2_percent"),
    )

    conflicts = GenericRelation("Conflict", "subject_id", "subject_type")

    history = HistoricalRecords(excluded_fields=Located.INDEX_FIELDS)

    class Meta:
        ordering = ["reference"]
        verbose_name = _("barrier")
        verbose_name_plural = _("barriers")
        constraints = not_negative("barrier", "height_m", "thickness_mm", "lane_distance_m")

    def __str__(self) -> str:
        return f"{self.reference} ({self.name})" if self.name else self.reference

    def get_absolute_url(self) -> str:
        return reverse("inspections:edit_barrier", args=[self.uuid])

    @staticmethod
    def matching(text: str, prefix: str = "") -> models.Q:
        """A filter for text in the id, name or road. `prefix` leads from a related model."""
        text = text.replace("\0", "").strip()
        matches = [(f"{prefix}{name}__icontains", text) for name in ("reference", "name", "road")]
        return models.Q(*matches, _connector=models.Q.OR)

    @property
    def alignment(self) -> Alignment:
        return _alignment(self.geometry)

    @property
    def length_m(self) -> float:
        return self.alignment.length_m

    def clean(self) -> None:
        if isinstance(self.geometry, shapely.Geometry):
            rules.check_barrier(self)
