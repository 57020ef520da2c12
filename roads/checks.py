"""Whether kilometres fit their road, and each other."""

from collections.abc import Iterator, Sequence
from itertools import compress, pairwise

import numpy as np
import shapely
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from core.limits import shown
from core.spatial.boxes import Box
from exchange.projection import Alignment, projection_for
from roads import axes, names
from roads.chainage import shown_km
from roads.kilometres import is_plausible, overruled_posts
from roads.models import Post, Road
from roads.tracks import Tracks, as_track

# The axis may follow the other carriageway, so this is less than its width.
NEAR_M = 50


def lines_at(point: shapely.Point) -> list[Road]:
    near = Road.objects.overlapping(Box(*point.bounds).padded(NEAR_M))
    return [each for each in near if Alignment(each.geometry).locate(point)[1] <= NEAR_M]


def is_beside_its_road(post: Post) -> bool:
    return any(each.key == names.key_of(post.road) for each in lines_at(post.geometry))


def only_road_at(point: shapely.Point) -> str:
    """For a post that does not name its road."""
    found = {each.key: each.label for each in lines_at(point) if each.key and not each.is_ramp}
    if len(found) == 1:
        return found.popitem()[1]
    cause = _("Name the road, since no stored one is near.")
    if found:
        cause = _("Name the road, since %(roads)s are near.")
    raise ValidationError({"road": cause % {"roads": ", ".join(sorted(found.values()))}})


def doubts_about_line(parts: Sequence[Road]) -> list[str]:
    """Whether a line's own kilometres fit its length. It may come in several parts."""
    counted_km = sum(abs(each.own_km[1] - each.own_km[0]) for each in parts if each.own_km)
    length_m = sum(each.length_m for each in parts)
    if not parts[0].own_km or is_plausible(length_m, counted_km):
        return []
    text = _("The kilometres span %(counted)s m, but the line is %(length)s m long.")
    return [text % {"counted": shown(1000 * counted_km, 0), "length": shown(length_m, 0)}]


def doubts_against_lines(post: Post) -> list[str]:
    """A line's own kilometres go before any post."""
    near = (each for each in lines_at(post.geometry) if each.key == names.key_of(post.road))
    text = _(
        "The line at km %(km)s has kilometres of its own, which go before this point. To change "
        "them, edit the line."
    )
    return [text % {"km": shown_km(post.km)}] if any(each.own_km for each in near) else []


def doubts_about_posts(posts: Sequence[Post], among: Sequence[Post] = ()) -> list[str]:
    """For posts of one road: where they do not fit the way to their neighbours, `among` too."""
    lines = list(Road.objects.filter(key=names.key_of(posts[0].road), is_ramp=False))
    everyone = [*posts, *among]
    counting = [*compress(everyone, ~overruled_posts(lines, everyone))]
    text = _(
        "On %(road)s it is %(length)s m from km %(first)s to km %(last)s, and not %(counted)s m."
    )
    return [
        text
        % {
            "road": first.road,
            "length": shown(length_m, 0),
            "first": shown_km(first.km),
            "last": shown_km(last.km),
            "counted": shown(1000 * abs(last.km - first.km), 0),
        }
        for first, last, length_m in _neighbours(lines, counting)
        if {first.uuid, last.uuid} & {each.uuid for each in posts}
        and not is_plausible(length_m, last.km - first.km)
    ]


def _neighbours(lines: list[Road], posts: list[Post]) -> Iterator[tuple[Post, Post, float]]:
    """Each two posts that follow each other on an axis, with the way between them."""
    if not (lines and posts):
        return
    projection = projection_for(shapely.GeometryCollection([each.geometry for each in lines]))
    tracks = [as_track(projection.to_metres(each.geometry)) for each in lines]
    points = as_track(projection.to_metres(shapely.MultiPoint([each.geometry for each in posts])))
    foot = Tracks(list(axes.axes_of(tracks))).locate(points)
    order = [
        at for at in np.lexsort((foot.along_m, foot.line)) if foot.distance_m[at] <= axes.WIDTH_M
    ]
    for one, other in pairwise(order):
        if foot.line[one] == foot.line[other]:
            first, last = sorted((posts[one], posts[other]), key=lambda post: post.km)
            yield first, last, float(foot.along_m[other] - foot.along_m[one])
