"""If-Match for the API's writable resources. Django's middleware answers If-None-Match."""

import hashlib
from typing import Any

from django.db import transaction
from django.http import Http404
from django.utils.cache import parse_etags  # type: ignore[attr-defined]
from django.utils.translation import gettext_lazy as _
from rest_framework import exceptions, generics, permissions, renderers
from rest_framework.request import Request


class PreconditionFailed(exceptions.APIException):
    status_code = 412
    default_code = "precondition_failed"
    default_detail = _("This has changed since you read it. Read it again.")


class Conditional(generics.GenericAPIView[Any]):
    """The ETag is a hash of the representation. The row stays locked from check to write."""

    matched: Any = None

    def dispatch(self, request: Any, *args: Any, **kwargs: Any) -> Any:
        if request.method in permissions.SAFE_METHODS or "If-Match" not in request.headers:
            return super().dispatch(request, *args, **kwargs)
        with transaction.atomic():
            return super().dispatch(request, *args, **kwargs)

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        header = request.headers.get("If-Match")
        if header is None or request.method in permissions.SAFE_METHODS or not kwargs:
            return
        try:
            found = self.get_object()
        except Http404:
            raise PreconditionFailed from None
        type(found).objects.select_for_update().filter(pk=found.pk).first()
        self.matched = self.get_object()
        # Compression marks an ETag as weak, and clients send back what they were given.
        offered = {etag.removeprefix("W/") for etag in parse_etags(header)}
        if not offered & {"*", _etag(self.get_serializer(self.matched).data)}:
            raise PreconditionFailed

    def finalize_response(self, request: Request, response: Any, *args: Any, **kwargs: Any) -> Any:
        if response.status_code in (200, 201) and getattr(response, "data", None) is not None:
            response["ETag"] = _etag(response.data)
        return super().finalize_response(request, response, *args, **kwargs)


def _etag(data: Any) -> str:
    return f'"{hashlib.sha256(renderers.JSONRenderer().render(data)).hexdigest()[:32]}"'
