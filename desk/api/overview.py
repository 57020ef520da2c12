from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import generics, serializers, views
from rest_framework.request import Request
from rest_framework.response import Response

from desk import overview
from inspections.models import Barrier
from priorities.models import Assessment


def _counts(help_text: str) -> serializers.DictField:
    return serializers.DictField(child=serializers.IntegerField(), help_text=help_text)


class OverviewSerializer(serializers.Serializer[Any]):
    priorities = _counts("Defects on the list, by priority.")
    states = _counts("All defects, by repair state.")
    unranked = _counts("Defects without a priority, by status.")
    missing = _counts("Incomplete defects, by the input that they lack.")
    impact = serializers.FloatField(help_text="In person-dB.")
    buildings = serializers.IntegerField(help_text="Occupied buildings in a critical area.")
    people = serializers.FloatField(help_text="Their occupants, assumed where not recorded.")
    inspections_due = serializers.IntegerField()


class OverviewView(views.APIView):
    queryset = Assessment.objects.none()

    @extend_schema(responses=OverviewSerializer)
    def get(self, request: Request) -> Response:
        """The whole network in a few figures."""
        return Response(OverviewSerializer(overview.summary()).data)


class DueSerializer(serializers.Serializer[Any]):
    uuid = serializers.UUIDField()
    id = serializers.CharField(source="reference")
    name = serializers.CharField()
    road = serializers.CharField()
    last_inspected = serializers.DateField(allow_null=True)


class InspectionsDueView(generics.ListAPIView[Barrier]):
    """Barriers whose inspection is due."""

    queryset = Barrier.objects.none()
    serializer_class = DueSerializer

    def get_queryset(self) -> Any:
        return overview.inspections_due().order_by("reference")
