from typing import Any

from django.utils.translation import gettext as _
from rest_framework import authentication, exceptions

from operations.accounts.models import Token, User


class BearerAuthentication(authentication.TokenAuthentication):
    keyword = "Bearer"

    def authenticate_credentials(self, key: str) -> tuple[User, Token]:
        token = Token.objects.find_valid(key)
        if token is None:
            raise exceptions.AuthenticationFailed(_("The token is unknown, expired or revoked."))
        return token.user, token


class TokenAsPassword(authentication.BasicAuthentication):
    """For GIS programs, which offer little but a user name and a password. The name is ignored."""

    def authenticate_credentials(self, userid: str, password: str, request: Any = None) -> Any:
        return BearerAuthentication().authenticate_credentials(password)
