"""The ground's heights along the walls."""

from zoning.terrain.ground import Ground, ground_in, stamp
from zoning.terrain.storing import store_heights

__all__ = ["Ground", "ground_in", "stamp", "store_heights"]
