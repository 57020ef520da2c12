"""Defects that were deleted at a desk while a tablet still had them."""

from typing import Any
from uuid import UUID

from inspections.models import Barrier, Defect, Inspection


class DeletedError(Exception):
    def __init__(self, last: Any) -> None:
        self.last = last


def last_version(uuid: UUID) -> Any:
    """From the history, for a defect that is not stored. None if there never was one."""
    return Defect.history.filter(uuid=uuid).order_by("history_id").last() if uuid else None


def bring_back(last: Any, barrier: Barrier, author: Any) -> Defect:
    """As it last was, and under its old key, by which its history goes on."""
    names = [each.attname for each in Defect._meta.fields if each.editable]
    defect = Defect(**{name: getattr(last, name) for name in names})
    defect.uuid, defect.version, defect.barrier = last.uuid, last.version, barrier
    defect.station_m = barrier.alignment.locate(last.geometry)[0]
    if Defect.objects.filter(pk=defect.pk).exists():
        defect.pk = None
    if Defect.objects.filter(reference=defect.reference).exists():
        defect.reference = ""
    if not Inspection.objects.filter(pk=defect.inspection_id or 0, barrier=barrier).exists():
        defect.inspection = None
    defect._history_user = author  # type: ignore[attr-defined]
    defect.save(force_insert=True)
    return defect
