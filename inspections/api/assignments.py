from typing import Any

from django.contrib.auth import get_user_model
from django.utils.translation import gettext_lazy as _
from rest_framework import exceptions, serializers, viewsets

from core.conditional import Conditional
from core.serializers import NoUnknownFields
from inspections import assigning, services
from inspections.api.fields import BarrierField
from inspections.filters import AssignmentFilter
from inspections.models import Assignment, Barrier


class _RefusedError(exceptions.APIException):
    status_code = 409
    default_code = "assignment_conflict"


class _InspectorField(serializers.SlugRelatedField[Any]):
    default_error_messages = {"does_not_exist": _('No user has the name "{value}".')}

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(slug_field="username", queryset=get_user_model().objects.all(), **kwargs)

    def to_internal_value(self, data: Any) -> Any:
        return super().to_internal_value(serializers.CharField().run_validation(data))


class AssignmentSerializer(NoUnknownFields, serializers.ModelSerializer[Assignment]):
    barrier = BarrierField()
    inspector = _InspectorField()
    assigned_by = serializers.CharField(
        source="assigned_by.username", read_only=True, allow_null=True
    )
    state = serializers.ChoiceField(Assignment.State.choices, read_only=True)
    front_seen_on = serializers.DateField(read_only=True, allow_null=True)
    back_seen_on = serializers.DateField(read_only=True, allow_null=True)
    done_on = serializers.DateField(read_only=True, allow_null=True)

    class Meta:
        model = Assignment
        fields = [
            "uuid",
            "barrier",
            "kind",
            "inspector",
            "due_on",
            "note",
            "assigned_by",
            "assigned_on",
            "state",
            "front_seen_on",
            "back_seen_on",
            "done_on",
        ]

    def validate_barrier(self, barrier: Barrier) -> Barrier:
        if self.instance and self.instance.barrier != barrier:
            raise serializers.ValidationError(_("An assignment cannot move to another barrier."))
        return barrier

    def create(self, validated_data: dict[str, Any]) -> Assignment:
        kinds = {validated_data.pop("barrier").pk: validated_data.pop("kind")}
        return _the_one(assigning.assign(kinds, validated_data, self.context["request"].user))

    def update(self, instance: Assignment, validated_data: dict[str, Any]) -> Assignment:
        # An overdue assignment may keep its date while something else is changed.
        changed = services.differences(instance, validated_data)
        values = {name: validated_data[name] for name in changed}
        return _the_one(assigning.change({instance.pk: assigning.stamp(instance)}, values))


class AssignmentViewSet(Conditional, viewsets.ModelViewSet[Any]):
    """Inspections that an engineer has asked for. An inspector gets their own.

    Sending the same one again makes no second. It is 409 if the barrier has another open one, and
    for changing or deleting one that is done.
    """

    queryset = Assignment.objects.select_related("barrier", "inspector", "assigned_by")
    serializer_class = AssignmentSerializer
    filterset_class = AssignmentFilter
    lookup_field = "uuid"

    def get_queryset(self) -> Any:
        rows: Any = super().get_queryset()
        return rows.visible_to(self.request.user).with_progress()

    def perform_destroy(self, assignment: Assignment) -> None:
        _raise_refusal(assigning.withdraw({assignment.pk: assigning.stamp(assignment)}))


def _raise_refusal(result: assigning.Result) -> None:
    for reference, cause in result.left:
        raise _RefusedError(f"{reference}: {cause}")


def _the_one(result: assigning.Result) -> Assignment:
    _raise_refusal(result)
    if not result.settled:  # It was deleted during the request.
        raise exceptions.NotFound
    return Assignment.objects.with_progress().get(pk=result.settled[0].pk)
