"""The endpoints that give what the desk shows: the overview, the register, histories, and PDFs."""

from desk.api.overview import InspectionsDueView, OverviewView
from desk.api.plans import PlanViewSet
from desk.api.register import InventoryView, RegisterViewSet
from desk.api.repairs import RepairViewSet

__all__ = [
    "InspectionsDueView",
    "InventoryView",
    "OverviewView",
    "PlanViewSet",
    "RegisterViewSet",
    "RepairViewSet",
]
