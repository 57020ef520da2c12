from priorities.api.results import AssessmentViewSet, PriorityViewSet

__all__ = ["AssessmentViewSet", "PriorityViewSet"]
