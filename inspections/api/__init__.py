from inspections.api.assignments import AssignmentViewSet
from inspections.api.barriers import BarrierViewSet
from inspections.api.defects import DefectViewSet
from inspections.api.inspections import InspectionViewSet
from inspections.api.measurements import MeasurementViewSet
from inspections.api.photos import PhotoViewSet
from inspections.api.readings import ReadingViewSet
from inspections.api.records import RecordView

__all__ = [
    "AssignmentViewSet",
    "BarrierViewSet",
    "DefectViewSet",
    "InspectionViewSet",
    "MeasurementViewSet",
    "PhotoViewSet",
    "ReadingViewSet",
    "RecordView",
]
