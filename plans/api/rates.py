from typing import Any

from rest_framework import generics, mixins, serializers, viewsets

from core.conditional import Conditional
from core.serializers import NoUnknownFields
from plans.models import PlanningSettings, Rate


class RateSerializer(NoUnknownFields, serializers.ModelSerializer[Any]):
    class Meta:
        model = Rate
        fields = ["code", "amount", "unit", "is_placeholder"]


class PlanningSettingsSerializer(NoUnknownFields, serializers.ModelSerializer[Any]):
    class Meta:
        model = PlanningSettings
        fields = [
            "setup_cost",
            "setup_is_placeholder",
            "currency",
            "inspection_years",
            "main_inspection_years",
        ]


class RateViewSet(Conditional, mixins.UpdateModelMixin, viewsets.ReadOnlyModelViewSet[Any]):
    """Unit rates, by acoustic type or MARCOCCI code. Giving an amount ends a placeholder."""

    queryset = Rate.objects.all()
    serializer_class = RateSerializer

    def perform_update(self, serializer: Any) -> None:
        if "amount" in serializer.validated_data:
            serializer.validated_data["is_placeholder"] = False
        serializer.save()


class PlanningSettingsView(Conditional, generics.RetrieveUpdateAPIView[Any]):
    """The set-up cost for each barrier, the currency, and the years between inspections."""

    queryset = PlanningSettings.objects.all()
    serializer_class = PlanningSettingsSerializer

    def perform_update(self, serializer: Any) -> None:
        if "setup_cost" in serializer.validated_data:
            serializer.validated_data["setup_is_placeholder"] = False
        serializer.save()
