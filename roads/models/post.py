import shapely
from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from core import limits
from roads.chainage import shown_km
from roads.models.base import Mapped


class Post(Mapped):
    """A point whose kilometre is known. It stays when its road's lines are replaced."""

    km = models.FloatField(_("kilometre"), validators=[limits.ROAD_KM])

    class Meta:
        ordering = ["key", "km"]
        verbose_name = _("kilometre post")
        verbose_name_plural = _("kilometre posts")

    def __str__(self) -> str:
        return f"{self.road}, km {shown_km(self.km)}"

    def clean(self) -> None:
        is_point = isinstance(self.geometry, shapely.Point) and not self.geometry.is_empty
        if self.geometry is not None and not is_point:
            raise ValidationError({"geometry": gettext("This must be a point.")})
