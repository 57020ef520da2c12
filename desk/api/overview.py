from typing import Any

from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import generics, serializers, views
from rest_framework.request import Request
from rest_framework.response import Response

from desk import overview
from desk.programme import cycles
from desk.register.filters import RegisterFilter
from desk.scope import Scope
from inspections.models import Barrier, Inspection
from priorities.models import Assessment


def _counts(help_text: str) -> serializers.DictField:
    return serializers.DictField(child=serializers.IntegerField(), help_text=help_text)


def _total(help_text: str) -> serializers.FloatField:
    return serializers.FloatField(allow_null=True, help_text=help_text)


class SiteTotalsSerializer(serializers.Serializer[Any]):
    """Sums over the leaks that have site figures, and null if none has."""

    site_impact = _total("In person-dB.")
    annoyed = _total("How many more people are highly annoyed.")
    sleep_disturbed = _total("Likewise, highly disturbed in their sleep.")
    worst_case = _total("The same leaks' worst-case impact at buildings.")
    disagreeing = serializers.IntegerField(help_text="Leaks whose two figures disagree widely.")
    leaks = _counts("Leaks of priority 1 to 3, by `site_status`.")


class OverviewSerializer(serializers.Serializer[Any]):
    priorities = _counts("Defects on the list, by priority.")
    states = _counts("All defects, by repair state.")
    unranked = _counts("Defects without a priority, by status.")
    missing = _counts("Incomplete defects, by the input that they lack.")
    impact = serializers.FloatField(help_text="In person-dB.")
    buildings = serializers.IntegerField(help_text="Occupied buildings in a critical area.")
    people = serializers.FloatField(help_text="Their occupants, assumed where not recorded.")
    inspections_due = serializers.IntegerField()
    site = SiteTotalsSerializer()


class OverviewView(views.APIView):
    queryset = Assessment.objects.none()

    @extend_schema(responses=OverviewSerializer, parameters=[OpenApiParameter("district")])
    def get(self, request: Request) -> Response:
        """The whole network, or a district, in a few figures."""
        return Response(OverviewSerializer(overview.summary(Scope.of(request).district)).data)


class CycleSerializer(serializers.Serializer[Any]):
    kind = serializers.ChoiceField(Inspection.Kind.choices)
    due_on = serializers.DateField(
        help_text="Of that kind. Today at the latest, if there was no main inspection."
    )
    is_due = serializers.BooleanField()
    last_main_on = serializers.DateField(allow_null=True)
    last_routine_on = serializers.DateField(allow_null=True, help_text="A main one counts too.")
    main_due_on = serializers.DateField()
    routine_due_on = serializers.DateField(allow_null=True)


class DueSerializer(serializers.Serializer[Any]):
    uuid = serializers.UUIDField()
    id = serializers.CharField(source="reference")
    name = serializers.CharField()
    road = serializers.CharField()
    last_inspected = serializers.DateField(allow_null=True, help_text="A visit of any kind.")
    road_name = serializers.CharField()
    district = serializers.CharField()
    next_inspection = CycleSerializer(read_only=True)


class InspectionsDueView(generics.ListAPIView[Barrier]):
    """Barriers whose main or routine inspection is due."""

    queryset = Barrier.objects.none()
    serializer_class = DueSerializer
    filterset_class = RegisterFilter

    def get_queryset(self) -> Any:
        return overview.inspections_due().order_by("reference")

    def paginate_queryset(self, queryset: Any) -> list[Any]:
        page = list(super().paginate_queryset(queryset) or [])
        found = cycles.of(Barrier.objects.filter(pk__in=[each.pk for each in page]))
        for barrier in page:
            barrier.next_inspection = found.get(barrier.pk)
        return page
