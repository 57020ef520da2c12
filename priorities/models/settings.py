from decimal import Decimal
from typing import Self

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from acoustics.bands import Spectrum
from priorities.models.fields import money
from zoning.limit_sets import LIMIT_SETS


class SingleRow(models.Model):
    class Meta:
        abstract = True

    @classmethod
    def current(cls) -> Self:
        return cls._default_manager.first() or cls(pk=1)


class MethodSettings(SingleRow):
    """The choices that the method leaves to the authority."""

    spectrum = models.CharField(
        _("traffic spectrum"),
        max_length=32,
        choices={
            Spectrum.EN_1793_3.value: _("EN 1793-3"),
            Spectrum.STEADY_TRAFFIC.value: _("Steady traffic (Meier 2021)"),
            Spectrum.UNSTEADY_TRAFFIC.value: _("Unsteady traffic (Meier 2021)"),
        },
        default=Spectrum.EN_1793_3.value,
        help_text=_("Weights the bands of τ. Changing it reassesses every defect."),
    )
    limit_set = models.CharField(
        _("limits"),
        max_length=32,
        choices={key: each.name for key, each in LIMIT_SETS.items()},
        default="bimschv_16",
        help_text=_("For the levels at buildings, where a barrier has traffic data."),
    )

    class Meta:
        verbose_name = verbose_name_plural = _("method settings")
        constraints = [models.CheckConstraint(condition=models.Q(id=1), name="one_method_settings")]

    def __str__(self) -> str:
        return str(_("Method settings"))


class PlanningSettings(SingleRow):
    """What plans and the overview go by. Changing these reassesses nothing."""

    setup_cost = money(
        _("set-up cost for each barrier"),
        default=Decimal(1500),
        help_text=_("The lane closure, paid once however many defects are repaired there."),
    )
    setup_is_placeholder = models.BooleanField(default=True, editable=False)
    currency = models.CharField(_("currency"), max_length=5, default="€")
    inspection_years = models.PositiveSmallIntegerField(
        _("years between inspections"),
        default=3,
        validators=[MinValueValidator(1), MaxValueValidator(30)],
    )

    class Meta:
        constraints = [
            models.CheckConstraint(condition=models.Q(id=1), name="one_planning_settings")
        ]

    def __str__(self) -> str:
        return "planning settings"
