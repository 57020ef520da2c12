from typing import Any

from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema, extend_schema_view
from rest_framework import generics, mixins, serializers, viewsets
from rest_framework.request import Request
from rest_framework.response import Response

from catalog.calculators.fields import insulation_bands
from core.conditional import Conditional
from core.serializers import NoUnknownFields
from inspections.api.readings import microphone_field
from inspections.models import Defect, Measurement

_by_uuid = extend_schema(parameters=[OpenApiParameter("uuid", OpenApiTypes.UUID, "path")])


class MeasurementSerializer(NoUnknownFields, serializers.ModelSerializer[Any]):
    uuid = serializers.UUIDField(source="defect.uuid", read_only=True)
    si_damaged_db = insulation_bands()
    si_intact_db = insulation_bands()
    microphone = microphone_field()
    lapsed = serializers.SerializerMethodField(
        help_text="The opening has changed since, so the measurement does not count."
    )

    class Meta:
        model = Measurement
        fields = [
            "uuid",
            "si_damaged_db",
            "si_intact_db",
            "microphone",
            "lowest_band_hz",
            "measured_on",
            "note",
            "lapsed",
        ]

    def get_lapsed(self, measurement: Measurement) -> bool:
        return bool(measurement.changes_since)


@extend_schema_view(retrieve=_by_uuid, update=_by_uuid, destroy=_by_uuid)
class MeasurementViewSet(Conditional, mixins.DestroyModelMixin, viewsets.ReadOnlyModelViewSet[Any]):
    """The measurement after EN 1793-6 that counts, under its defect's UUID."""

    queryset = Measurement.objects.select_related("defect__damage_type")
    serializer_class = MeasurementSerializer
    lookup_field, lookup_url_kwarg = "defect__uuid", "uuid"

    def update(self, request: Request, uuid: str) -> Response:
        """Add a measurement to the defect's series. The answer is the newest of that."""
        defect = generics.get_object_or_404(Defect.objects.all(), uuid=uuid)
        given = MeasurementSerializer(data=request.data)
        given.is_valid(raise_exception=True)
        measurement = Measurement(defect=defect, **given.validated_data)
        measurement.clean()
        measurement.save()
        return self.retrieve(request)
