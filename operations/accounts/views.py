from typing import Any

from django.conf import settings
from django.contrib import auth
from django.contrib.auth import forms
from django.contrib.auth import views as auth_views
from django.contrib.auth.decorators import login_not_required
from django.contrib.messages.views import SuccessMessageMixin
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse_lazy
from django.utils.decorators import method_decorator
from django.utils.translation import gettext_lazy as _
from django.views import View
from django.views.decorators.debug import sensitive_post_parameters

from inspections.tablet import identity
from operations.accounts import first_admin
from operations.accounts.models import Role, User


class _TellsTheTablet(View):
    def dispatch(self, request: HttpRequest, *args: Any, **kwargs: Any) -> Any:
        before = request.user.pk
        response = super().dispatch(request, *args, **kwargs)
        if request.user.pk != before:
            identity.remember(response, request.user)
        return response


@method_decorator(login_not_required, name="dispatch")
class LoginView(_TellsTheTablet, auth_views.LoginView):
    redirect_authenticated_user = True


class LogoutView(_TellsTheTablet, auth_views.LogoutView):
    pass


class FirstAdminForm(forms.UserCreationForm[User]):
    class Meta:
        model = User
        fields = ["username"]


@login_not_required
@sensitive_post_parameters()
@transaction.atomic
def create_first_admin(request: HttpRequest, key: str) -> HttpResponse:
    if not first_admin.accepts(key):
        return render(request, "registration/first_admin.html", status=410)
    form = FirstAdminForm(request.POST or None, instance=User(role=Role.ADMIN))
    if form.is_valid():
        auth.login(request, form.save(), backend=settings.LOGIN_BACKEND)
        return redirect("priorities:list")
    return render(request, "registration/first_admin.html", {"form": form})


class PasswordChangeView(SuccessMessageMixin, auth_views.PasswordChangeView):  # type: ignore[type-arg]
    template_name = "registration/password.html"
    success_url = reverse_lazy("priorities:list")
    success_message = _("Your password has been changed.")
