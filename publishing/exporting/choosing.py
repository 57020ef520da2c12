from typing import Any

from django.http import QueryDict

from inspections.api.barriers import BarrierFilter
from inspections.models import Barrier
from priorities import ranking
from priorities.filters import PriorityFilter
from priorities.models import State


def filter_for(table: str, query: QueryDict) -> Any:
    """The filter set of "priorities", "barriers", or "defects", which are those in any state."""
    if table == "barriers":
        return BarrierFilter(query, Barrier.objects.all())
    if table == "defects" and not query.get("state"):
        query = query.copy()
        query.setlist("state", State.values)
    return PriorityFilter(query, ranking.in_order())
