from django.urls import URLPattern, path
from drf_spectacular.utils import extend_schema
from rest_framework import permissions, views, viewsets
from rest_framework.request import Request
from rest_framework.response import Response

from catalog import serializers
from catalog.calculators import CALCULATORS, Calculator
from catalog.models import DamageCode, DamageType, Material

_MAX_QUESTIONS = 1000


class DamageCodeViewSet(viewsets.ReadOnlyModelViewSet[DamageCode]):
    """The 42 MARCOCCI codes."""

    queryset = DamageCode.objects.select_related("component")
    serializer_class = serializers.DamageCodeSerializer


class DamageTypeViewSet(viewsets.ReadOnlyModelViewSet[DamageType]):
    """The 20 acoustic damage types."""

    queryset = DamageType.objects.prefetch_related("materials")
    serializer_class = serializers.DamageTypeSerializer


class MaterialViewSet(viewsets.ReadOnlyModelViewSet[Material]):
    """Wall materials, with the thickness assumed for each."""

    queryset = Material.objects.all()
    serializer_class = serializers.MaterialSerializer


def _calculator_url(name: str, calculator: Calculator) -> URLPattern:
    class CalculatorView(views.APIView):
        """Answers one object, or a list of up to 1,000 with a list. Nothing is stored."""

        permission_classes = [permissions.IsAuthenticated]

        @extend_schema(request=calculator.question, responses=calculator.answer)
        def post(self, request: Request) -> Response:
            return Response(calculator.run(request.data, at_most=_MAX_QUESTIONS))

    return path(f"calc/{name}/", CalculatorView.as_view(), name=f"calc-{name}")


calculator_urls = [_calculator_url(*each) for each in CALCULATORS.items()]
