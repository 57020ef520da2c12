from priorities.models.assessment import (
    METHOD_VERSION,
    Assessment,
    AssessmentQuerySet,
    Exposure,
    StaleArea,
    Status,
)
from priorities.models.change import Change, Feed
from priorities.models.distinction import Distinction
from priorities.models.lapse import Lapse
from priorities.models.noise_map import NoiseMap
from priorities.models.repair import DONE, OUTSTANDING, Priority, Repair, State
from priorities.models.settings import MethodSettings
from priorities.models.sheet import SheetLevels
from priorities.models.site import IntactLevels, SiteResult

__all__ = [
    "DONE",
    "METHOD_VERSION",
    "OUTSTANDING",
    "Assessment",
    "AssessmentQuerySet",
    "Change",
    "Distinction",
    "Exposure",
    "Feed",
    "IntactLevels",
    "Lapse",
    "MethodSettings",
    "NoiseMap",
    "Priority",
    "Repair",
    "SheetLevels",
    "SiteResult",
    "StaleArea",
    "State",
    "Status",
]
