from django.db import models
from django.utils.translation import gettext_lazy as _

from acoustics.bands import Spectrum
from core.models import SingleRow
from zoning.limit_sets import LIMIT_SETS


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
