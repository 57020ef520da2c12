import math
import uuid
from typing import Any

from django.contrib.contenttypes.fields import GenericRelation
from django.core.exceptions import ValidationError
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from simple_history.models import HistoricalRecords

from acoustics.openings import Opening, Shape
from catalog import entries, remains
from catalog.models import SHAPE_NAMES, SIZE_LABELS, DamageCode, DamageType
from core import limits
from core.authors import current_author
from core.labels import field_label
from core.model_fields import measure
from core.spatial.boxes import Box
from core.spatial.fields import GeometryField
from core.spatial.models import Located
from inspections import facts, ratings
from inspections.models.barrier import Barrier
from inspections.models.fields import is_future, not_negative, rating
from inspections.models.inspection import Face, Inspection


class Defect(Located):
    """Damage at one place on a barrier. What the inspector could not measure stays empty."""

    uuid = models.UUIDField(default=uuid.uuid4, unique=True, editable=False)
    reference = models.CharField(
        _("id"),
        max_length=100,
        unique=True,
        blank=True,
        help_text=_("Your own reference. If left empty, one is made up."),
    )
    version = models.PositiveIntegerField(default=0, editable=False)
    updated_at = models.DateTimeField(auto_now=True, db_index=True)

    barrier = models.ForeignKey(
        Barrier, models.PROTECT, verbose_name=_("barrier"), related_name="defects"
    )
    inspection = models.ForeignKey(
        Inspection,
        models.PROTECT,
        verbose_name=_("inspection"),
        null=True,
        blank=True,
        related_name="defects",
    )
    damage_code = models.ForeignKey(DamageCode, models.PROTECT, verbose_name=_("damage code"))
    damage_type = models.ForeignKey(
        DamageType, models.PROTECT, verbose_name=_("acoustic damage type"), null=True, blank=True
    )

    side = models.CharField(_("side"), max_length=5, choices=Face, blank=True)
    station_m = models.FloatField(
        _("station (m)"),
        validators=[limits.STATION_M],
        help_text=_("From the start of the wall to the middle of the damage."),
    )
    centre_height_m = measure(
        _("centre height (m)"),
        limits.CENTRE_HEIGHT_M,
        _("From the foot of the wall to the middle of the damage."),
    )
    geometry = GeometryField(editable=False)  # The station, as a point on the barrier's line.

    shape = models.CharField(_("shape"), max_length=16, choices=SHAPE_NAMES, blank=True)
    width_mm = measure(
        _("height, gap or diameter (mm)"),
        limits.WIDTH_MM,
        _("A rectangle's height, a slit's gap, or a hole's diameter."),
    )
    length_mm = measure(
        _("width along the wall, or slit length (mm)"),
        limits.LENGTH_MM,
        _("Along the slit, or along the wall for a rectangle."),
    )
    size_assumed = models.BooleanField(
        _("the size is assumed"),
        default=False,
        help_text=_("It was taken from an assumed post spacing, panel height or wall height."),
    )
    fill_kpa_s_m2 = measure(
        _("fill (kPa·s/m²)"),
        limits.FILL_KPA_S_M2,
        _("Flow resistivity of what is left in the leak; 0 if it is empty."),
    )
    front_cover_kg_m2 = measure(_("front cover (kg/m²)"), limits.COVER_KG_M2)
    back_cover_kg_m2 = measure(_("back cover (kg/m²)"), limits.COVER_KG_M2)
    tau = measure(
        _("transmission coefficient τ"), limits.TAU, _("If given, it replaces the computed one.")
    )
    # The τ with the opening that it was given for.
    tau_facts = models.JSONField(default=dict, editable=False, blank=True)

    safety_hazard = models.BooleanField(
        _("safety hazard"), default=False, help_text=_("A hazard always has priority 1.")
    )
    stability = rating(_("stability"), "stability")
    traffic_safety = rating(_("traffic safety"), "traffic_safety")
    durability = rating(_("durability"), "durability")
    note = models.TextField(_("note"), max_length=10_000, blank=True)
    found_on = models.DateField(_("found on"), null=True, blank=True)
    repaired_on = models.DateField(_("repaired on"), null=True, blank=True)
    # The defect that this one turned out to be. It keeps its own history and photos.
    merged_into = models.ForeignKey(
        "self", models.SET_NULL, null=True, blank=True, editable=False, related_name="merged"
    )
    conflicts = GenericRelation("Conflict", "subject_id", "subject_type")

    history = HistoricalRecords(
        get_user=current_author, excluded_fields=[*Located.INDEX_FIELDS, "updated_at", "tau_facts"]
    )

    class Meta:
        verbose_name = _("defect")
        verbose_name_plural = _("defects")
        constraints = [
            *not_negative("defect", "station_m", "centre_height_m", "width_mm", "length_mm", "tau"),
            models.CheckConstraint(
                condition=models.Q(repaired_on__gte=models.F("found_on")),
                name="defect_repaired_after_found",
            ),
        ]

    def __str__(self) -> str:
        return self.reference

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.reference = self.reference or self._unused_reference()
        self.advance()
        super().save(*args, **kwargs)

    def get_absolute_url(self) -> str:
        return reverse("priorities:defect", args=[self.uuid])

    def advance(self) -> None:
        """Make it the next version, at its station's place."""
        self.geometry = self.barrier.alignment.point_at(self.station_m)
        self.version += 1
        if self.tau is None or not self.opening:
            self.tau_facts = self.tau_facts if self.tau_facts.get("tau") == self.tau else {}
        elif self.tau_facts.get("tau") != self.tau:
            self.tau_facts = facts.of(self, [*facts.OPENING, "tau"])

    def clean(self) -> None:
        check_defect(self)

    def stamp(self) -> str:
        """For forms, which act only on what their user saw. A new finding changes it too."""
        return f"{self.version}:{self.findings.count()}"

    def height_errors(self, wall_height_m: float | None) -> dict[str, str]:
        """Why it cannot be in a wall of this height, by field."""
        if self.opening:
            return limits.opening_errors(self.opening, self.centre_height_m, wall_height_m)
        return limits.top_errors(self.centre_height_m, wall_height_m)

    def measure_box(self) -> Box:
        return Box(*self.geometry.bounds).padded(self.opening.along_m / 2 if self.opening else 0)

    @property
    def code(self) -> str:
        """The acoustic type if there is one, or else the MARCOCCI code."""
        return self.damage_type_id or self.damage_code_id

    @property
    def wall(self) -> Barrier:
        """The barrier with the values of the section that the defect's middle lies in."""
        return self.barrier.at(self.station_m)

    @property
    def road_km(self) -> float | None:
        return self.barrier.along.km_at(self.station_m)

    @property
    def road_place(self) -> str:
        return self.barrier.road_place(self.station_m)

    @property
    def damage_name(self) -> str:
        return (self.damage_type or self.damage_code).name

    @property
    def rated_priority(self) -> int:
        """The least priority that its ratings give; 4 without any."""
        return min(ratings.priority_of(name, getattr(self, name)) for name in ratings.NAMES)

    @property
    def shown_ratings(self) -> list[tuple[str, int, str]]:
        """The label, step and words of each rating that it has."""
        steps = (
            (field, getattr(self, field.name))
            for field in self._meta.fields
            if field.name in ratings.NAMES
        )
        return [
            (field_label(field), step, ratings.STEPS[field.name][step])
            for field, step in steps
            if step is not None
        ]

    @property
    def leak_shape(self) -> Shape | None:
        """The recorded shape, or else the one that the kind of damage suggests. None: no leak."""
        is_surface = self.damage_code_id in entries.SURFACE_CODES
        if is_surface and not self.damage_type_id and self.tau is None:
            return None
        if self.shape:
            return Shape(self.shape) if self.shape in SHAPE_NAMES else None
        if self.damage_type and self.damage_type.is_leak:
            shape = Shape(self.damage_type.shapes[0])
            return Shape.RECTANGLE if shape == Shape.ROUND and self.length_mm else shape
        return Shape.RECTANGLE if self.damage_code_id == DamageCode.MISSING_PANEL else None

    @property
    def size_labels(self) -> tuple[Any, Any]:
        """What people call `width_mm` and `length_mm` for this shape."""
        return SIZE_LABELS[self.leak_shape or Shape.RECTANGLE]

    @property
    def own_labels(self) -> dict[str, str]:
        labels = (f"{label} (mm)" for label in self.size_labels)
        return dict(zip(("width_mm", "length_mm"), labels, strict=True))

    @property
    def opening(self) -> Opening | None:
        """The leak's shape and size, if it is a leak and has been measured."""
        shape = self.leak_shape
        if shape and self.width_mm and (self.length_mm or shape == Shape.ROUND):
            return Opening(shape, self.width_mm, self.length_mm or 0)
        return None

    @property
    def recorded_inside(self) -> tuple[float | None, ...]:
        return self.fill_kpa_s_m2, self.front_cover_kg_m2, self.back_cover_kg_m2

    @property
    def inside(self) -> remains.Inside:
        """The fill and covers as recorded, or else those that are usual for this damage."""
        if all(value is None for value in self.recorded_inside):
            return remains.usual_inside(self.code)
        return remains.Inside(*(value or 0.0 for value in self.recorded_inside))

    @property
    def changes_since_tau(self) -> list[facts.Change]:
        """If there are any, the τ belongs to another opening and does not count."""
        return facts.changes(self.tau_facts, self, facts.OPENING)

    @property
    def face_m(self) -> list[float] | None:
        """The leak in the wall's face: first and last station, lower and upper edge."""
        opening, height_m = self.opening, self.centre_height_m
        if opening is None or height_m is None:
            return None
        spans = ((self.station_m, opening.along_m), (height_m, opening.upwards_m))
        return [middle + side * size / 2 for middle, size in spans for side in (-1, 1)]

    def _unused_reference(self) -> str:
        references = (f"D-{self.uuid.hex[-digits:].upper()}" for digits in range(6, 33, 2))
        return next(
            each for each in references if not Defect.objects.filter(reference=each).exists()
        )


def check_defect(defect: Defect) -> None:
    """Refuse what cannot be. Values that are missing or out of range are the fields' business."""
    errors = _date_errors(defect)
    if ratings.is_hazard(vars(defect)) and not defect.safety_hazard:
        errors["safety_hazard"] = str(ratings.STILL_A_HAZARD)
    numbers = (defect.station_m, defect.centre_height_m, defect.width_mm, defect.length_mm)
    if defect.barrier_id and all(each is None or 0 <= each < math.inf for each in numbers):
        # A repair may have been a new, lower wall.
        height_m = defect.barrier.height_m
        if defect.station_m is not None:
            height_m = defect.barrier.height_for(defect.station_m, is_leak=bool(defect.opening))
        errors |= defect.height_errors(None if defect.repaired_on else height_m)
        errors |= _station_errors(defect)
        if defect.inspection and defect.inspection.barrier_id != defect.barrier_id:
            errors["inspection"] = gettext("This is an inspection of another barrier.")
    if errors:
        raise ValidationError(errors)


def _station_errors(defect: Defect) -> dict[str, str]:
    length_m = defect.barrier.length_m
    values = {"barrier": defect.barrier.reference, "length": limits.shown(length_m)}
    if message := defect.barrier.past_the_end(defect.station_m):
        return {"station_m": message}
    if defect.opening and defect.opening.along_m > length_m + limits.SLACK_M:
        message = gettext(
            "The leak would be longer than barrier %(barrier)s, which has %(length)s m."
        )
        return {"length_mm": message % values}
    return {}


def _date_errors(defect: Defect) -> dict[str, str]:
    dates = {"found_on": defect.found_on, "repaired_on": defect.repaired_on}
    errors = {
        name: gettext("This date is in the future.")
        for name, day in dates.items()
        if is_future(day)
    }
    if defect.found_on and defect.repaired_on and defect.repaired_on < defect.found_on:
        errors["repaired_on"] = gettext(
            "The repair cannot be earlier than the day the defect was found."
        )
    return errors
