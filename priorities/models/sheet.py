from django.db import models


class SheetLevels(models.Model):
    """The energies on a building's sheet, kept until something near it changes."""

    # Of the footprint, which outlives a replaced layer.
    place = models.CharField(max_length=64, primary_key=True)
    fingerprint = models.CharField(max_length=64)
    # The road's and then each leak's, by period, storey and computed point.
    energies = models.JSONField()
    computed_at = models.DateTimeField(auto_now=True, db_index=True)

    def __str__(self) -> str:
        return self.place
