from inspections.models.barrier import Barrier, RoadSide
from inspections.models.defect import Defect
from inspections.models.inspection import Face, Inspection

__all__ = ["Barrier", "Defect", "Face", "Inspection", "RoadSide"]
