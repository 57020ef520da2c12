from typing import Any

from rest_framework import serializers

from core.spatial.api import GeoJSONField
from priorities.models import Assessment, Priority, SiteResult, State, Status
from priorities.on_site import SiteStatus
from priorities.ranking import Row


def _result(name: str, help_text: str = "") -> serializers.FloatField:
    return serializers.FloatField(source=f"assessment.{name}", allow_null=True, help_text=help_text)


def _on_site(name: str, help_text: str) -> serializers.FloatField:
    return serializers.FloatField(source=f"site.{name}", allow_null=True, help_text=help_text)


def _names(**kwargs: Any) -> serializers.ListField:
    return serializers.ListField(child=serializers.CharField(), **kwargs)


class PriorityRowSerializer(serializers.Serializer[Row]):
    """A row of the list. Exported files have the same fields."""

    rank = serializers.IntegerField(allow_null=True)
    id = serializers.CharField(source="defect.reference")
    uuid = serializers.UUIDField(source="defect.uuid")
    barrier = serializers.CharField(source="defect.barrier.reference")
    station_m = serializers.FloatField(source="defect.station_m")
    code = serializers.CharField(source="defect.code")
    safety_hazard = serializers.BooleanField(source="defect.safety_hazard")
    status = serializers.ChoiceField(Status.choices, source="assessment.status")
    priority = serializers.ChoiceField(
        Priority.choices, source="assessment.priority", allow_null=True
    )
    impact = _result("impact", "In person-dB.")
    tau = _result("tau")
    effective_area_m2 = _result("effective_area_m2")
    radius_m = _result("radius_m", "150 means 150 m or more.")
    reason = serializers.CharField()
    computed_priority = serializers.ChoiceField(
        Priority.choices,
        source="assessment.computed_priority",
        allow_null=True,
        help_text="Differs from the priority if an engineer has overridden that.",
    )
    state = serializers.ChoiceField(State.choices, source="assessment.state")
    assumed = _names(source="assessment.assumed", help_text="The inputs that were assumed.")
    touching = serializers.SerializerMethodField(
        help_text="The leaks that form one opening with it."
    )
    touching_impact = serializers.FloatField(
        source="group.impact", allow_null=True, help_text="The summed impact of that opening."
    )
    lat = serializers.FloatField(source="defect.geometry.y")
    lon = serializers.FloatField(source="defect.geometry.x")
    stale = serializers.BooleanField(
        source="assessment.is_stale", help_text="A newer result is being computed."
    )
    duplicate_of = serializers.SerializerMethodField(
        help_text="The id of the leak that probably is the same opening, and counts for both."
    )
    road = serializers.CharField(source="defect.barrier.road_name")
    direction = serializers.CharField(
        source="defect.barrier.along.direction_code",
        help_text="Of the traffic next to the wall: its destination, or else rising or falling.",
    )
    road_km = serializers.FloatField(source="defect.road_km", allow_null=True)
    site_impact = _on_site("site_impact", "In person-dB, on the real site. It needs traffic data.")
    annoyed = _on_site("annoyed", "How many more people the leak leaves highly annoyed.")
    sleep_disturbed = _on_site("sleep_disturbed", "Likewise, highly disturbed in their sleep.")
    site_cause = serializers.ChoiceField(
        SiteResult.Cause.choices,
        source="site.cause",
        allow_blank=True,
        help_text="If the site's figure and the worst case disagree widely, why.",
    )
    site_stale = serializers.BooleanField(
        source="site.is_waiting", help_text="Newer site figures are being computed."
    )
    site_status = serializers.ChoiceField(
        SiteStatus.choices, help_text="Whether it has site figures, or else why not."
    )

    def get_duplicate_of(self, row: Row) -> str | None:
        original = row.assessment.findings.get("duplicate_of")
        return str(original["id"]) if original else None

    def get_touching(self, row: Row) -> list[str]:
        members = row.group.members if row.group else []
        return [member.reference for member in members if member.key != row.defect.pk]


class AssessmentSerializer(serializers.ModelSerializer[Assessment]):
    id = serializers.CharField(source="defect.reference")
    uuid = serializers.UUIDField(source="defect.uuid")
    stale = serializers.BooleanField(source="is_stale")
    insulation_bands_db = serializers.ListField(child=serializers.FloatField(), allow_null=True)
    assumed = _names()
    missing = _names()
    own_area = GeoJSONField(allow_null=True, help_text="What this leak alone makes critical.")
    critical_area = GeoJSONField(
        allow_null=True, help_text="The part of the joint critical area where it is the loudest."
    )

    class Meta:
        model = Assessment
        fields = [
            "uuid",
            "id",
            "status",
            "stale",
            "priority",
            "computed_priority",
            "impact",
            "tau",
            "tau_source",
            "insulation_bands_db",
            "effective_area_m2",
            "effective_width_m",
            "radius_m",
            "inputs",
            "assumed",
            "missing",
            "findings",
            "own_area",
            "critical_area",
            "sureness",
            "worth_measuring",
            "method_version",
            "updated_at",
        ]
