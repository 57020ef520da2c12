"""The page on which people manage their API tokens. An administrator manages everyone's."""

from datetime import timedelta
from typing import Any

from django import forms
from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from operations.accounts.models import Token, User


class TokenForm(forms.Form):
    label = forms.CharField(label=_("Purpose"), max_length=100)
    user = forms.ModelChoiceField(User.objects.none(), label=_("Acts as"), empty_label=None)
    days = forms.IntegerField(
        label=_("Days until it expires"),
        help_text=_("Leave it empty for a token that does not expire."),
        min_value=1,
        max_value=3650,
        required=False,
        initial=365,
    )

    def __init__(self, data: Any, owners: QuerySet[User], initial: dict[str, Any]) -> None:
        super().__init__(data, initial=initial)
        self.fields["user"].queryset = owners.filter(is_active=True)  # type: ignore[attr-defined]


@never_cache
def token_list(request: HttpRequest) -> HttpResponse:
    owners, secret = _owners(request), None
    form = TokenForm(request.POST or None, owners, {"user": request.user.pk})
    if form.is_valid():
        given = form.cleaned_data
        expires_at = timezone.now() + timedelta(days=given["days"]) if given["days"] else None
        secret = Token.objects.issue(given["user"], given["label"], expires_at)
        form = TokenForm(None, owners, {"user": request.user.pk})
    tokens = Token.objects.filter(user__in=owners).select_related("user").order_by("-pk")
    context = {
        "form": form,
        "tokens": tokens,
        "secret": secret,
        "ogc": request.build_absolute_uri("/ogc/"),
    }
    return render(request, "registration/tokens.html", context)


@require_POST
def revoke(request: HttpRequest, key: int) -> HttpResponse:
    token = get_object_or_404(Token, pk=key, user__in=_owners(request))
    token.revoked_at = token.revoked_at or timezone.now()
    token.save()
    messages.success(request, _("The token has been revoked."))
    return redirect("tokens")


def _owners(request: HttpRequest) -> QuerySet[User]:
    users = User.objects.order_by("username")
    return (
        users if request.user.is_superuser else users.filter(username=request.user.get_username())
    )
