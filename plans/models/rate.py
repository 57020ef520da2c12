from decimal import Decimal

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from core.model_fields import money
from core.models import SingleRow


class Rate(models.Model):
    """What it costs to repair one kind of damage, by acoustic type or else by MARCOCCI code."""

    class Unit(models.TextChoices):
        PIECE = "piece", _("per piece")
        METRE = "m", _("per metre")
        SQUARE_METRE = "m2", _("per m²")

    code = models.CharField(_("code"), max_length=4, primary_key=True, editable=False)
    amount = money(_("amount"))
    unit = models.CharField(_("unit"), max_length=8, choices=Unit)
    is_placeholder = models.BooleanField(default=True, editable=False)

    class Meta:
        db_table = "priorities_rate"
        ordering = ["code"]

    def __str__(self) -> str:
        return self.code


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
        _("years until a routine inspection"),
        default=3,
        validators=[MinValueValidator(1), MaxValueValidator(30)],
        help_text=_("Counted from the last routine or main inspection."),
    )
    main_inspection_years = models.PositiveSmallIntegerField(
        _("years between main inspections"),
        default=6,
        validators=[MinValueValidator(1), MaxValueValidator(30)],
    )

    class Meta:
        db_table = "priorities_planningsettings"
        constraints = [
            models.CheckConstraint(condition=models.Q(id=1), name="one_planning_settings")
        ]

    def __str__(self) -> str:
        return "planning settings"
