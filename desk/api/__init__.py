"""The endpoints that give what the desk shows: the overview, a defect's history, and PDFs."""

from desk.api.overview import InspectionsDueView, OverviewView
from desk.api.plans import PlanViewSet
from desk.api.repairs import RepairViewSet

__all__ = ["InspectionsDueView", "OverviewView", "PlanViewSet", "RepairViewSet"]
