"""When each barrier's next inspection is due. The default cycles are those of DIN 1076."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date, timedelta

from django.db.models import Max, QuerySet
from django.utils import timezone

from inspections.models import Barrier, Face, Inspection
from inspections.models.assignment import COUNTING_KINDS
from plans.models import PlanningSettings

Kind = Inspection.Kind

# A year lets an engineer fit the inspections into lane closures that are planned anyway.
SOON = timedelta(days=365)

# The day of the latest finished inspection, by kind and side.
_Latest = dict[tuple[str, str], date]


@dataclass(frozen=True)
class Cycle:
    """A barrier's place in both cycles, on one day."""

    today: date
    last_main_on: date | None
    # A main inspection is a routine one too.
    last_routine_on: date | None
    main_due_on: date
    routine_due_on: date | None

    @property
    def due_on(self) -> date:
        """Of the inspection that `kind` names."""
        return self.main_due_on if self.kind == Kind.MAIN else self._earliest_on

    @property
    def _earliest_on(self) -> date:
        return min(self.main_due_on, self.routine_due_on or date.max)

    @property
    def kind(self) -> Inspection.Kind:
        """Where both are due, the main inspection does for both."""
        return Kind.MAIN if self.main_due_on <= max(self._earliest_on, self.today) else Kind.ROUTINE

    @property
    def is_due(self) -> bool:
        return self.due_on <= self.today

    @property
    def is_due_soon(self) -> bool:
        """Or due already."""
        return self.due_on <= self.today + SOON

    @property
    def lacks_main(self) -> bool:
        return self.last_main_on is None

    @property
    def urgency(self) -> tuple[bool, date]:
        """Sorts those without any main inspection first, and then the longest overdue for any."""
        return not (self.lacks_main and self.is_due), self._earliest_on


def of(walls: QuerySet[Barrier]) -> dict[int, Cycle]:
    """By the barrier's key."""
    walls, settings, today = walls.order_by(), PlanningSettings.current(), timezone.localdate()
    finished = Inspection.objects.filter(barrier__in=walls.values("pk"), is_finished=True)
    days = finished.order_by().values_list("barrier", "kind", "side").annotate(Max("date"))
    latest = defaultdict[int, _Latest](dict)
    for key, kind, side, day in days:
        latest[key][kind, side] = day
    return {
        key: _cycle(latest[key], year_built, settings, today)
        for key, year_built in walls.values_list("pk", "year_built")
    }


def _cycle(
    latest: _Latest, year_built: int | None, settings: PlanningSettings, today: date
) -> Cycle:
    main, routine = (_last_complete(latest, kind) for kind in (Kind.MAIN, Kind.ROUTINE))
    if main:
        main_due_on = _years_after(main, settings.main_inspection_years)
    else:
        # A recent year is no proof that the wall was inspected. A coming one says it is not there.
        main_due_on = max(today, date(year_built or 1, 1, 1))
    routine_due_on = routine and _years_after(routine, settings.inspection_years)
    return Cycle(today, main, routine, main_due_on, routine_due_on)


def _last_complete(latest: _Latest, wanted: str) -> date | None:
    """Of two walks the earlier counts, so that neither face goes unseen for over a cycle."""
    counting = [
        (side, day) for (kind, side), day in latest.items() if kind in COUNTING_KINDS[wanted]
    ]
    front, back = (
        [day for side, day in counting if side in (face, Inspection.Side.BOTH)]
        for face in (Face.FRONT, Face.BACK)
    )
    return min(max(front), max(back)) if front and back else None


def _years_after(day: date, years: int) -> date:
    return day.replace(year=day.year + years, day=min(day.day, 28) if day.month == 2 else day.day)
