from typing import Any

import django_filters
from django.db import IntegrityError
from django.http import Http404, HttpResponse
from django.utils.translation import gettext_lazy as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import exceptions, generics, serializers, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from catalog.calculators.fields import insulation_bands
from catalog.measuring import MICROPHONE_CHOICES
from core.serializers import NoUnknownFields, checked
from inspections import recordings, series
from inspections.models import Barrier, Defect, Measurement, Reading, Recording


class _TakenError(exceptions.APIException):
    status_code = 409
    default_code = "conflict"
    default_detail = _("Another measurement has this UUID. Withdraw it, and send a new one.")


def microphone_field() -> serializers.ChoiceField:
    help_text = "Empty if it does not say. At a leak, it then counts as the centre one."
    return serializers.ChoiceField(
        MICROPHONE_CHOICES, required=False, allow_blank=True, help_text=help_text
    )


def _by_uuid(model: Any) -> "serializers.SlugRelatedField[Any]":
    return serializers.SlugRelatedField(
        "uuid",
        queryset=model.objects.all(),
        required=False,
        allow_null=True,
    )


class RecordingSerializer(serializers.ModelSerializer[Recording]):
    class Meta:
        model = Recording
        fields = ["id", "run", "name"]


class ReadingSerializer(NoUnknownFields, serializers.ModelSerializer[Reading]):
    defect = _by_uuid(Defect)
    barrier = _by_uuid(Barrier)
    microphone = microphone_field()
    levels_db = insulation_bands(required=False, allow_null=True, help_text="SI, or −10 lg RI.")
    intact_db = insulation_bands(required=False, allow_null=True, help_text="For a defect.")
    lapsed = serializers.BooleanField(source="has_lapsed", read_only=True)
    recordings = RecordingSerializer(many=True, read_only=True)

    class Meta:
        model = Reading
        fields = [
            "uuid",
            "defect",
            "barrier",
            "start_m",
            "end_m",
            "index",
            "microphone",
            "levels_db",
            "intact_db",
            "lowest_band_hz",
            "rating_db",
            "uncertainty_db",
            "measured_on",
            "timber_made_on",
            "note",
            "entered_at",
            "withdrawn_at",
            "lapsed",
            "recordings",
        ]
        read_only_fields = ["lowest_band_hz"]

    def to_representation(self, reading: Reading) -> dict[str, Any]:
        start_m, end_m = reading.span_m or (None, None)
        return super().to_representation(reading) | {"start_m": start_m, "end_m": end_m}


class _Filter(django_filters.FilterSet):  # type: ignore[misc]
    defect = django_filters.UUIDFilter("defect__uuid")
    barrier = django_filters.UUIDFilter("barrier__uuid", help_text="Gives those of its stretches.")


class ReadingViewSet(viewsets.ReadOnlyModelViewSet[Reading]):
    """Every measurement of a defect, or of an intact stretch of a barrier."""

    queryset = (
        Reading.objects.select_related("barrier", "defect__damage_type")
        .prefetch_related(recordings.listed())
        .order_by("pk")
    )
    serializer_class = ReadingSerializer
    filterset_class = _Filter
    permission_model = Measurement
    lookup_field = "uuid"

    @extend_schema(responses={200: ReadingSerializer, 201: ReadingSerializer})
    def update(self, request: Request, uuid: str) -> Response:
        """Add one under a UUID that the client picks. Sending it again is harmless."""
        try:
            key = serializers.UUIDField().to_internal_value(uuid)
        except exceptions.ValidationError:
            raise Http404 from None
        values = checked(ReadingSerializer, request.data)
        reading = Reading(uuid=key, entered_by=request.user, **values)  # type: ignore[misc]
        if not (stored := Reading.objects.filter(uuid=key).first()):
            try:
                stored = series.add(reading)
            except IntegrityError:
                raise _TakenError from None
        if not series.is_repeat(reading, stored):
            raise _TakenError
        return Response(ReadingSerializer(stored).data, 201 if stored is reading else 200)

    def destroy(self, request: Request, uuid: str) -> Response:
        """Withdraw it. It stays stored, and the one before it counts again."""
        series.withdraw(self.get_object())
        return Response(status=204)

    @extend_schema(responses={(200, "application/octet-stream"): OpenApiTypes.BINARY})
    @action(detail=True, url_path="recordings/(?P<id>[^/.]+)")
    def recording(self, request: Request, uuid: str, id: int) -> HttpResponse:
        """A file as it was uploaded."""
        found = generics.get_object_or_404(Recording.objects.all(), reading__uuid=uuid, pk=id)
        return recordings.download(found)
