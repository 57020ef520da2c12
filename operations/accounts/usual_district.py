from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from inspections import districts


def district_field(stored: str) -> forms.ChoiceField:
    """Offers the barriers' districts, and the stored one even if no barrier has it now."""
    return forms.ChoiceField(
        label=_("Usual district"),
        help_text=_("Pages open with this district. One click there shows all."),
        choices=[("", _("All districts")), *districts.choices(stored)],
        required=False,
        initial=stored,
    )


def choose(request: HttpRequest) -> HttpResponse:
    user: Any = request.user
    form = forms.Form(request.POST or None)
    form.fields["district"] = district_field(user.district)
    if form.is_valid():
        user.set_district(form.cleaned_data["district"])
        messages.success(request, _("Your usual district has been saved."))
        return redirect("priorities:overview")
    return render(request, "registration/account.html", {"form": form})
