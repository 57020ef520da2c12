"""Where a wall's stations lie on the road beside it, as it is stored with the wall.

static/js/tablet/ reads the same members offline.
"""

import bisect
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, NamedTuple

from django.utils.formats import number_format
from django.utils.translation import gettext as _

# Pairs of a station in metres and a value there, by rising station.
Points = Sequence[Sequence[float]]

# A kilometre this far beyond a wall's end is taken as that end.
_BEYOND_KM = 0.005


class SectionPlace(NamedTuple):
    """A place in the network of nodes (Netzknoten), by which German road databases count."""

    from_node: str
    to_node: str
    section: str
    station_m: float | None

    def __str__(self) -> str:
        nodes = " – ".join(filter(None, (self.from_node, self.to_node)))
        section = self.section and _("section %(section)s") % {"section": self.section}
        station = ""
        if self.station_m is not None:
            station = _("station %(km)s") % {"km": shown_km(self.station_m / 1000)}
        return ", ".join(filter(None, (nodes, section, station)))


@dataclass(frozen=True)
class Chainage:
    """`stored` is empty where no road runs alongside. Otherwise it has these members:

    road         the road's number or name
    km           points with the kilometre; none if the road has no kilometres
    is_estimate  whether they were counted on, far past the last known one
    is_rising    whether the traffic next to the wall drives towards higher kilometres, or null
    towards      where that traffic is heading, if the road's data names it
    heading      its compass point, from 0 for north to 7 for north-west
    sections     each with `from_node`, `to_node`, `section`, and `points` with its station in m
    traffic      pairs of a first station and the traffic from there on, for both directions
    """

    stored: Mapping[str, Any]

    @property
    def road(self) -> str:
        return str(self.stored.get("road", ""))

    @property
    def is_estimate(self) -> bool:
        return bool(self.stored.get("is_estimate"))

    @property
    def direction(self) -> str:
        """Of the traffic next to the wall."""
        if towards := self.stored.get("towards"):
            return _("towards %(place)s") % {"place": towards}
        if (is_rising := self.stored.get("is_rising")) is not None:
            return _("rising km") if is_rising else _("falling km")
        if (heading := self.stored.get("heading")) is None:
            return ""
        points = _("north, north-east, east, south-east, south, south-west, west, north-west")
        return _("heading %(point)s") % {"point": points.split(", ")[heading]}

    @property
    def direction_code(self) -> str:
        """For programs, in no language: the destination, or else "rising", "falling" or ""."""
        ways = {True: "rising", False: "falling", None: ""}
        return str(self.stored.get("towards") or ways[self.stored.get("is_rising")])

    @property
    def span_km(self) -> tuple[float, float] | None:
        """The lowest and the highest kilometre."""
        values = [km for _station_m, km in self._km]
        return (min(values), max(values)) if values else None

    def km_at(self, station_m: float) -> float | None:
        km = _value_at(self._km, station_m, 1000)
        return None if km is None else round(km, 4)

    def stations_at(self, km: float) -> list[float]:
        """None off the wall, and several where it turns back or a kilometre is counted twice."""
        found: list[float] = []
        for (start_m, first), (end_m, last) in pairwise(self._km):
            is_between = first != last and min(first, last) <= km <= max(first, last)
            if is_between and not is_jump(end_m - start_m, 1000 * (last - first)):
                station_m = start_m + (km - first) / (last - first) * (end_m - start_m)
                found += [round(station_m, 2)] if not found or station_m - found[-1] > 1 else []
        near = [(abs(km - value), station_m) for station_m, value in self._km]
        if not found and near and min(near)[0] <= _BEYOND_KM:
            return [min(near)[1]]
        return found

    def section_at(self, station_m: float) -> SectionPlace | None:
        for each in self.stored.get("sections", ()):
            if each["points"][0][0] <= station_m <= each["points"][-1][0]:
                along_m = _value_at(each["points"], station_m, 1)
                return SectionPlace(each["from_node"], each["to_node"], each["section"], along_m)
        return None

    def traffic_at(self, station_m: float) -> Mapping[str, Any]:
        """The road's traffic fields that are known there."""
        runs = [
            values for start_m, values in self.stored.get("traffic", ()) if start_m <= station_m
        ]
        return runs[-1] if runs else {}

    def km_label(self, station_m: float | None = None) -> str:
        """For one station, or else for the whole wall. Empty without kilometres."""
        km = None if station_m is None else self.km_at(station_m)
        values = (self.span_km or ()) if km is None else (km,)
        text = "–".join(dict.fromkeys(map(shown_km, values)))
        return text and "\u00a0".join(["km", *["≈"] * self.is_estimate, text])

    @property
    def _km(self) -> Points:
        return self.stored.get("km") or ()


def shown_km(km: float) -> str:
    return number_format(round(km, 3), 3)


def _value_at(points: Points, station_m: float, unit_m: float) -> float | None:
    if not points or points[0][1] is None:
        return None
    after = bisect.bisect_left(points, station_m, key=lambda point: point[0])
    if after in (0, len(points)):
        return points[min(after, len(points) - 1)][1]
    (start_m, first), (end_m, last) = points[after - 1], points[after]
    share = (station_m - start_m) / (end_m - start_m)
    if is_jump(end_m - start_m, unit_m * (last - first)):
        share = round(share)
    return first + share * (last - first)


def is_jump(along_wall_m: float, along_road_m: float) -> bool:
    """Where a road was shortened or lengthened, its kilometres skip. Those between do not exist."""
    return abs(along_road_m) > 3 * along_wall_m + 5
