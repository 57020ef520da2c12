from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from catalog.calculators import absorption
from catalog.radii import families, what_if
from catalog.radii.forms import AbsorberForm, FamilyForm, LeakForm
from core import documents
from core.limits import shown
from exchange.documents import Document, Facts, Text


def radii(request: HttpRequest) -> HttpResponse:
    form = _filled(FamilyForm, request)
    if not form.is_valid():
        return _page(request, _("Catalogue of influence radii"), form)
    if request.GET.get("print") == "booklet":
        return documents.as_pdf(families.booklet(form.cleaned_data["length_m"] or 4))
    document = families.page(form.family, form.cleaned_data["house_m"])
    return _page(request, document.title, form, document, has_booklet=True)


def leak(request: HttpRequest) -> HttpResponse:
    form = _filled(LeakForm, request)
    return _page(
        request, _("What if?"), form, what_if.page(form.cleaned_data) if form.is_valid() else None
    )


def absorber(request: HttpRequest) -> HttpResponse:
    form, title = _filled(AbsorberForm, request), _("Absorption and reflection")
    if not form.is_valid():
        return _page(request, title, form)
    intact, damaged = (
        absorption.compute(form.cleaned_data | more) for more in ({"lost_share": 0}, {})
    )
    coefficients = {"alpha_normal": _("α, head-on"), "alpha_diffuse": _("α, from all directions")}
    facts = [
        *((label, shown(intact[name])) for name, label in coefficients.items() if name in intact),
        (_("Absorption DLα (dB)"), shown(intact["dl_alpha_db"], 1)),
        (_("Group of ZTV-Lsw"), intact["absorption_group"]),
        (_("Intact"), absorption.described(intact)),
        (_("Damaged"), absorption.described(damaged)),
    ]
    return _page(
        request, title, form, Document(title, [Facts(facts), *map(Text, damaged["warnings"])])
    )


def _filled(form: Any, request: HttpRequest) -> Any:
    return form(request.GET or form.EXAMPLE)


def _page(
    request: HttpRequest, title: str, form: Any, document: Document | None = None, **more: Any
) -> HttpResponse:
    if document and "print" in request.GET:
        return documents.as_pdf(document)
    return render(
        request, "catalog/tool.html", {"title": title, "form": form, "document": document, **more}
    )
