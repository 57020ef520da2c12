"""Storing photos in the data folder. The file is on disk before the database says that it is."""

import hashlib
import os
from datetime import timedelta
from typing import Any
from uuid import UUID, uuid5

from django.core.exceptions import ValidationError
from django.db import transaction
from django.http import Http404, HttpResponse
from django.utils import timezone
from django.utils.cache import patch_cache_control
from django.utils.translation import gettext as _

from exchange import limits
from exchange.formats import images
from inspections.models import Defect, Inspection, Photo

_SMALL_PX = 400
# A camera whose clock was never set begins in 2000 or earlier.
_FIRST_YEAR = 2001


def announce(uuid: UUID, defect: Defect, inspection: Inspection | None) -> Photo:
    defaults = {"defect": defect, "inspection": inspection}
    return Photo.objects.select_for_update().get_or_create(uuid=uuid, defaults=defaults)[0]


@transaction.atomic
def store(
    uuid: UUID,
    data: bytes,
    defect: Defect,
    inspection: Inspection | None = None,
    shot: images.Shot | None = None,
) -> Photo:
    """If the UUID is another picture's, both are kept, and the result has a UUID of its own.

    Without a `shot`, time and place come from the picture's EXIF data.
    """
    photo, digest = announce(uuid, defect, inspection), hashlib.sha256(data).hexdigest()
    if photo.digest not in ("", digest) or photo.defect != defect:
        return store(uuid5(uuid, digest), data, defect, inspection, shot)
    if photo.is_missing:
        _write(photo, _as_jpeg(data))
        _note_shot(photo, shot or images.read_shot(data))
        photo.digest = digest
        photo.save()
    return photo


def jpeg_response(photo: Photo, small: bool = False) -> HttpResponse:
    if photo.is_missing:
        raise Http404
    data = photo.path.read_bytes()
    response = HttpResponse(images.as_jpeg(data, _SMALL_PX) if small else data, "image/jpeg")
    patch_cache_control(response, private=True, max_age=3600)
    return response


def on_delete(instance: Photo, **kwargs: Any) -> None:
    path = instance.path
    transaction.on_commit(lambda: path.unlink(missing_ok=True), robust=True)


def _as_jpeg(data: bytes) -> bytes:
    try:
        return images.as_jpeg(data)
    except images.UnreadableImageError:
        message = _("This is no complete JPEG, PNG or WebP picture of up to %(count)s megapixels.")
        raise ValidationError({"file": message % {"count": limits.PHOTO_PIXELS // 10**6}}) from None


def _note_shot(photo: Photo, shot: images.Shot) -> None:
    """A time from a clock that is plainly wrong is left out, and is no reason to refuse a photo."""
    if time := shot.taken_at:
        time = timezone.make_aware(time) if timezone.is_naive(time) else time
        if time.year >= _FIRST_YEAR and time <= timezone.now() + timedelta(days=1):
            photo.taken_at = time
    if shot.lat is not None and shot.lon is not None:
        photo.lat, photo.lon, photo.accuracy_m = shot.lat, shot.lon, shot.accuracy_m


def _write(photo: Photo, jpeg: bytes) -> None:
    photo.path.parent.mkdir(parents=True, exist_ok=True)
    draft = photo.path.with_suffix(".part")
    with draft.open("wb") as stream:
        stream.write(jpeg)
        stream.flush()
        os.fsync(stream.fileno())
    draft.replace(photo.path)
