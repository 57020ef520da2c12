from collections.abc import Mapping
from typing import Any, Self

import shapely
from django.core.exceptions import ValidationError
from django.db import models, transaction
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from catalog.calculators import building as calculator
from core.limits import Between
from core.model_fields import measure
from core.spatial.boxes import Box
from core.spatial.fields import GeometryField
from core.spatial.models import Located, LocatedQuerySet, changed
from exchange import geometry
from exchange.heights import Lattice

STOREYS = Between(0.5, 200)
OCCUPANTS = Between(0, 100_000)
HEIGHT_M = Between(0.01, 1000)


class Use(models.TextChoices):
    """From most to least protected. Between equal weights this order decides."""

    SENSITIVE = "sensitive", _("Sensitive")
    RESIDENTIAL = "residential", _("Residential")
    MIXED = "mixed", _("Mixed")
    COMMERCIAL = "commercial", _("Commercial")
    INDUSTRIAL = "industrial", _("Industrial")
    OPEN = "open", _("Open land")


class ZoneClass(models.Model):
    key = models.CharField(_("class"), max_length=16, primary_key=True, choices=Use)
    day_limit_db = models.PositiveSmallIntegerField(_("day limit (dB)"), null=True, blank=True)
    night_limit_db = models.PositiveSmallIntegerField(_("night limit (dB)"), null=True, blank=True)
    weight = models.FloatField(
        _("weight"),
        validators=[Between(0, 100)],
        help_text=_("How much a person here counts. Changing it reassesses every defect."),
    )

    class Meta:
        ordering = ["-weight", "key"]
        verbose_name = _("zone class")
        verbose_name_plural = _("zone classes")
        constraints = [
            models.CheckConstraint(condition=models.Q(weight__gte=0), name="weight_not_negative")
        ]

    def __str__(self) -> str:
        return self.get_key_display()


class Layer(models.Model):
    """The zones or the buildings of one file. They are replaced and deleted as a whole."""

    class Kind(models.TextChoices):
        ZONES = "zones", _("Zones")
        BUILDINGS = "buildings", _("Buildings")

    name = models.CharField(_("name"), max_length=200)
    kind = models.CharField(_("kind"), max_length=16, choices=Kind)
    file_name = models.CharField(_("file"), max_length=255, blank=True)
    imported_at = models.DateTimeField(_("imported"), auto_now=True)
    run = models.UUIDField(null=True, editable=False, help_text="The import that last filled it.")

    class Meta:
        ordering = ["name"]
        verbose_name = _("layer")
        verbose_name_plural = _("layers")
        constraints = [models.UniqueConstraint(fields=["kind", "name"], name="layer_name_unique")]

    def __str__(self) -> str:
        return self.name

    @transaction.atomic
    def delete(self, *args: Any, **kwargs: Any) -> tuple[int, dict[str, int]]:
        self.areas().announce()
        return super().delete(*args, **kwargs)

    def areas(self) -> LocatedQuerySet[Any]:
        model = Zone if self.kind == self.Kind.ZONES else Building
        return model.objects.filter(layer=self)


class Area(Located):
    layer = models.ForeignKey(Layer, models.CASCADE, verbose_name=_("layer"))
    reference = models.CharField(_("id"), max_length=200, blank=True)
    name = models.CharField(_("name"), max_length=200, blank=True)

    # For each field that a person has changed, what the file had. "geometry" marks an own outline.
    edits = models.JSONField(null=True, editable=False)
    edited_at = models.DateTimeField(null=True, editable=False)

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.name or self.reference or f"#{self.pk}"

    def note_edit(self, earlier: Mapping[str, Any]) -> None:
        """Call this with the earlier values of what a person changes, so that imports keep it."""
        self.edits, self.edited_at = {**earlier, **(self.edits or {})}, timezone.now()

    def clean(self) -> None:
        if self.geometry is not None:
            try:
                self.geometry = geometry.as_area(self.geometry)
            except ValueError:
                raise ValidationError({"geometry": _("This must be a polygon.")}) from None


class Zone(Area):
    zone_class = models.ForeignKey(
        ZoneClass,
        models.PROTECT,
        verbose_name=_("class"),
        null=True,
        blank=True,
        help_text=_("Without a class this counts as no zone."),
    )
    source_value = models.CharField(_("value in the file"), max_length=200, blank=True)

    class Meta:
        verbose_name = _("zone")
        verbose_name_plural = _("zones")


class Building(Area):
    class Kind(models.TextChoices):
        UNKNOWN = "unknown", _("Not specified")
        DWELLING = "dwelling", _("Dwelling")
        UNOCCUPIED = "unoccupied", _("Unoccupied, such as a garage")

    kind = models.CharField(_("kind"), max_length=16, choices=Kind, default=Kind.UNKNOWN)
    zone_class = models.ForeignKey(
        ZoneClass,
        models.PROTECT,
        verbose_name=_("class"),
        null=True,
        blank=True,
        help_text=_("Without a class of its own, a building takes that of its zone."),
    )
    storeys = models.FloatField(_("storeys"), null=True, blank=True, validators=[STOREYS])
    occupants = models.FloatField(_("occupants"), null=True, blank=True, validators=[OCCUPANTS])
    height_m = measure(_("height (m)"), HEIGHT_M)
    address = models.CharField(_("address"), max_length=200, blank=True)
    source_value = models.CharField(_("use in the file"), max_length=200, blank=True)
    is_day_only = models.BooleanField(
        _("used by day only"),
        default=False,
        help_text=_("Schools and offices have no night limit."),
    )

    class Meta:
        verbose_name = _("building")
        verbose_name_plural = _("buildings")

    def rooms(self) -> list["Room"]:
        near = Room.objects.overlapping(self.box).order_by("pk")
        return [each for each in near if self.geometry.intersects(each.geometry)]


class Room(Located):
    """A room of whichever building lies at its point, so it survives a replaced layer."""

    KINDS = {
        "bedroom": _("Bedroom"),
        "dwelling": _("Living room"),
        "classroom": _("Classroom"),
        "ward": _("Ward"),
        "office": _("Office"),
    }
    WINDOW_FIELDS = (
        "window_m2",
        "room_absorption_m2",
        "angle_deg",
        "ledge_depth_m",
        "ledge_above_m",
        "ledge_angle_deg",
    )

    name = models.CharField(_("name"), max_length=100)
    kind = models.CharField(_("kind"), max_length=16, choices=KINDS, default="bedroom")
    storey = models.PositiveSmallIntegerField(
        _("storey, from 1"), default=1, validators=[Between(1, 200)]
    )
    floor_area_m2 = measure(_("floor area (m²)"), calculator.AREA_M2)
    # The façade's elements, as the calculator takes them.
    elements = models.JSONField(default=list, editable=False)

    window_m2 = measure(_("open window (m²)"), calculator.AREA_M2)
    room_absorption_m2 = measure(_("absorption area (m²)"), calculator.AREA_M2)
    angle_deg = measure(_("angle of the road from the window's normal (°)"), calculator.ANGLE_DEG)
    ledge_depth_m = measure(_("depth of a ledge above (m)"), Between(0, 20))
    ledge_above_m = measure(_("its height above the window's middle (m)"), calculator.LENGTH_M)
    ledge_angle_deg = measure(_("angle of the road from its normal (°)"), calculator.ANGLE_DEG)

    def __str__(self) -> str:
        return self.name

    def window(self) -> dict[str, float]:
        values = {name: getattr(self, name) for name in self.WINDOW_FIELDS}
        return {name: value for name, value in values.items() if value is not None}


class Replacement(models.Model):
    """What an import did to a layer, with a part of the areas that it removed, for an undo."""

    run = models.UUIDField(db_index=True, help_text="The import.")
    layer_key = models.BigIntegerField()
    # The layer's name, kind, file and import before. Empty if the import made it.
    layer_values = models.JSONField(default=dict)
    areas = models.JSONField(default=list)
    made_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return str(self.run)


class TerrainLayerQuerySet(models.QuerySet["TerrainLayer"]):
    def shown(self) -> Self:
        return self.filter(replaced_by=None)


class TerrainLayer(models.Model):
    """The heights of one import. Its tiles never change."""

    name = models.CharField(_("name"), max_length=200)
    file_name = models.CharField(_("file"), max_length=255, blank=True)
    imported_at = models.DateTimeField(_("imported"), auto_now_add=True)
    run = models.UUIDField(unique=True, editable=False, help_text="The import that made it.")
    # It then counts for nothing, and is kept so that this import can be taken back.
    replaced_by = models.UUIDField(null=True, editable=False)

    outline = GeometryField(editable=False)
    finest_cell_m = models.FloatField(_("finest grid (m)"))
    coarsest_cell_m = models.FloatField(_("coarsest grid (m)"))
    lowest_m = models.FloatField(_("lowest point (m)"))
    highest_m = models.FloatField(_("highest point (m)"))
    area_km2 = models.FloatField(_("area (km²)"))
    size_bytes = models.BigIntegerField(editable=False)

    objects = TerrainLayerQuerySet.as_manager()

    class Meta:
        ordering = ["finest_cell_m", "-pk"]
        verbose_name = _("terrain layer")
        verbose_name_plural = _("terrain layers")
        constraints = [
            models.UniqueConstraint(
                fields=["name"], condition=models.Q(replaced_by=None), name="terrain_name_unique"
            )
        ]

    def __str__(self) -> str:
        return self.name

    @transaction.atomic
    def delete(self, *args: Any, **kwargs: Any) -> tuple[int, dict[str, int]]:
        """With the layers that it has replaced, which nothing could bring back."""
        if self.replaced_by is None:
            self.announce()
        for each in TerrainLayer.objects.filter(replaced_by=self.run):
            each.delete()
        return super().delete(*args, **kwargs)

    def clean(self) -> None:
        others = TerrainLayer.objects.shown().exclude(pk=self.pk)
        if self.replaced_by is None and others.filter(name=self.name).exists():
            raise ValidationError({"name": _("Another layer has this name.")})

    def announce(self) -> None:
        """Send `changed` for each stretch of ground that it covers."""
        boxes = [Box(*part.bounds) for part in shapely.get_parts(self.outline)]
        changed.send(TerrainTile, instance=None, boxes=boxes)


class TerrainTile(Located):
    """A block of heights on the grid that their file had."""

    # An overview has one mean height for so many cells each way.
    OVERVIEW_CELLS = 10

    layer = models.ForeignKey(TerrainLayer, models.CASCADE, related_name="tiles")
    cell_m = models.FloatField()
    crs = models.TextField()
    # The x and y of the first height, of the step to the next column, and of that to the next row.
    steps = models.JSONField()
    # Both as `zoning.terrain.packing` writes them. SQLite reads a row only as far as it must.
    overview = models.BinaryField()
    heights = models.BinaryField()

    @property
    def lattice(self) -> Lattice:
        return Lattice(self.crs, *(complex(*pair) for pair in self.steps))

    @lattice.setter
    def lattice(self, lattice: Lattice) -> None:
        points = (lattice.origin, lattice.column_step, lattice.row_step)
        self.crs, self.steps = lattice.crs, [[each.real, each.imag] for each in points]

    @classmethod
    def shown_in(cls, box: Box) -> LocatedQuerySet["TerrainTile"]:
        """Where two overlap the first counts: the finer, and of equally fine ones the newer."""
        return (
            cls.objects.overlapping(box).filter(layer__replaced_by=None).order_by("cell_m", "-pk")
        )
