"""The content of one reading's page."""

from collections.abc import Iterator

from django.core.exceptions import ValidationError
from django.utils.formats import date_format
from django.utils.timezone import localdate
from django.utils.translation import gettext as _

from acoustics.adrienne import Analysis
from acoustics.bands import NOMINAL_HZ
from catalog import spectrum
from catalog.calculators import absorption
from core.limits import shown
from desk.measuring import analysing, figures, summaries, wording
from exchange.documents import Block, Column, Facts, Heading, Link, Table, Text
from inspections.models import Measurement, Reading, Recording
from priorities.levels.road import faces_of

Run = Recording.Run


def counts(reading: Reading) -> bool:
    if reading.defect:
        return reading == Measurement.newest_reading(reading.defect)
    return any(reading == measured for *_face, measured in faces_of(reading.barrier))  # type: ignore[arg-type]


def of(reading: Reading) -> tuple[list[str], list[Block]]:
    """Its warnings, and the rest."""
    if reading.defect:
        warnings, result = summaries.of_leak(reading.defect, reading)
    else:
        warnings, result = wording.warnings(reading), []
        if reading.levels_db:
            title = "−10 lg RI (dB)" if reading.is_reflection else _("Sound insulation index (dB)")
            result.append(spectrum.chart(title, {title: reading.levels_db}))
    analyses = {}
    try:
        analyses = analysing.analyse_again(reading) if reading.analysis else {}
    except ValidationError as error:  # A later version may be stricter than the one that took them.
        warnings += error.messages
    return warnings, [
        Facts(list(_facts(reading, analyses.get(Run.AT_WALL)))),
        *result,
        *_responses(reading, analyses),
        *_bands(reading, analyses.get(Run.AT_WALL)),
        *_files(reading),
    ]


def _facts(reading: Reading, analysis: Analysis | None) -> Iterator[tuple[str, str]]:
    yield wording.quantity(reading), wording.level(reading.rating_db)
    if analysis and not reading.is_reflection:
        name, levels_db = (
            (_("DL_SI, centre"), analysis.centre_db)
            if reading.microphone == "mean"
            else (_("DL_SI, mean of nine"), analysis.mean_db)
        )
        yield name, wording.level(analysis.rating_db(levels_db))
    if reading.uncertainty_db:
        yield _("Uncertainty"), wording.level(reading.uncertainty_db)
    if reading.is_reflection:
        given = {"dl_ri_db": reading.rating_db, "uncertainty_db": reading.uncertainty_db or 0}
        yield _("As measured"), absorption.described(absorption.compute(given))
        if (rating_db := reading.wall.dl_alpha_db) is not None:
            yield (
                _("From DLα"),
                absorption.described(absorption.compute({"dl_alpha_db": rating_db})),
            )
    if reading.levels_db:
        yield _("Reliable bands"), f"{reading.lowest_band_hz}–{NOMINAL_HZ[-1]} Hz"
    if status := summaries.standing(reading, [reading] * counts(reading)):
        yield _("Status"), status
    if reading.entered_at:
        entered = (date_format(localdate(reading.entered_at)), reading.entered_by)
        yield _("Entered"), ", ".join(str(each) for each in entered if each)
    if reading.note:
        yield _("Note"), reading.note


def _responses(reading: Reading, analyses: dict[str, Analysis]) -> Iterator[Block]:
    if not analyses:
        return
    yield Heading(_("Impulse responses"))
    text = _(
        "Sampled at %(rate)s Hz, %(top)s m below the top edge. The window is %(length)s ms long. "
        "Time counts from the arrival, and each response is scaled to its own peak."
    )
    values = {
        "rate": shown(reading.analysis["sample_rate_hz"]),
        "top": shown(reading.analysis["below_top_m"]),
        "length": shown(analyses[Run.AT_WALL].window.length_ms, 1),
    }
    yield Text(text % values, is_small=True)
    for run, analysis in analyses.items():
        name = _("At the wall, less the direct sound") if reading.is_reflection else Run(run).label
        yield figures.responses(analysis, str(name))


def _bands(reading: Reading, analysis: Analysis | None) -> Iterator[Block]:
    if not reading.levels_db:
        return
    if reading.is_reflection:
        columns = {"RI": [shown(10 ** (-each / 10), 2) for each in reading.levels_db]}
    else:
        levels = {"SI": reading.levels_db}
        if analysis:
            levels = {_("SI, mean of nine"): analysis.mean_db, _("SI, centre"): analysis.centre_db}
        if reading.intact_db and not reading.analysis.get("intact_assumed"):
            levels[_("Intact")] = reading.intact_db
        columns = {name: list(map(wording.level, each)) for name, each in levels.items()}
    doubts = reading.analysis.get("doubts", {}).get(Run.AT_WALL, [])
    noisy_hz = dict(doubts).get("noise", [])

    def remark(hz: int) -> str:
        if hz < reading.lowest_band_hz:
            return _("Not reliable")
        return _("Near the noise") if hz in noisy_hz else ""

    yield Heading(_("By band"))
    titles = (_("Frequency (Hz)"), *columns)
    yield Table(
        [*(Column(each, is_number=True) for each in titles), Column(_("Note"))],
        [
            [str(hz), *cells, remark(hz)]
            for hz, *cells in zip(NOMINAL_HZ, *columns.values(), strict=True)
        ],
    )


def _files(reading: Reading) -> Iterator[Block]:
    rows: list[list[str | Link]] = []
    for run in Run:
        files = [each for each in reading.recordings.all() if each.run == run]
        for number, file in enumerate(files, 1):
            microphones = {1: "1–9", 9: str(number)}.get(len(files), "–")
            rows.append([str(run.label), microphones, Link(file.name, file.get_absolute_url())])
    if rows:
        yield Heading(_("Recordings"))
        yield Table([Column(_("Place")), Column(_("Microphone")), Column(_("File"))], rows)
