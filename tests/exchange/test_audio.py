import struct

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from exchange.formats.audio import Upload, in_order, read_set
from exchange.problems import InputError

CHANNELS = np.random.default_rng(0).uniform(-0.9, 0.9, (9, 40)).round(4)


def wav(channels=CHANNELS, bits=16, is_float=False, is_extensible=False, rate_hz=48_000):
    frames, kind = channels.T.ravel(), 3 if is_float else 1
    if is_float:
        data = frames.astype(f"<f{bits // 8}").tobytes()
    else:
        whole = np.minimum(np.round(frames * 2 ** (bits - 1)), 2 ** (bits - 1) - 1) + 128 * (
            bits == 8
        )
        data = b"".join(int(x).to_bytes(bits // 8, "little", signed=bits > 8) for x in whole)
    frame = len(channels) * bits // 8
    tag = 0xFFFE if is_extensible else kind
    header = struct.pack("<HHIIHH", tag, len(channels), rate_hz, rate_hz * frame, frame, bits)
    header += struct.pack("<HHIH14x", 22, bits, 0, kind) * is_extensible
    chunks = {b"fmt ": header, b"note": b"odd", b"data": data}
    body = b"".join(
        name + struct.pack("<I", len(each)) + each + bytes(len(each) % 2)
        for name, each in chunks.items()
    )
    return b"RIFF" + struct.pack("<I", len(body) + 4) + b"WAVE" + body


def text(joint=",", mark=".", step=None, heading=""):
    rows = CHANNELS.T if step is None else np.column_stack([step * np.arange(40), CHANNELS.T])
    return heading + "\n".join(
        joint.join(f"{x:.6g}".replace(".", mark) for x in row) for row in rows
    )


def read(*contents):
    files = (each if isinstance(each, bytes) else each.encode() for each in contents)
    return read_set([Upload(f"m{number}", each) for number, each in enumerate(files, 1)])


@pytest.mark.parametrize("is_extensible", [False, True])
@pytest.mark.parametrize(
    ("bits", "is_float"), [(8, 0), (16, 0), (24, 0), (32, 0), (32, 1), (64, 1)]
)
def test_every_usual_wav_gives_the_same_samples(bits, is_float, is_extensible):
    sound = read(wav(CHANNELS, bits, is_float, is_extensible, 44_100))
    assert sound.rate_hz == 44_100
    assert sound.channels == pytest.approx(CHANNELS, abs=max(2.0**-bits, 1e-7))


def test_nine_files_are_put_in_the_order_of_their_numbers():
    files = [Upload(f"Ch{4 + at}.wav", wav(CHANNELS[[at]])) for at in range(9)]
    assert read_set(in_order(files[::-1])).channels == pytest.approx(CHANNELS, abs=1e-4)


@pytest.mark.parametrize(
    ("content", "rate_hz"),
    [
        (text(), None),
        (text(heading="1,2,3,4,5,6,7,8,9\n"), None),
        (text(";", ",", 1 / 44.1, "Messung 3\nZeit [ms];" + "p;" * 9 + "\n"), 44_100),
        (text("  ", ",", 1 / 48_000), 48_000),
        (text("\t", step=1, heading="* Sample rate: 96 kHz\n").encode("utf-16"), 96_000),
    ],
    ids=["bare", "numbered", "German", "spaces", "UTF-16"],
)
def test_text_is_read_as_programs_write_it(content, rate_hz):
    sound = read(content)
    assert (sound.rate_hz, sound.channels.tolist()) == (rate_hz, CHANNELS.tolist())


FAULTS = {
    "cut off after 49 per cent": [wav()[:-365]],
    "cut off before its samples": [wav()[:30]],
    "compressed": [wav().replace(b"\x01\x00\x09\x00", b"\x55\x00\x09\x00", 1)],
    "neither a WAV nor a text": [b"fLaC\0\0\0\x22" * 9],
    "clipped: 2": [wav(np.array([[0, 0.5, 0.5], [0, 1, 1]]))],
    "not finite": [wav(CHANNELS * np.nan, 32, is_float=True)],
    "m2: its sample rate is 44100 Hz, but that of m1 is 48000": [wav(), wav(rate_hz=44_100)],
    "m2: its length is 30 samples": [wav(), wav(CHANNELS[:, :30])],
    "line 40 has 6 values": [text().rsplit(",", 3)[0]],
    'line 1: "x" is not a number': ["x," + text().partition(",")[2]],
    'line 3: "#N/A" is not a number': ["0.1\n0.2\n#N/A\n0.4"],
    "are lines missing": ["\n".join(np.delete(text(step=1 / 48).split("\n"), 20))],
    "no samples": ["Nothing was measured"],
}


@pytest.mark.parametrize("cause", FAULTS)
def test_a_faulty_file_is_refused_with_the_cause(cause):
    with pytest.raises(InputError, match=cause):
        read(*FAULTS[cause])


@given(st.sampled_from([wav(), text(step=1).encode()]), st.integers(0, 60), st.binary(max_size=8))
def test_a_damaged_file_is_read_or_refused(content, place, damage):
    try:
        sound = read(content[:place] + damage + content[place + len(damage) :])
    except InputError:
        return
    assert np.isfinite(sound.channels).all()
