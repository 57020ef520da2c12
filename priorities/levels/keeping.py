"""Stores levels that took long to compute."""

import logging
from datetime import timedelta

from django.db import Error, transaction
from django.utils import timezone

from priorities.models import IntactLevels, SheetLevels

logger = logging.getLogger(__name__)


def keep(levels: IntactLevels | SheetLevels, lifetime: timedelta) -> None:
    """They can be computed again, so a busy database is no reason to fail."""
    rows = type(levels).objects
    try:
        with transaction.atomic():
            rows.bulk_create(
                [levels],  # type: ignore[list-item]
                update_conflicts=True,
                unique_fields=["place"],
                update_fields=["fingerprint", "energies", "computed_at"],
            )
            rows.filter(computed_at__lt=timezone.now() - lifetime).delete()
    except Error as error:
        logger.info("A building's levels were not kept: %s", error)
