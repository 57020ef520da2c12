"""The form of a record, and of the values in each kind."""

import base64
import binascii
from typing import Any

from django.utils.translation import gettext_lazy as _
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from core.limits import Between
from core.serializers import NoUnknownFields
from exchange.formats.images import Shot
from inspections.models import Barrier, Defect, Finding, Inspection, Photo, Stretch

KINDS = ("inspection", "defect", "photo", "stretch", "barrier")


@extend_schema_field({"type": "string", "format": "byte"})
class Base64Field(serializers.Field[bytes, str, str, Any]):
    def to_internal_value(self, data: Any) -> bytes:
        try:
            return base64.b64decode(data, validate=True)
        except (binascii.Error, TypeError, ValueError):
            raise serializers.ValidationError(_("This is not Base64.")) from None


class PlaceSerializer(serializers.Serializer[Any]):
    lat = serializers.FloatField(validators=[Between(-90, 90)])
    lon = serializers.FloatField(validators=[Between(-180, 180)])


def _place(help_text: str) -> PlaceSerializer:
    return PlaceSerializer(default=None, allow_null=True, help_text=help_text)


def _ends(help_text: str) -> serializers.ListField:
    pair = serializers.ListField(child=PlaceSerializer(), min_length=2, max_length=2)
    return serializers.ListField(child=pair, default=list, max_length=1000, help_text=help_text)


class RecordSerializer(serializers.Serializer[Any]):
    """Members that are not named here are the tablet's own business."""

    format = serializers.IntegerField(min_value=1, max_value=1)
    id = serializers.UUIDField()
    user = serializers.IntegerField(
        min_value=1, max_value=2**53, help_text="The key of the user who recorded it."
    )
    kind = serializers.ChoiceField(KINDS)
    barrier = serializers.UUIDField()
    subject = serializers.UUIDField(help_text="The UUID of what the record is about.")
    inspection = serializers.UUIDField(default=None, allow_null=True)
    values = serializers.DictField(default=dict, help_text="What is to be stored.")
    before = serializers.DictField(default=dict, help_text="What the tablet took to be stored.")
    seen = serializers.DictField(default=dict, help_text="All values of a defect that it confirms.")
    place = _place("Where the tablet's copy of the line puts the station, or the start.")
    end_place = _place("Likewise the end of a stretch or a barrier.")
    before_place = _place("Likewise the station in `before`.")
    section_places = _ends(
        "Likewise the start and the end of each section in `values`, by station."
    )
    before_section_places = _ends("Likewise for the sections in `before`.")
    withdrawn = serializers.BooleanField(default=False, help_text="It was recorded by mistake.")
    finding = serializers.ChoiceField(Finding.Result.choices, default=Finding.Result.NEW.value)
    photos = serializers.ListField(child=serializers.UUIDField(), default=list, max_length=100)
    defect = serializers.UUIDField(default=None, allow_null=True, help_text="Of a photo.")
    content = Base64Field(default=b"", help_text="A photo's bytes.")


class InspectionValues(NoUnknownFields, serializers.ModelSerializer[Any]):
    class Meta:
        model = Inspection
        fields = ["date", "kind", "side", "summary", *Inspection.ADVICE_FIELDS, "is_finished"]
        extra_kwargs = {
            "summary": {"trim_whitespace": False},
            "recommendation": {"trim_whitespace": False},
        }


class PhotoValues(NoUnknownFields, serializers.ModelSerializer[Any]):
    class Meta:
        model = Photo
        fields = Shot._fields


class DefectValues(NoUnknownFields, serializers.ModelSerializer[Any]):
    class Meta:
        model = Defect
        fields = [
            *Finding.KEPT_FIELDS,
            "station_m",
            "fill_kpa_s_m2",
            "front_cover_kg_m2",
            "back_cover_kg_m2",
            "tau",
            "repaired_on",
        ]
        extra_kwargs = {"note": {"trim_whitespace": False}}


class StretchValues(NoUnknownFields, serializers.ModelSerializer[Any]):
    class Meta:
        model = Stretch
        fields = ["code", "side", "start_m", "end_m", "note"]


class BarrierValues(NoUnknownFields, serializers.ModelSerializer[Any]):
    class Meta:
        model = Barrier
        fields = [
            "height_m",
            "height_assumed",
            "road_side",
            "field_length_m",
            "panel_height_m",
            "sections",
        ]
