from inspections.models.barrier import Barrier, RoadSide
from inspections.models.defect import Defect
from inspections.models.finding import Finding
from inspections.models.inspection import Face, Inspection, Stretch
from inspections.models.measurement import Measurement
from inspections.models.photo import Photo
from inspections.models.sync import Conflict, Receipt

__all__ = [
    "Barrier",
    "Conflict",
    "Defect",
    "Face",
    "Finding",
    "Inspection",
    "Measurement",
    "Photo",
    "Receipt",
    "RoadSide",
    "Stretch",
]
