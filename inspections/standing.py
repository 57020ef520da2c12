"""Asks the higher apps what has been decided about defects, without importing them."""

from collections.abc import Collection
from typing import Any, cast

from django.dispatch import Signal
from django.utils.translation import gettext as _

from inspections.models import Defect, Reading

# Receivers get `keys`, and return why some of these defects must stay, by key.
asked_for_holds = Signal()
# Receivers get `defect`, and return whether it has been dismissed.
asked_if_dismissed = Signal()
# Sent with `defect` when a hazard that an inspector reports brings a deleted one back.
returned = Signal()
# Sent with the locked `defect` when a file has news of its hazard.
reported = Signal()


def holds(keys: Collection[int]) -> dict[int, str]:
    """The defects that others' work rests on, each with the cause. Only a desk may delete them."""
    merged: Any = Defect.objects.filter(merged_into__in=keys).values_list("merged_into", flat=True)
    measured = Reading.objects.filter(defect__in=keys).values_list("defect", flat=True)
    found = dict.fromkeys(measured, _("it has been measured"))
    found |= dict.fromkeys(merged, _("another defect has been merged into it"))
    for _receiver, answer in asked_for_holds.send(Defect, keys=keys):
        found |= cast(dict[int, str], answer)
    return found


def is_closed(defect: Defect) -> bool:
    if defect.repaired_on:
        return True
    return any(answer for _receiver, answer in asked_if_dismissed.send(Defect, defect=defect))
