from priorities.api.changes import ChangesView
from priorities.api.exports import ExportView
from priorities.api.overview import InspectionsDueView, OverviewView
from priorities.api.plans import PlanViewSet
from priorities.api.rates import PlanningSettingsView, RateViewSet
from priorities.api.repairs import RepairViewSet
from priorities.api.results import AssessmentViewSet, PriorityViewSet

__all__ = [
    "AssessmentViewSet",
    "ChangesView",
    "ExportView",
    "InspectionsDueView",
    "OverviewView",
    "PlanViewSet",
    "PlanningSettingsView",
    "PriorityViewSet",
    "RateViewSet",
    "RepairViewSet",
]
