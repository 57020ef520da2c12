from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import exceptions, serializers, views
from rest_framework.request import Request
from rest_framework.response import Response

from inspections import sync
from inspections.models import Defect, Receipt
from inspections.sync.records import RecordSerializer


class ReceiptSerializer(serializers.ModelSerializer[Receipt]):
    receipt = serializers.UUIDField(source="record")
    code = serializers.CharField(source="outcome", help_text="stored or conflict")
    detail = serializers.CharField(source="get_outcome_display")

    class Meta:
        model = Receipt
        fields = ["receipt", "code", "detail"]


class RecordView(views.APIView):
    queryset = Defect.objects.none()  # Whoever may log defects may send records.

    @extend_schema(
        request=RecordSerializer, responses=dict.fromkeys((200, 201, 409), ReceiptSerializer)
    )
    def post(self, request: Request, **kwargs: Any) -> Response:
        """Deliver one record from a tablet's outbox.

        201 if it was stored, 200 for a replay, 409 if it was kept as a conflict. Only these three
        carry a receipt; after any other answer the sender must keep the record.
        """
        try:
            receipt, is_new = sync.receive(request.data, request.user)
        except sync.WrongUserError:
            raise exceptions.PermissionDenied(
                _("Another user recorded this."), "wrong_user"
            ) from None
        status = 409 if receipt.outcome == Receipt.Outcome.CONFLICT else 201 if is_new else 200
        return Response(ReceiptSerializer(receipt).data, status=status)
