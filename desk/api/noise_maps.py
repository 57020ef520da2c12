"""A defect's noise map, as GeoJSON."""

from typing import Any
from uuid import UUID

from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import exceptions, serializers, status, views
from rest_framework.request import Request
from rest_framework.response import Response

from core import waking
from inspections.models import Defect
from priorities import tasks
from priorities.models import NoiseMap, Repair
from priorities.noise_maps import jobs
from priorities.noise_maps.classes import SCALES


class NoiseClassSerializer(serializers.Serializer[Any]):
    quantity = serializers.ChoiceField(list(SCALES))
    from_db = serializers.FloatField(allow_null=True, help_text="Exclusive; null in the lowest.")
    to_db = serializers.FloatField(allow_null=True, help_text="Inclusive; null in the highest.")
    colour = serializers.SerializerMethodField()

    def get_colour(self, area: dict[str, Any]) -> str:
        return SCALES[area["quantity"]].colour_over(area["from_db"])


class NoiseAreaSerializer(serializers.Serializer[Any]):
    type = serializers.CharField(default="Feature")
    geometry = serializers.JSONField()
    properties = NoiseClassSerializer(source="*")


class NoiseMapSerializer(serializers.Serializer[NoiseMap]):
    type = serializers.CharField(default="FeatureCollection")
    state = serializers.ChoiceField(NoiseMap.Progress.choices)
    percent = serializers.IntegerField()
    computed_at = serializers.DateTimeField(allow_null=True, help_text="That of `features`.")
    is_outdated = serializers.SerializerMethodField(
        help_text="Whether the site has changed since. Null unless a map is there and none waits."
    )
    assumed = serializers.ListField(child=serializers.CharField())
    features = NoiseAreaSerializer(many=True, source="areas")

    def get_is_outdated(self, found: NoiseMap) -> bool | None:
        return jobs.is_outdated(found) if found.computed_at and not found.is_waiting else None


class NoiseMapView(views.APIView):
    # Those may ask for a map who decide on repairs.
    queryset = Repair.objects.none()

    @extend_schema(responses=NoiseMapSerializer)
    def get(self, request: Request, uuid: UUID) -> Response:
        """The levels by day and night round a defect, and the increase by leaks, at 2.8 m."""
        if (found := jobs.of(get_object_or_404(Defect, uuid=uuid))) is None:
            raise exceptions.NotFound(_("Nobody has asked for this map yet. PUT does so."))
        return Response(NoiseMapSerializer(found).data)

    @extend_schema(request=None, responses={202: NoiseMapSerializer})
    def put(self, request: Request, uuid: UUID) -> Response:
        """Have the map computed, unless that is under way. GET gives the progress."""
        defect = get_object_or_404(Defect, uuid=uuid)
        jobs.ask(defect)
        waking.wake_on_commit(tasks.compute_noise_maps)
        return Response(NoiseMapSerializer(jobs.of(defect)).data, status.HTTP_202_ACCEPTED)
