from inspections.api.barriers import BarrierViewSet
from inspections.api.defects import DefectViewSet
from inspections.api.inspections import InspectionViewSet

__all__ = ["BarrierViewSet", "DefectViewSet", "InspectionViewSet"]
