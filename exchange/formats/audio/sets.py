"""The files of one run: one with all channels, or one for each microphone."""

import re
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from exchange import limits
from exchange.formats import text
from exchange.formats.audio import text_files, wav_files
from exchange.formats.audio.sound import Sound, Upload
from exchange.language import gettext as _
from exchange.problems import InputError
from exchange.records import Source

_UTF_16 = (b"\xff\xfe", b"\xfe\xff")
_LARGEST_SAMPLE = 1e30


def in_order(files: Sequence[Upload]) -> list[Upload]:
    """By the numbers in their names, since a browser sends them in any order."""

    def key(file: Upload) -> list[str]:
        return [part.zfill(20) for part in re.split(r"(\d+)", file.name.casefold())]

    return sorted(files, key=key)


def read_set(files: Sequence[Upload]) -> Sound:
    """Their channels, one after the other. Raises InputError, which names the file and cause."""
    if sum(len(each.content) for each in files) > limits.RECORDING_BYTES:
        cause = _("the recordings exceed {size} MB; the first 100 ms of each response are enough")
        raise InputError.about(files[0].name, cause.format(size=limits.RECORDING_BYTES // 2**20))
    sounds = [_read(each) for each in files]
    first = sounds[0]
    for place, (file, sound) in enumerate(zip(files, sounds, strict=True)):
        if sound.rate_hz != first.rate_hz:
            cause = _("its sample rate is {own} Hz, but that of {file} is {other} Hz")
            own, other = (f"{each.rate_hz:g}" if each.rate_hz else "?" for each in (sound, first))
        elif sound.channels.shape[1] != first.channels.shape[1]:
            cause = _("its length is {own} samples, but that of {file} is {other}")
            own, other = (str(each.channels.shape[1]) for each in (sound, first))
        elif file in files[:place]:
            cause, own, other = _("this file was chosen twice"), "", ""
        else:
            continue
        raise InputError.about(file.name, cause.format(own=own, other=other, file=files[0].name))
    return Sound(np.concatenate([each.channels for each in sounds]), first.rate_hz)


def _read(file: Upload) -> Sound:
    try:
        sound = _decode(file)
    except ValueError as error:
        raise InputError.about(file.name, str(error)) from None
    if not np.all(np.abs(sound.channels) < _LARGEST_SAMPLE):
        raise InputError.about(file.name, _("some samples are not finite numbers; export it again"))
    return sound


def _decode(file: Upload) -> Sound:
    start = file.content[:512]
    if start.startswith(wav_files.MARKS):
        return wav_files.read(file.content)
    is_wide_text = start.startswith(_UTF_16) or start[1:8:2] == bytes(4)
    if b"\0" in start and not is_wide_text:
        raise ValueError(_("this is neither a WAV nor a text file; export it as one of these"))
    return text_files.read(text.decode(file.content, Source(Path("text"), name=file.name)))
