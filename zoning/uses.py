"""What a building's use means for the ranking."""

from typing import NamedTuple

from zoning.models import Building, Use


class BuildingUse(NamedTuple):
    kind: Building.Kind = Building.Kind.UNKNOWN
    zone_class: Use | None = None
    is_day_only: bool = False


# It takes the class of its zone.
ZONED = BuildingUse()
DWELLING = BuildingUse(Building.Kind.DWELLING)
UNOCCUPIED = BuildingUse(Building.Kind.UNOCCUPIED)
CARE = BuildingUse(zone_class=Use.SENSITIVE)
SCHOOL = BuildingUse(zone_class=Use.SENSITIVE, is_day_only=True)
OFFICE = BuildingUse(zone_class=Use.COMMERCIAL, is_day_only=True)

# What a user can say about a use that is not known.
CHOICES = {
    "dwelling": DWELLING,
    "unoccupied": UNOCCUPIED,
    **{use.value: BuildingUse(zone_class=use) for use in Use},
}
