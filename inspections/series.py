"""Every write to a series of measurements, and which of a barrier's readings count."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from django.db import transaction
from django.utils import timezone

from inspections.models import Measurement, Reading, Recording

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
            if is_repeat(reading, other) and not other.has_lapsed:
                return other
        reading.save()
        for recording in recordings:
            recording.reading = reading
            recording.save()
    return reading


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
    spans = ((each, each.span_m) for each in standing)
    return next((each for each, span in spans if span and span[0] <= station_m <= span[1]), None)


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
