"""Calculators: the physics on typed-in values, for `noisewall calc` and /api/v1/calc/."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from rest_framework import serializers

from catalog.calculators import absorption, adrienne, building, insitu, leak, road, site


@dataclass(frozen=True)
class Calculator:
    question: type[serializers.Serializer[Any]]
    answer: type[serializers.Serializer[Any]]
    compute: Callable[[dict[str, Any]], dict[str, Any]]

    def run(self, data: Any, at_most: int | None = None) -> Any:
        """Answer one object, or a list of them. Bad input raises the API's ValidationError."""
        if isinstance(data, list):
            questions = serializers.ListSerializer[Any](
                child=self.question(), data=data, max_length=at_most
            )
            questions.is_valid(raise_exception=True)
            return [self.answer(self.compute(each)).data for each in questions.validated_data]
        question = self.question(data=data)
        question.is_valid(raise_exception=True)
        return self.answer(self.compute(question.validated_data)).data


CALCULATORS = {
    "leak": Calculator(leak.LeakSerializer, leak.LeakResultSerializer, leak.compute),
    "insitu": Calculator(insitu.InsituSerializer, insitu.InsituResultSerializer, insitu.compute),
    "adrienne": Calculator(
        adrienne.AdrienneSerializer, adrienne.AdrienneResultSerializer, adrienne.compute
    ),
    "road": Calculator(road.RoadSerializer, road.RoadResultSerializer, road.emit),
    "site": Calculator(site.SiteSerializer, site.SiteResultSerializer, site.receive),
    "screening": Calculator(road.ScreeningSerializer, road.ScreeningResultSerializer, road.screen),
    "absorption": Calculator(
        absorption.AbsorptionSerializer, absorption.AbsorptionResultSerializer, absorption.compute
    ),
    "window": Calculator(
        building.WindowSerializer, building.WindowResultSerializer, building.open_window
    ),
    "facade": Calculator(
        building.FacadeSerializer, building.FacadeResultSerializer, building.check_facade
    ),
}
