"""The link that creates the first administrator.

It is signed with the installation's secret key and printed on the server's console, so a stranger
who finds a new installation cannot claim it. It stops working once an administrator exists.
"""

from datetime import timedelta

from django.core import signing
from django.urls import reverse

from operations.accounts.models import Role, User

_VALID_FOR = timedelta(days=1)
_SALT = "config.accounts.first_admin"  # Changing this would invalidate links already printed.


def is_needed() -> bool:
    return not User.objects.filter(role=Role.ADMIN).exists()


def link() -> str:
    return reverse("first_admin", args=[signing.dumps("", salt=_SALT)])


def accepts(key: str) -> bool:
    try:
        signing.loads(key, salt=_SALT, max_age=_VALID_FOR)
    except signing.BadSignature:
        return False
    return is_needed()
