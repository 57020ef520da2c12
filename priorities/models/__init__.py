from priorities.models.assessment import (
    METHOD_VERSION,
    Assessment,
    AssessmentQuerySet,
    Exposure,
    StaleArea,
    Status,
)
from priorities.models.change import Change
from priorities.models.repair import OUTSTANDING, Priority, Repair, State
from priorities.models.settings import MethodSettings

__all__ = [
    "METHOD_VERSION",
    "OUTSTANDING",
    "Assessment",
    "AssessmentQuerySet",
    "Change",
    "Exposure",
    "MethodSettings",
    "Priority",
    "Repair",
    "StaleArea",
    "State",
    "Status",
]
