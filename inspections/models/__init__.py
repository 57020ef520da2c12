from inspections.models.assignment import Assignment
from inspections.models.barrier import Barrier, RoadSide
from inspections.models.defect import Defect
from inspections.models.finding import Finding
from inspections.models.imported_row import ImportedRow
from inspections.models.inspection import Face, Inspection, Stretch
from inspections.models.measurement import Measurement
from inspections.models.photo import Photo
from inspections.models.reading import Reading, Recording
from inspections.models.sync import Conflict, HeldRecord, Receipt

__all__ = [
    "Assignment",
    "Barrier",
    "Conflict",
    "Defect",
    "Face",
    "Finding",
    "HeldRecord",
    "ImportedRow",
    "Inspection",
    "Measurement",
    "Photo",
    "Reading",
    "Receipt",
    "Recording",
    "RoadSide",
    "Stretch",
]
