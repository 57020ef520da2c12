"""What new lines or posts do to the kilometres that a road had."""

import copy
from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from django.utils.translation import gettext as _

from acoustics.arrays import Floats
from core.limits import shown
from exchange.projection import projection_for
from roads import axes, kilometres
from roads.models import Destinations, Post, Road, TrafficCount
from roads.tracks import Tracks, as_track

# Two surveys of a road differ by less.
_NOTICED_M = 20


def km_at(lines: Sequence[Road], points: Sequence[shapely.Point]) -> Floats:
    """By one road's lines. NaN where none with kilometres is near."""
    km = np.full(len(points), np.nan)
    if not (points and (counted := [each for each in lines if each.scale and not each.is_ramp])):
        return km
    projection = projection_for(shapely.MultiPoint(points))
    tracks = Tracks([as_track(projection.to_metres(each.geometry)) for each in counted])
    foot = tracks.locate(as_track(projection.to_metres(shapely.MultiPoint(points))))
    for index in np.unique(foot.line):
        own = (foot.line == index) & (foot.distance_m <= axes.WIDTH_M)
        km[own] = kilometres.read_scale(counted[index].scale, foot.along_m[own])[0]
    return km


def consequences(key: str, lines: Sequence[Road], posts: Sequence[Post]) -> Iterator[str]:
    """In words, if the road is to have these lines and posts. Nothing is stored."""
    stored = list(Road.objects.filter(key=key).exclude(scale=[]))
    if not (key and stored and lines):
        return
    after = [copy.copy(each) for each in lines]
    for line, scale in zip(after, kilometres.scales_of(after, posts), strict=True):
        line.scale = scale
    points = [
        each.geometry.interpolate(share, normalized=True) for each in stored for share in (0.1, 0.9)
    ]
    shifts_m = 1000 * np.abs(km_at(after, points) - km_at(stored, points))
    if not (shifts_m > _NOTICED_M).any():
        return
    text = _(
        "The kilometres of %(road)s change by up to %(shift)s m. Walls and defects stay where they "
        "are, and get new kilometres. To move defects that a list gave by kilometre, import it "
        "again."
    )
    yield text % {"road": stored[0].label, "shift": shown(float(np.nanmax(shifts_m)), 0)}
    if counts := TrafficCount.objects.filter(key=key).exclude(km_from=None):
        text = _("Check the traffic counts, which keep their kilometres: %(counts)s.")
        yield text % {"counts": "; ".join(map(str, counts))}


def keep_destinations(key: str, lines: Sequence[Road]) -> bool:
    """If the kilometres now rise the other way, the names change places. Returns whether so."""
    named = Destinations.objects.select_for_update().filter(key=key).first()
    counted = [each for each in lines if each.scale and not each.is_ramp]
    if not (named and counted):
        return False
    first, last = (
        km_at(counted, [shapely.Point(each) for each in named.course]) if named.course else (0, 0)
    )
    if has_turned := bool(first > last):
        named.rising, named.falling = named.falling, named.rising
    line = max(counted, key=lambda each: each.length_m)
    points = [line.geometry.interpolate(share, normalized=True) for share in (0.4, 0.6)]
    named.course = [[*points[at].coords[0]] for at in np.argsort(km_at([line], points))]
    named.save()
    return has_turned
