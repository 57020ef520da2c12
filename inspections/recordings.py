"""The files that are kept with a reading."""

from typing import Any

from django.db.models import Prefetch
from django.http import HttpResponse
from django.utils.http import content_disposition_header

from inspections.models import Recording


def listed() -> "Prefetch[Any]":
    """A reading's recordings without their content."""
    return Prefetch("recordings", Recording.objects.defer("content"))


def download(recording: Recording) -> HttpResponse:
    """Always as an attachment, so that no browser runs what a user has uploaded."""
    headers = {"Content-Disposition": content_disposition_header(True, recording.name)}
    return HttpResponse(bytes(recording.content), "application/octet-stream", headers=headers)
