from roads.models.post import Post
from roads.models.replacement import Replacement
from roads.models.road import Destinations, Road
from roads.models.traffic import RoadClass, Surface, TrafficCount

__all__ = ["Destinations", "Post", "Replacement", "Road", "RoadClass", "Surface", "TrafficCount"]
