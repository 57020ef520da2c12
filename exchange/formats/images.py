"""Photos: whatever arrives becomes an upright JPEG of a sensible size."""

import io
import warnings

from PIL import Image, ImageOps

from exchange import limits

_LONGEST_SIDE = 2560
_FORMATS = ("JPEG", "PNG", "WEBP")


class UnreadableImageError(ValueError):
    pass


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
