"""Filters that pages and the API share."""

from typing import Any

import django_filters

from inspections import districts, road_names
from inspections.models import Assignment, Barrier


class DistrictFilter(django_filters.CharFilter):  # type: ignore[misc]
    """`prefix` leads from the filtered model to the barrier."""

    def __init__(self, prefix: str = "") -> None:
        help_text = f'The district of the barrier, or "{districts.NONE}" for those without one.'
        super().__init__(f"{prefix}district", help_text=help_text)
        self.prefix = prefix

    def filter(self, rows: Any, name: str | None) -> Any:
        return rows.filter(districts.matching(name or "", self.prefix))


class RoadFilter(django_filters.CharFilter):  # type: ignore[misc]
    def __init__(self, prefix: str = "") -> None:
        help_text = "The barrier's road, or else the one alongside, in any spelling."
        super().__init__(f"{prefix}road_name", help_text=help_text)
        self.prefix = prefix

    def filter(self, rows: Any, name: str | None) -> Any:
        return rows.filter(road_names.matching(name or "", self.prefix))


class AssignmentFilter(django_filters.FilterSet):  # type: ignore[misc]
    barrier = django_filters.CharFilter("barrier__reference")
    road = RoadFilter("barrier__")
    district = DistrictFilter("barrier__")
    inspector = django_filters.CharFilter("inspector__username")
    state = django_filters.ChoiceFilter(
        method="by_state",
        choices=Assignment.State.choices,
        help_text="The open ones include those that are overdue.",
    )
    q = django_filters.CharFilter(
        method="by_text", help_text="Text in the barrier's id, name, structure number or road."
    )

    def by_state(self, rows: Any, name: str, state: str) -> Any:
        return {"open": rows.open, "overdue": rows.overdue, "done": rows.done}[state]()

    def by_text(self, rows: Any, name: str, text: str) -> Any:
        return rows.filter(Barrier.matching(text, "barrier__"))
