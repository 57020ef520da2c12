from typing import Any
from uuid import UUID

from drf_spectacular.utils import extend_schema
from rest_framework import decorators, generics, serializers, viewsets
from rest_framework.request import Request
from rest_framework.response import Response

from desk import history
from desk.api.overview import CycleSerializer
from desk.api.repairs import EventSerializer
from desk.register.entries import Entry, Register, entries
from desk.register.filters import RegisterFilter
from inspections.models import Barrier


class SizeSerializer(serializers.Serializer[Any]):
    length_m = serializers.FloatField()
    area_m2 = serializers.FloatField(help_text="Of one face, where there is a height.")
    assumed_area_m2 = serializers.FloatField(help_text="The part that rests on an assumed height.")
    length_without_height_m = serializers.FloatField(help_text="It adds nothing to the area.")


class ConditionSerializer(serializers.Serializer[Any]):
    open_defects = serializers.IntegerField()
    safety_hazards = serializers.IntegerField()
    unranked = serializers.IntegerField(help_text="Open defects without a priority.")
    rated = serializers.IntegerField(help_text="Open defects with a rating.")
    worst_priority = serializers.IntegerField(allow_null=True)
    total_impact = serializers.FloatField(allow_null=True, help_text="In person-dB.")
    stability = serializers.IntegerField(allow_null=True, help_text="The worst, from 0 to 4.")
    traffic_safety = serializers.IntegerField(allow_null=True)
    durability = serializers.IntegerField(allow_null=True)


class RegisterEntrySerializer(serializers.Serializer[Any]):
    uuid = serializers.UUIDField(source="barrier.uuid")
    id = serializers.CharField(source="barrier.reference")
    name = serializers.CharField(source="barrier.name")
    structure_number = serializers.CharField(source="barrier.structure_number")
    year_built = serializers.IntegerField(source="barrier.year_built", allow_null=True)
    district = serializers.CharField(source="barrier.district")
    road_name = serializers.CharField(source="barrier.road_name")
    road_place = serializers.CharField(source="barrier.road_place")
    lowest_km = serializers.FloatField(source="barrier.lowest_km", allow_null=True)
    materials = serializers.SerializerMethodField(help_text="The known ones, the longest first.")
    size = SizeSerializer()
    condition = ConditionSerializer()
    next_inspection = CycleSerializer(source="cycle")
    assignments = serializers.SerializerMethodField(help_text="The open ones.")

    def get_materials(self, entry: Entry) -> list[str]:
        return [each.key for each in entry.materials]

    def get_assignments(self, entry: Entry) -> list[UUID]:
        return [each.uuid for each in entry.assignments]


class RegisterViewSet(viewsets.ReadOnlyModelViewSet[Any]):
    """Each barrier's size, condition and next inspection, as the list of barriers shows them."""

    queryset = Barrier.objects.only("reference").order_by("reference")
    serializer_class = RegisterEntrySerializer
    filterset_class = RegisterFilter
    lookup_field = "uuid"

    def paginate_queryset(self, queryset: Any) -> list[Any]:
        return entries([each.pk for each in super().paginate_queryset(queryset) or []])

    def get_object(self) -> Any:
        return entries([super().get_object().pk])[0]

    @extend_schema(responses=EventSerializer(many=True), filters=False)
    @decorators.action(detail=True, pagination_class=None)
    def history(self, request: Request, uuid: str) -> Response:
        """Who changed the barrier, the latest first."""
        events = history.barrier_events(self.get_object().barrier)
        return Response(EventSerializer(events, many=True).data)


class TotalSerializer(SizeSerializer):
    barriers = serializers.IntegerField()


class MaterialTotalSerializer(TotalSerializer):
    material = serializers.CharField(allow_null=True)


class InventorySerializer(serializers.Serializer[Any]):
    total = TotalSerializer()
    by_material = MaterialTotalSerializer(many=True)


class InventoryView(generics.GenericAPIView[Barrier]):
    queryset = Barrier.objects.all()
    serializer_class = InventorySerializer
    filterset_class = RegisterFilter

    @extend_schema(filters=True)
    def get(self, request: Request) -> Response:
        """Length and area by material. Each section counts with its own material and height."""
        found = Register(self.filter_queryset(self.get_queryset())).inventory()
        rows = [{"material": key, **vars(total)} for key, total in found.by_material.items()]
        return Response(InventorySerializer({"total": found.total, "by_material": rows}).data)
