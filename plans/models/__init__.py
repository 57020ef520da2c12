"""The tables keep the names that they were released with, which others' reports may use."""

from plans.models.plan import Backdrop, Pin, Plan, PlanItem, Step
from plans.models.rate import PlanningSettings, Rate

__all__ = ["Backdrop", "Pin", "Plan", "PlanItem", "PlanningSettings", "Rate", "Step"]
