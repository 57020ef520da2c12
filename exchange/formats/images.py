"""Photos: whatever arrives becomes an upright JPEG of a sensible size."""

import io
import math
import struct
import warnings
from collections.abc import Mapping
from contextlib import suppress
from datetime import datetime
from typing import Any, NamedTuple

from PIL import Image, ImageOps
from PIL.ExifTags import GPS, IFD, Base

from exchange import limits

_LONGEST_SIDE = 2560
_FORMATS = ("JPEG", "PNG", "WEBP")


class UnreadableImageError(ValueError):
    pass


class Shot(NamedTuple):
    """When and where a picture was taken. Many cameras give the time without its zone."""

    taken_at: datetime | None = None
    lat: float | None = None
    lon: float | None = None
    accuracy_m: float | None = None


def as_jpeg(data: bytes, longest_side: int = _LONGEST_SIDE) -> bytes:
    """A JPEG that needs no change is returned as it is. Otherwise its metadata is dropped."""
    try:
        with warnings.catch_warnings(action="ignore"):
            image = Image.open(io.BytesIO(data), formats=_FORMATS)
            if image.width * image.height > limits.PHOTO_PIXELS:
                raise UnreadableImageError
            fits = image.format == "JPEG" and max(image.size) <= longest_side
            image.thumbnail((longest_side, longest_side))
            image.load()
            if fits and not image.getexif():
                return data
            upright = ImageOps.exif_transpose(image).convert("RGBA")
    except (OSError, SyntaxError, ValueError, Image.DecompressionBombError):
        raise UnreadableImageError from None
    result = io.BytesIO()
    on_white = Image.alpha_composite(Image.new("RGBA", upright.size, "white"), upright)
    on_white.convert("RGB").save(result, "JPEG", quality=85)
    return result.getvalue()


def read_shot(data: bytes) -> Shot:
    """What the EXIF data says. A part that is missing or damaged is left out."""
    try:
        with warnings.catch_warnings(action="ignore"):
            exif = Image.open(io.BytesIO(data), formats=_FORMATS).getexif()
            camera, gps = exif.get_ifd(IFD.Exif), exif.get_ifd(IFD.GPSInfo)
    except (OSError, SyntaxError, ValueError, struct.error, Image.DecompressionBombError):
        return Shot()
    lat = _degrees(gps.get(GPS.GPSLatitude), gps.get(GPS.GPSLatitudeRef), "NS")
    lon = _degrees(gps.get(GPS.GPSLongitude), gps.get(GPS.GPSLongitudeRef), "EW")
    # A camera without a fix may write zeros.
    if not (abs(lat) <= 90 and abs(lon) <= 180) or lat == lon == 0:
        return Shot(_time(camera))
    accuracy_m = _number(gps.get(GPS.GPSHPositioningError))
    return Shot(_time(camera), lat, lon, accuracy_m if 0 < accuracy_m < 1e7 else None)


def _time(camera: Mapping[int, Any]) -> datetime | None:
    time, zone = (
        str(camera.get(tag, "")).strip("\0 ")
        for tag in (Base.DateTimeOriginal, Base.OffsetTimeOriginal)
    )
    for text in (time + zone, time):
        with suppress(ValueError):
            return datetime.fromisoformat(text.replace(":", "-", 2))
    return None


def _degrees(parts: Any, side: Any, sides: str) -> float:
    """From degrees, minutes and seconds, or NaN. The second of `sides` is the negative one."""
    if not isinstance(parts, tuple) or side not in tuple(sides):
        return math.nan
    degrees = sum(_number(part) / 60.0**power for power, part in enumerate(parts[:3]))
    return degrees if side == sides[0] else -degrees


def _number(value: Any) -> float:
    try:
        return float(value)
    except (TypeError, ValueError, ZeroDivisionError):
        return math.nan
