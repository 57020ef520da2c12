from typing import Any

from rest_framework import pagination
from rest_framework.request import Request


class Pagination(pagination.CursorPagination):
    """Pages in the order of the view's queryset, whose first field must be unique."""

    page_size = 100
    page_size_query_param = "page_size"
    max_page_size = 1000

    def get_ordering(self, request: Request, queryset: Any, view: Any) -> tuple[str, ...]:
        return tuple(queryset.query.order_by) or ("pk",)
