from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import decorators, exceptions, serializers, viewsets
from rest_framework.request import Request
from rest_framework.response import Response

from core.conditional import Conditional
from core.serializers import NoUnknownFields, checked
from inspections import districts
from inspections.models import Defect
from plans import notices, progress, services, steps
from plans.models import Plan, PlanItem
from priorities.models import State


def _pins(help_text: str) -> Any:
    return serializers.SlugRelatedField(
        slug_field="uuid",
        queryset=Defect.objects.all(),
        many=True,
        required=False,
        help_text=help_text,
    )


class PlanSerializer(NoUnknownFields, serializers.ModelSerializer[Any]):
    pinned_in = _pins("UUIDs of defects that it must include.")
    pinned_out = _pins("UUIDs of defects that it must leave out.")
    created_by = serializers.CharField(source="created_by.username", read_only=True)
    approved_by = serializers.CharField(
        source="approved_by.username", read_only=True, allow_null=True
    )
    warnings = serializers.SerializerMethodField()

    class Meta:
        model = Plan
        read_only_fields = [
            "status",
            "figures",
            "created_at",
            "approved_at",
            "withdrawn_at",
            "withdrawal_reason",
        ]
        fields = [
            "uuid",
            "name",
            "budget",
            "road",
            "district",
            "aim",
            "pinned_in",
            "pinned_out",
            "warnings",
            "created_by",
            "approved_by",
            *read_only_fields,
        ]

    def validate_district(self, name: str) -> str:
        name = districts.Spellings().of(name)
        is_new = name != getattr(self.instance, "district", "")
        if is_new and (message := districts.unknown(name)):
            raise exceptions.ValidationError(message)
        return name

    def get_warnings(self, plan: Plan) -> list[str]:
        return notices.warnings(plan)

    @transaction.atomic
    def save(self, **values: Any) -> Plan:
        plan, values = self.instance or Plan(), self.validated_data | values
        pins: dict[Defect, bool | None] = {}
        if set(values.get("pinned_in", ())) & set(values.get("pinned_out", ())):
            raise exceptions.ValidationError(
                {"pinned_out": [_("A defect cannot be pinned both ways.")]}
            )
        for name, is_in in (("pinned_in", True), ("pinned_out", False)):
            if name in values:
                earlier = dict.fromkeys(getattr(plan, name) if plan.pk else ())
                pins = earlier | pins | dict.fromkeys(values.pop(name), is_in)
        self.instance = services.save(plan, values, pins)
        return self.instance


class PlanItemSerializer(serializers.ModelSerializer[PlanItem]):
    uuid = serializers.UUIDField(source="values.uuid")
    id = serializers.CharField(source="values.reference")
    reason = serializers.CharField()
    state = serializers.ChoiceField(
        State.choices, source="defect.assessment.state", allow_null=True, help_text="As it is now."
    )

    class Meta:
        model = PlanItem
        fields = [
            "uuid",
            "id",
            "barrier",
            "address",
            "lat",
            "lon",
            "priority",
            "impact",
            "site_impact",
            "annoyed",
            "sleep_disturbed",
            "site_status",
            "reason",
            "cost",
            "cost_basis",
            "values",
            "state",
            "is_binding",
            "release_reason",
        ]


class AdvanceSerializer(NoUnknownFields):
    to = serializers.ChoiceField(services.ADVANCES)
    barrier = serializers.CharField(default="", allow_blank=True, help_text="By default all.")
    on = serializers.DateField(
        default=None, allow_null=True, help_text="The day of a repair. By default today."
    )


class WithdrawalSerializer(NoUnknownFields):
    reason = serializers.CharField(max_length=500)
    cancel_orders = serializers.BooleanField(
        default=False, help_text="Otherwise ordered defects stay ordered."
    )


class TakingOutSerializer(NoUnknownFields):
    defect = serializers.SlugRelatedField[Defect](slug_field="uuid", queryset=Defect.objects.all())
    reason = serializers.CharField(max_length=500)


class UndoneSerializer(serializers.Serializer[Any]):
    left = serializers.ListField(
        child=serializers.CharField(), help_text="The ids of defects that have changed since."
    )


class ProgressSerializer(serializers.Serializer[Any]):
    states = serializers.DictField(child=serializers.IntegerField())
    repaired_shares = serializers.FloatField()
    impact_now = serializers.FloatField()
    repaired_site_shares = serializers.DictField(
        child=serializers.FloatField(), help_text="By site figure. Empty if the plan has none."
    )


class PlanViewSet(Conditional, viewsets.ModelViewSet[Any]):
    """Budget plans. Creating or changing one computes it: ask until its status is `draft`."""

    queryset = Plan.objects.select_related("created_by", "approved_by").defer("basis")
    serializer_class = PlanSerializer
    filterset_fields = ["district"]
    lookup_field = "uuid"

    def perform_create(self, serializer: Any) -> None:
        serializer.save(created_by=self.request.user)

    def perform_destroy(self, plan: Plan) -> None:
        services.delete(plan)

    def handle_exception(self, error: Exception) -> Response:
        if isinstance(error, services.PlanError):
            error = exceptions.APIException(str(error), error.code)
            error.status_code = 409
        return super().handle_exception(error)

    @extend_schema(responses=PlanItemSerializer(many=True))
    @decorators.action(detail=True)
    def items(self, request: Request, uuid: str) -> Response:
        """The chosen repairs, with the figures that the plan rested on."""
        rows = self.get_object().items.select_related("defect__assessment").order_by("pk")
        return self.get_paginated_response(
            PlanItemSerializer(self.paginate_queryset(rows), many=True).data
        )

    @extend_schema(request=None)
    @decorators.action(["post"], detail=True)
    def approve(self, request: Request, uuid: str) -> Response:
        """Freeze the plan, and mark its defects as planned."""
        services.approve(self.get_object(), request.user)
        return self.retrieve(request)

    @extend_schema(request=AdvanceSerializer, responses=ProgressSerializer)
    @decorators.action(["post"], detail=True)
    def advance(self, request: Request, uuid: str) -> Response:
        """Mark an approved plan's defects as ordered, repaired or verified."""
        given = checked(AdvanceSerializer, request.data)
        steps.advance(
            self.get_object(), given["to"], given["barrier"], given["on"], user=request.user
        )
        return Response(ProgressSerializer(progress.of(self.get_object())).data)

    @extend_schema(request=None, responses=UndoneSerializer)
    @decorators.action(["post"], detail=True)
    def undo(self, request: Request, uuid: str) -> Response:
        """Take the latest `advance` back."""
        return Response({"left": steps.undo(self.get_object())})

    @extend_schema(request=WithdrawalSerializer)
    @decorators.action(["post"], detail=True)
    def withdraw(self, request: Request, uuid: str) -> Response:
        """End an approved plan. Its figures and documents stay, and its defects are free again."""
        services.withdraw(
            self.get_object(), request.user, **checked(WithdrawalSerializer, request.data)
        )
        return self.retrieve(request)

    @extend_schema(request=TakingOutSerializer)
    @decorators.action(["post"], detail=True, url_path="take-out")
    def take_out(self, request: Request, uuid: str) -> Response:
        """Free one defect of an approved plan for other plans."""
        services.take_out(self.get_object(), **checked(TakingOutSerializer, request.data))
        return self.retrieve(request)

    @extend_schema(responses=ProgressSerializer)
    @decorators.action(detail=True)
    def progress(self, request: Request, uuid: str) -> Response:
        """The states of the plan's defects now."""
        return Response(ProgressSerializer(progress.of(self.get_object())).data)
