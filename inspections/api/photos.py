from typing import Any
from uuid import uuid4

import django_filters
from django.db.models import Q
from django.http import HttpResponseBase
from drf_spectacular.utils import extend_schema
from rest_framework import decorators, mixins, parsers, serializers, viewsets
from rest_framework.request import Request

from exchange.formats.images import Shot
from inspections import photos
from inspections.models import Defect, Photo


class PhotoSerializer(serializers.ModelSerializer[Photo]):
    uuid = serializers.UUIDField(default=uuid4, help_text="Give one to make a repeat harmless.")
    defect = serializers.SlugRelatedField[Defect](slug_field="uuid", queryset=Defect.objects.all())
    inspection = serializers.UUIDField(source="inspection.uuid", read_only=True, allow_null=True)
    missing = serializers.BooleanField(source="is_missing", read_only=True)
    file = serializers.FileField(write_only=True)

    class Meta:
        model = Photo
        fields = ["uuid", "defect", "inspection", "missing", "created_at", *Shot._fields, "file"]
        read_only_fields = Shot._fields

    def create(self, validated_data: dict[str, Any]) -> Photo:
        given = validated_data
        return photos.store(given["uuid"], given["file"].read(), given["defect"])


class PhotoFilter(django_filters.FilterSet):  # type: ignore[misc]
    defect = django_filters.UUIDFilter(
        method="by_defect", help_text="With those of the defects that were merged into it."
    )
    inspection = django_filters.UUIDFilter("inspection__uuid")

    def by_defect(self, rows: Any, name: str, uuid: Any) -> Any:
        return rows.filter(Q(defect__uuid=uuid) | Q(defect__merged_into__uuid=uuid))


class PhotoViewSet(
    mixins.CreateModelMixin, mixins.DestroyModelMixin, viewsets.ReadOnlyModelViewSet[Photo]
):
    """Photos of defects. One that a tablet has announced but not yet sent is `missing`.

    The time and place of an upload come from its EXIF data.
    """

    queryset = Photo.objects.select_related("defect", "inspection")
    serializer_class = PhotoSerializer
    filterset_class = PhotoFilter
    parser_classes = [parsers.MultiPartParser]
    lookup_field = "uuid"

    @extend_schema(responses={(200, "image/jpeg"): bytes})
    @decorators.action(detail=True)
    def content(self, request: Request, uuid: str) -> HttpResponseBase:
        return photos.jpeg_response(self.get_object())
