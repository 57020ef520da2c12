from uuid import UUID

from django.contrib.auth.decorators import permission_required
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse

from core import documents
from desk.reports import inspection as report
from inspections.models import Barrier, Inspection

may_read = permission_required("inspections.view_inspection", raise_exception=True)


@may_read
def inspection_list(request: HttpRequest) -> HttpResponse:
    rows = Inspection.objects.select_related("barrier", "inspector").defer("barrier__geometry")
    text = request.GET.get("q", "")
    rows = rows.filter(Barrier.matching(text, "barrier__"))
    page = Paginator(rows, 50).get_page(request.GET.get("page"))
    return render(request, "desk/inspections.html", {"page": page, "text": text})


@may_read
def inspection_report(request: HttpRequest, uuid: UUID, as_pdf: bool = False) -> HttpResponse:
    document = report.build(get_object_or_404(Inspection, uuid=uuid))
    if as_pdf:
        return documents.as_pdf(document)
    return documents.as_page(request, document, reverse("priorities:inspection_pdf", args=[uuid]))
