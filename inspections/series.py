"""Every write to a series of measurements, and which of a barrier's readings count."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any
from uuid import uuid4

from django.db import transaction
from django.utils import timezone

from inspections.models import Defect, Measurement, Reading, Recording

_CONTENT = [
    "index",
    "microphone",
    "levels_db",
    "intact_db",
    "uncertainty_db",
    "start_m",
    "end_m",
    "measured_on",
    "timber_made_on",
    "note",
]


def add(reading: Reading, recordings: Iterable[Recording] = ()) -> Reading:
    """Validate and store a new reading. A repeat, as from a second click, gives the first."""
    if reading.barrier:
        reading.line = reading.barrier.geometry
    reading.full_clean(exclude=["line"], validate_constraints=False)
    reading.basis = reading.present_basis()
    with _changing(reading):
        for other in reading.subject.readings.filter(withdrawn_at=None):
            if is_repeat(reading, other) and other.line == reading.line and not other.has_lapsed:
                return other
        reading.save()
        for recording in recordings:
            recording.reading = reading
            recording.save()
    return reading


def take_over(defect: Defect, duplicate: Defect) -> None:
    """Copy a duplicate's readings, which count if they are of an opening like this one."""
    known = list(defect.readings.all())
    for reading in duplicate.readings.filter(withdrawn_at=None).order_by("pk"):
        recordings = list(reading.recordings.all())
        reading.pk, reading.uuid, reading.defect = None, uuid4(), defect
        if any(is_repeat(reading, each) for each in known):
            continue
        with _changing(reading):
            reading.save()
            for each in recordings:
                each.pk, each.reading = None, reading
                each.save()


def is_repeat(reading: Reading, other: Reading) -> bool:
    names = ["defect_id", "barrier_id", *_CONTENT, *([] if reading.levels_db else ["rating_db"])]
    return all(getattr(reading, name) == getattr(other, name) for name in names)


def correct(reading: Reading, values: Mapping[str, Any]) -> None:
    """Store only these values, so that a colleague's change to others stays."""
    with _changing(reading):
        Reading.objects.filter(pk=reading.pk).update(**values)


def withdraw(reading: Reading) -> None:
    """It stays in the series, and the one before it counts again."""
    correct(reading, {"withdrawn_at": reading.withdrawn_at or timezone.now()})


def reinstate(reading: Reading) -> None:
    correct(reading, {"withdrawn_at": None})


def standing_reflections(readings: Iterable[Reading]) -> list[Reading]:
    """Those that may count, the newest first."""
    found = (each for each in readings if each.is_reflection and not each.withdrawn_at)
    return sorted((each for each in found if not each.has_lapsed), key=Reading.recency)[::-1]


def reflection_at(standing: Iterable[Reading], station_m: float) -> Reading | None:
    """The one of `standing_reflections` that counts at a station."""
    for each in standing:
        is_within = each.span_m and each.span_m[0] <= station_m <= each.span_m[1]
        if is_within and each.barrier and each.is_of(each.barrier.at(station_m)):
            return each
    return None


@contextmanager
def _changing(reading: Reading) -> Iterator[None]:
    """The lock puts colleagues' entries one after the other, so the newest of all counts."""
    with transaction.atomic():
        subject = type(reading.subject).objects.select_for_update().get(pk=reading.subject.pk)
        yield
        if reading.defect_id:
            Measurement.follow_series(reading.defect_id)
        elif reading.is_reflection:
            subject.announce()
