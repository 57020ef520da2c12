from typing import Any
from uuid import UUID

import django_filters
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _
from drf_spectacular.utils import extend_schema
from rest_framework import exceptions, mixins, serializers, status, viewsets
from rest_framework.request import Request
from rest_framework.response import Response

from catalog.codes import CodeBook
from core.conditional import Conditional
from core.limits import ROAD_KM, Between
from core.serializers import NoUnknownFields
from core.spatial.api import BoxFilter
from inspections import conflicts, ratings, roadside, rules, services
from inspections.api.fields import BarrierField
from inspections.models import Defect, Inspection

# PUT replaces these, so one that is left out is cleared.
_CONTENT = (
    "inspection",
    "side",
    "centre_height_m",
    "shape",
    "width_mm",
    "length_mm",
    "fill_kpa_s_m2",
    "front_cover_kg_m2",
    "back_cover_kg_m2",
    "tau",
    "safety_hazard",
    "note",
    "size_assumed",
    "found_on",
    "repaired_on",
)


class Conflict(exceptions.APIException):
    status_code = status.HTTP_409_CONFLICT
    default_code = "conflict"
    default_detail = _(
        "This record is stored with other content. To change it, send its current version."
    )


def _coordinate(source: str, limit: float) -> serializers.FloatField:
    return serializers.FloatField(
        source=source, required=False, allow_null=True, validators=[Between(-limit, limit)]
    )


class DefectSerializer(NoUnknownFields, serializers.ModelSerializer[Defect]):
    id = serializers.CharField(source="reference", max_length=100, required=False, allow_blank=True)
    version = serializers.IntegerField(
        required=False, allow_null=True, help_text="For a change: the version that it is based on."
    )
    barrier = BarrierField()
    inspection = serializers.SlugRelatedField(
        slug_field="uuid", queryset=Inspection.objects.all(), required=False, allow_null=True
    )
    code = serializers.CharField(help_text="An acoustic type (A114) or a MARCOCCI code (260).")
    marcocci_code = serializers.CharField(
        source="damage_code_id",
        required=False,
        allow_blank=True,
        help_text="Needed only if it is not the code that the acoustic type implies.",
    )
    road = serializers.CharField(source="barrier.road_name", read_only=True)
    direction = serializers.CharField(
        source="barrier.along.direction_code",
        read_only=True,
        help_text="Of the traffic next to the wall: its destination, or else rising or falling.",
    )
    road_km = serializers.FloatField(
        required=False,
        allow_null=True,
        validators=[ROAD_KM],
        help_text="It is taken in place of a station, and ignored beside one.",
    )
    lat = _coordinate("geometry.y", 90)
    lon = _coordinate("geometry.x", 180)
    warnings = serializers.SerializerMethodField()

    class Meta:
        model = Defect
        fields = [
            "uuid",
            "id",
            "version",
            "barrier",
            "code",
            "marcocci_code",
            "station_m",
            "road",
            "direction",
            "road_km",
            "lat",
            "lon",
            *_CONTENT,
            *ratings.NAMES,
            "updated_at",
            "warnings",
        ]
        extra_kwargs = {
            "station_m": {"required": False, "allow_null": True},
            "shape": {"allow_null": True},
            "side": {"allow_null": True},
            "note": {"allow_null": True},
        }

    def get_warnings(self, defect: Defect) -> list[str]:
        return rules.warnings(defect)

    def model_values(self) -> dict[str, Any]:
        given, point = self.validated_data, self.validated_data.get("geometry", {})
        values = {
            name: Defect._meta.get_field(name).get_default()  # type: ignore[union-attr]
            if given.get(name) is None
            else given[name]
            for name in ("barrier", *_CONTENT)
        }
        # One that is left out stays, since a client may know nothing of ratings.
        values = ratings.with_hazard(values | {n: given[n] for n in ratings.NAMES if n in given})
        values["damage_code"], values["damage_type"] = CodeBook().look_up(
            given["code"], given.get("damage_code_id", "")
        )
        station_m = given.get("station_m")
        if station_m is None and given.get("road_km") is not None:
            station_m = roadside.station_at_km(given["barrier"], given["road_km"])
        values["station_m"] = services.position(
            given["barrier"], station_m, point.get("y"), point.get("x")
        )
        return values | ({"reference": given["reference"]} if given.get("reference") else {})


class DefectFilter(django_filters.FilterSet):  # type: ignore[misc]
    id = django_filters.CharFilter("reference")
    barrier = django_filters.CharFilter("barrier__reference")
    inspection = django_filters.UUIDFilter("inspection__uuid")
    repaired = django_filters.BooleanFilter("repaired_on", "isnull", exclude=True)
    safety_hazard = django_filters.BooleanFilter()
    bbox = BoxFilter()


class DefectViewSet(Conditional, mixins.DestroyModelMixin, viewsets.ReadOnlyModelViewSet[Any]):
    """Defects as they were recorded, repaired ones included."""

    queryset = Defect.objects.select_related(
        "barrier__material", "inspection", "damage_type"
    ).prefetch_related("damage_type__materials")
    serializer_class = DefectSerializer
    filterset_class = DefectFilter
    lookup_field = "uuid"

    @extend_schema(responses={200: DefectSerializer, 201: DefectSerializer})
    def update(self, request: Request, uuid: str) -> Response:
        """Create or replace a defect under a UUID of the client's choosing.

        201 for a new one; 200 for the same content again, or for a change that is based on the
        current version or has a matching If-Match; otherwise 409.
        Then what was sent is kept for an engineer to decide.
        """
        try:
            key = UUID(uuid)
        except ValueError:
            raise exceptions.NotFound(_("The address must end in a UUID.")) from None
        given = DefectSerializer(data=request.data)
        given.is_valid(raise_exception=True)
        values = given.model_values()
        version = self.matched.version if self.matched else given.validated_data.get("version")
        try:
            defect, outcome = services.put_defect(key, values, version)
        except services.VersionConflictError as error:
            conflicts.keep_late_edit(error.stored, values, request.user, version)
            raise Conflict from None
        except ValidationError as error:
            errors = {"id" if k == "reference" else k: v for k, v in error.message_dict.items()}
            raise exceptions.ValidationError(errors) from None
        created = outcome == services.Outcome.CREATED
        return Response(DefectSerializer(defect).data, status=201 if created else 200)
