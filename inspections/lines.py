"""How a wall's line differs from another."""

import shapely

from exchange.projection import Alignment, projection_for


def is_reversed(old: Alignment, line: shapely.LineString) -> bool:
    first, last = (old.locate(line.interpolate(share, normalized=True))[0] for share in (0.1, 0.9))
    return first > last


def shift_m(old_line: shapely.LineString, line: shapely.LineString) -> float:
    """Where the two are farthest apart."""
    projection = projection_for(old_line)
    return float(projection.to_metres(old_line).hausdorff_distance(projection.to_metres(line)))
