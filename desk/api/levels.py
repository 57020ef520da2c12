"""A building's levels, as on its sheet."""

from typing import Any

import numpy as np
import shapely
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, views
from rest_framework.request import Request
from rest_framework.response import Response

from acoustics import site
from acoustics.arrays import Floats
from priorities.levels import assumptions, sampling
from priorities.levels.dwelling import Dwelling, Verdict
from priorities.levels.neighbourhood import DAY, NIGHT
from priorities.models import Assessment
from zoning.models import Building, Use


def _by_storey(help_text: str) -> serializers.ListField:
    return serializers.ListField(child=serializers.FloatField(allow_null=True), help_text=help_text)


class FacadePointSerializer(serializers.Serializer[Any]):
    lon = serializers.FloatField()
    lat = serializers.FloatField()
    bearing_deg = serializers.FloatField(help_text="Which way it faces, clockwise from north.")
    length_m = serializers.FloatField(help_text="Of the part of the façade that it stands for.")
    day_db = _by_storey("By storey, with the open leaks. Null where no road is heard.")
    night_db = _by_storey("The same by night.")
    intact_day_db = _by_storey("Behind intact walls.")
    intact_night_db = _by_storey("The same by night.")


class LeakGainSerializer(serializers.Serializer[Any]):
    uuid = serializers.UUIDField()
    id = serializers.CharField()
    gain_db = serializers.FloatField(help_text="The most that repairing it alone gains, by day.")


class RepairGainSerializer(LeakGainSerializer):
    repaired_on = serializers.DateField()
    before_day_db = serializers.FloatField(help_text="Where it gained most, with today's traffic.")
    after_day_db = serializers.FloatField()
    before_night_db = serializers.FloatField()
    after_night_db = serializers.FloatField()


class BuildingLevelsSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    zone_class = serializers.ChoiceField(Use.choices)
    zone_class_assumed = serializers.BooleanField()
    counts_in_ranking = serializers.BooleanField()
    limit_set = serializers.CharField()
    day_limit_db = serializers.IntegerField(allow_null=True)
    night_limit_db = serializers.IntegerField(allow_null=True)
    verdict = serializers.ChoiceField(
        [each.value for each in Verdict],
        help_text="`unknown` if a wall nearby lacks traffic. Without any, levels are null.",
    )
    day_db = serializers.FloatField(allow_null=True, help_text="At the loudest point.")
    night_db = serializers.FloatField(allow_null=True)
    gain_db = serializers.FloatField(allow_null=True, help_text="By repairing all open leaks.")
    storeys_m = serializers.ListField(child=serializers.FloatField(), help_text="Above the ground.")
    points = FacadePointSerializer(many=True)
    computed_points = serializers.IntegerField(
        help_text="At a large building, the other points have the levels of the most similar one."
    )
    leaks = LeakGainSerializer(many=True)
    repairs = RepairGainSerializer(many=True)
    assumed = serializers.ListField(
        child=serializers.CharField(), help_text=f"Any of: {', '.join(assumptions.TEXTS)}."
    )


class BuildingLevelsView(views.APIView):
    queryset = Assessment.objects.none()

    @extend_schema(responses=BuildingLevelsSerializer)
    def get(self, request: Request, id: int) -> Response:
        """Any building's levels by façade and storey, and what each repair gains there."""
        dwelling = Dwelling(get_object_or_404(Building, pk=id))
        return Response(BuildingLevelsSerializer(_describe(dwelling)).data)


def _describe(dwelling: Dwelling) -> dict[str, Any]:
    levels, is_heard = dwelling.levels, dwelling.levels.is_heard
    day_db, night_db = _levels_db(levels.damaged.max(axis=(1, 2), initial=0))
    return {
        "name": str(dwelling.building),
        "zone_class": dwelling.home.use,
        "zone_class_assumed": dwelling.is_class_assumed,
        "counts_in_ranking": dwelling.home.weight > 0,
        "limit_set": dwelling.limit_set,
        "day_limit_db": levels.limit_db(dwelling.limits, DAY),
        "night_limit_db": levels.limit_db(dwelling.limits, NIGHT),
        "verdict": dwelling.verdict.value,
        "day_db": day_db,
        "night_db": night_db,
        "gain_db": dwelling.whole_gain_db if is_heard else None,
        "storeys_m": levels.facade.storeys_m.round(2),
        "points": _points(dwelling) if is_heard else [],
        "computed_points": sampling.computed_points(levels.facade) * is_heard,
        "leaks": [
            {"uuid": each.uuid, "id": each.reference, "gain_db": gain_db}
            for each, gain_db in dwelling.gains_db.items()
        ],
        "repairs": _repairs(dwelling),
        "assumed": dwelling.assumed if is_heard else [],
    }


def _points(dwelling: Dwelling) -> list[dict[str, Any]]:
    levels, facade = dwelling.levels, dwelling.levels.facade
    in_metres = np.asarray(shapely.points(facade.points.real, facade.points.imag))
    places = shapely.get_coordinates(dwelling.place.surroundings.projection.to_degrees(in_metres))
    bearings_deg = dwelling.bearings_deg.round(1) % 360
    return [
        {
            "lon": lon,
            "lat": lat,
            "bearing_deg": bearings_deg[at],
            "length_m": round(abs(facade.steps[at]), 2),
            "day_db": _levels_db(levels.damaged[DAY, :, at]),
            "night_db": _levels_db(levels.damaged[NIGHT, :, at]),
            "intact_day_db": _levels_db(levels.intact[DAY, :, at]),
            "intact_night_db": _levels_db(levels.intact[NIGHT, :, at]),
        }
        for at, (lon, lat) in enumerate(places)
    ]


def _repairs(dwelling: Dwelling) -> list[dict[str, Any]]:
    return [
        {
            "uuid": defect.uuid,
            "id": defect.reference,
            "repaired_on": day.day,
            "gain_db": before_db[DAY] - after_db[DAY],
            "before_day_db": before_db[DAY],
            "after_day_db": after_db[DAY],
            "before_night_db": before_db[NIGHT],
            "after_night_db": after_db[NIGHT],
        }
        for day in dwelling.repair_days
        for defect in day.repaired
        for before_db, after_db in [day.levels_db([defect])]
    ]


def _levels_db(energies: Floats) -> list[float | None]:
    return [float(site.level_db(each)) if each else None for each in energies]
