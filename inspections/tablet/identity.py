"""Tells the app, even offline, who logged in last on this browser.

Otherwise it would go on recording for the previous user. The cookie proves nothing to the server.
"""

import json
from typing import Any
from urllib.parse import quote

from django.conf import settings
from django.http import HttpResponseBase

_AGE_S = 365 * 24 * 3600


def describe(user: Any) -> dict[str, Any] | None:
    if not user.has_perm("inspections.add_defect"):
        return None
    return {"key": user.pk, "name": user.get_full_name() or user.username}


def remember(response: HttpResponseBase, user: Any) -> None:
    response.set_cookie(
        "tablet_user",
        quote(json.dumps(describe(user)), safe=""),
        max_age=_AGE_S,
        samesite="Lax",
        secure=settings.SESSION_COOKIE_SECURE,
    )
