from typing import Any

from rest_framework import exceptions, negotiation


class Lenient(negotiation.DefaultContentNegotiation):
    """Some endpoints give a PDF or a photo, and a client that asks for that must not get a 406."""

    def select_renderer(self, request: Any, renderers: Any, format_suffix: Any = None) -> Any:
        try:
            return super().select_renderer(request, renderers, format_suffix)
        except exceptions.NotAcceptable:
            return renderers[0], renderers[0].media_type
