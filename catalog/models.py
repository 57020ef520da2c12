from typing import Any

from django.db import models
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from acoustics.openings import Shape
from core import limits

UNKNOWN_THICKNESS_MM = 125.0

SHAPE_NAMES = {
    Shape.ROUND.value: _("Round hole"),
    Shape.HORIZONTAL_SLIT.value: _("Horizontal slit"),
    Shape.VERTICAL_SLIT.value: _("Vertical slit"),
    Shape.RECTANGLE.value: _("Rectangle"),
}
# What people call `width_mm` and `length_mm`.
SIZE_LABELS: dict[str, tuple[Any, Any]] = {
    Shape.ROUND: (_("Diameter"), _("Length")),
    Shape.HORIZONTAL_SLIT: (_("Gap"), _("Length")),
    Shape.VERTICAL_SLIT: (_("Gap"), _("Length")),
    Shape.RECTANGLE: (_("Height"), _("Width")),
}


class Named(models.Model):
    name_de = models.CharField(_("German name"), max_length=100)
    name_en = models.CharField(_("English name"), max_length=100)

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.name

    @property
    def name(self) -> str:
        return self.name_de if (get_language() or "").startswith("de") else self.name_en


class Material(Named):
    key = models.SlugField(primary_key=True, editable=False)
    thickness_mm = models.FloatField(
        _("thickness (mm)"),
        validators=[limits.THICKNESS_MM],
        help_text=_("Assumed for walls of this material whose thickness is not known."),
    )

    class Meta:
        ordering = ["key"]
        verbose_name = _("material")
        verbose_name_plural = _("materials")


class Component(Named):
    """A part of the wall. Its number is the first digit of its damage codes."""

    number = models.PositiveSmallIntegerField(primary_key=True)
    key = models.SlugField(unique=True)
    colour = models.CharField(_("colour"), max_length=7)

    class Meta:
        ordering = ["number"]
        verbose_name = _("component")
        verbose_name_plural = _("components")


class DamageCode(Named):
    """One of MARCOCCI's 42 codes (V 316, tables 2.1 and 4.3)."""

    MISSING_PANEL = "260"

    code = models.CharField(_("code"), max_length=4, primary_key=True)
    component = models.ForeignKey(
        Component, models.PROTECT, verbose_name=_("component"), related_name="codes"
    )

    class Meta:
        ordering = ["code"]
        verbose_name = _("damage code")
        verbose_name_plural = _("damage codes")

    def __str__(self) -> str:
        return f"{self.code} {self.name}"


class DamageType(Named):
    """One of the 20 kinds of damage that matter acoustically (V 316, tables 4.2, 4.4 and 4.5).

    The report's numbers collide with MARCOCCI's, so they are written with an A.
    """

    code = models.CharField(_("code"), max_length=4, primary_key=True)
    damage_code = models.ForeignKey(
        DamageCode, models.PROTECT, verbose_name=_("damage code"), related_name="types"
    )
    materials = models.ManyToManyField(Material, verbose_name=_("materials"))
    # The most usual shape comes first. A type without shapes is no leak.
    shapes = models.JSONField(_("shapes"), default=list)
    fill_kpa_s_m2 = models.FloatField(_("assumed fill (kPa·s/m²)"), default=0)
    back_cover_kg_m2 = models.FloatField(_("assumed back cover (kg/m²)"), default=0)

    class Meta:
        ordering = ["code"]
        verbose_name = _("acoustic damage type")
        verbose_name_plural = _("acoustic damage types")

    def __str__(self) -> str:
        return f"{self.code} {self.name}"

    @property
    def is_leak(self) -> bool:
        return bool(self.shapes)
