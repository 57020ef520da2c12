from collections.abc import Sequence
from typing import Any

from django.utils.translation import gettext_lazy as _
from drf_spectacular.utils import extend_schema
from rest_framework import exceptions, serializers, views
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.utils.urls import replace_query_param

from inspections import api as inspections
from plans.api import PlanViewSet
from priorities import feed, ranking
from priorities.models import Change
from priorities.serializers import PriorityRowSerializer

_VIEWS: dict[str, Any] = {
    "barrier": inspections.BarrierViewSet,
    "inspection": inspections.InspectionViewSet,
    "defect": inspections.DefectViewSet,
    "plan": PlanViewSet,
}


class CursorGone(exceptions.APIException):
    status_code = 410
    default_code = "cursor_invalid"
    default_detail = _(
        "This cursor is ahead of the feed, or from before a restore. Drop your copy, and start "
        "again with cursor 0."
    )


class QuestionSerializer(serializers.Serializer[Any]):
    cursor = serializers.IntegerField(
        default=0,
        min_value=0,
        max_value=2**62,
        help_text="From the last answer. 0 gives everything.",
    )
    since = serializers.DateTimeField(default=None, help_text="For a first call without a cursor.")
    page_size = serializers.IntegerField(default=100, min_value=1, max_value=1000)


class ChangeSerializer(serializers.Serializer[Any]):
    kind = serializers.ChoiceField(list(feed.KINDS.values()))
    uuid = serializers.UUIDField()
    changed_at = serializers.DateTimeField()
    removed = serializers.BooleanField(help_text="Deleted; for a priority row, off the list.")
    content = serializers.JSONField(allow_null=True, help_text="As its own endpoint gives it now.")


class ChangesSerializer(serializers.Serializer[Any]):
    cursor = serializers.IntegerField(help_text="Keep it for the next call.")
    next = serializers.URLField(allow_null=True)
    results = ChangeSerializer(many=True)


class ChangesView(views.APIView):
    queryset = Change.objects.none()

    @extend_schema(parameters=[QuestionSerializer], responses=ChangesSerializer)
    def get(self, request: Request) -> Response:
        """What was created, changed or removed. A row whose rank alone has moved is not listed."""
        question = QuestionSerializer(data=request.query_params)
        question.is_valid(raise_exception=True)
        cursor, since, size = (
            question.validated_data[name] for name in ("cursor", "since", "page_size")
        )
        feed.number_changes(at_most=10 * size)
        try:
            changes: list[Any] = list(feed.after(cursor, since)[:size])
        except feed.CursorError:
            raise CursorGone from None
        cursor = changes[-1].cursor if changes else cursor
        has_more = len(changes) == size or Change.objects.filter(number=None).exists()
        answer = {
            "cursor": cursor,
            "next": replace_query_param(request.build_absolute_uri(), "cursor", cursor)
            if has_more
            else None,
            "results": _described(changes),
        }
        return Response(ChangesSerializer(answer).data)


def _described(changes: Sequence[Change]) -> list[dict[str, Any]]:
    current = {
        (kind, row["uuid"]): row
        for kind in {each.kind for each in changes}
        for row in _rows(kind, [each.uuid for each in changes if each.kind == kind])
    }
    found = ((each, current.get((each.kind, str(each.uuid)))) for each in changes)
    return [{**vars(each), "removed": row is None, "content": row} for each, row in found]


def _rows(kind: str, uuids: list[Any]) -> Any:
    if kind in _VIEWS:
        view = _VIEWS[kind]
        return view.serializer_class(view.queryset.filter(uuid__in=uuids), many=True).data
    listed = ranking.in_order().outstanding().filter(defect__uuid__in=uuids)
    return map(PriorityRowSerializer().to_representation, ranking.rows(list(listed)))
