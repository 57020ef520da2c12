"""The tables keep the names that they were released with, which others' reports may use."""

from plans.models.plan import Pin, Plan, PlanItem
from plans.models.rate import PlanningSettings, Rate

__all__ = ["Pin", "Plan", "PlanItem", "PlanningSettings", "Rate"]
