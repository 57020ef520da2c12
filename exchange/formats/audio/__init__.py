"""Impulse responses from WAV or text files."""

from exchange.formats.audio.sets import in_order, read_set
from exchange.formats.audio.sound import Sound, Upload

__all__ = ["Sound", "Upload", "in_order", "read_set"]
