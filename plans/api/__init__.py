from plans.api.plans import PlanViewSet
from plans.api.rates import PlanningSettingsView, RateViewSet

__all__ = ["PlanViewSet", "PlanningSettingsView", "RateViewSet"]
