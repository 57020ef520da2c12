"""What awaits an engineer. It is counted over all districts, so that none can hide it."""

from dataclasses import dataclass

from django.db.models import Count

from inspections import conflicts, districts
from inspections.models import HeldRecord
from priorities.models import Assessment, Lapse


@dataclass(frozen=True)
class Attention:
    conflicts: int
    # Safety hazards among the records that are held. They are not on the list.
    held_hazards: int
    lapses: int
    duplicates: int
    # Open safety hazards that a page of one district does not show.
    hazards_elsewhere: int = 0
    hazards_without_district: int = 0


def needed(district: str = "") -> Attention:
    return Attention(
        **_hazards_outside(district),
        conflicts=conflicts.waiting_count(),
        held_hazards=HeldRecord.objects.filter(decision="", reports_hazard=True).count(),
        lapses=Lapse.objects.unseen().count(),
        duplicates=Assessment.objects.filter(duplicate_of__isnull=False).count(),
    )


def _hazards_outside(district: str) -> dict[str, int]:
    if not district:
        return {}
    own, none = (
        districts.matching(name, "defect__barrier__") for name in (district, districts.NONE)
    )
    hazards = Assessment.objects.outstanding().filter(~own, defect__safety_hazard=True)
    return hazards.aggregate(
        hazards_elsewhere=Count("pk", filter=~none),
        hazards_without_district=Count("pk", filter=none),
    )
