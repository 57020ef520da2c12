"""What awaits an engineer."""

from dataclasses import dataclass

from inspections import conflicts
from inspections.models import HeldRecord
from priorities.models import Assessment, Lapse


@dataclass(frozen=True)
class Attention:
    conflicts: int
    # Safety hazards among the records that are held. They are not on the list.
    held_hazards: int
    lapses: int
    duplicates: int


def needed() -> Attention:
    return Attention(
        conflicts=conflicts.waiting_count(),
        held_hazards=HeldRecord.objects.filter(decision="", reports_hazard=True).count(),
        lapses=Lapse.objects.unseen().count(),
        duplicates=Assessment.objects.filter(duplicate_of__isnull=False).count(),
    )
