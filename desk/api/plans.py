from django.http import HttpResponse
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import decorators
from rest_framework.request import Request

from desk.views import plan_documents
from plans import api

_PDF = {(200, "application/pdf"): bytes}


# The plans' endpoints with their PDFs. A docstring here would replace theirs in the schema.
class PlanViewSet(api.PlanViewSet):
    @extend_schema(responses=_PDF)
    @decorators.action(detail=True)
    def pdf(self, request: Request, uuid: str) -> HttpResponse:
        return plan_documents.plan_pdf(self.get_object())

    @extend_schema(responses=_PDF, parameters=[OpenApiParameter("barrier", required=True)])
    @decorators.action(detail=True, url_path="work-order")
    def work_order(self, request: Request, uuid: str) -> HttpResponse:
        return plan_documents.work_order_pdf(self.get_object(), request.GET.get("barrier", ""))
