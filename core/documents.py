"""Sending a document as a page or as a PDF."""

from datetime import datetime

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.utils.formats import date_format
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from django.utils.translation import gettext as _

from exchange.documents import Document, pdf


def as_page(request: HttpRequest, document: Document, pdf_url: str) -> HttpResponse:
    return render(request, "core/document.html", {"document": document, "pdf_url": pdf_url})


def as_pdf(document: Document, as_of: datetime | None = None) -> HttpResponse:
    footer = f"Noisewall · {date_format(timezone.localtime(as_of), 'DATETIME_FORMAT')}"
    if settings.IS_DEMO:
        footer += " · " + _("Invented data")
    disposition = content_disposition_header(False, f"{slugify(document.title)[:80]}.pdf")
    headers = {"Content-Disposition": disposition}
    return HttpResponse(pdf.render(document, footer), "application/pdf", headers=headers)
