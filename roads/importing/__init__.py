"""Loading a file of road lines or kilometre posts as a layer."""

from exchange import placing
from exchange.records import Source
from roads.importing import lines, posts
from roads.importing.columns import ROADS, read_roads
from roads.importing.layers import CheckedLayer
from roads.models import Post, Road

__all__ = ["ROADS", "check_roads", "read_roads"]


def check_roads(
    source: Source, near: placing.Surroundings = (), is_lenient: bool = False
) -> CheckedLayer:
    """A lenient reading leaves a bad cell or line out with a note, and does not refuse the file."""
    read_roads(source, near)
    if posts.is_table_of_posts(source):
        return CheckedLayer(source, Post, posts.from_records(source))
    return CheckedLayer(source, Road, lines.from_records(source, is_lenient))
