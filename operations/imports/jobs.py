"""Running uploads: each is checked as often as needed, and once more before it is stored."""

import hashlib
import json
import logging
import re
import shutil
from collections.abc import Sequence
from datetime import timedelta
from pathlib import Path
from typing import Any

import shapely
from django.core.files.uploadedfile import UploadedFile
from django.db import Error, transaction
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from core.authors import acting_as
from desk import maps
from exchange.formats.terrain.files import TerrainSource
from exchange.options import Options
from exchange.problems import InputError, Problem
from exchange.records import Source
from exchange.summary import RowReport
from operations.imports import loading, terrain
from operations.imports.models import Job, Kind

logger = logging.getLogger(__name__)

_SHAPEFILE_PARTS = (".shx", ".dbf", ".prj", ".cpg", ".sbn", ".sbx", ".qix", ".qmd", ".xml")
_KEPT = timedelta(days=7)
# Messages name the command line's option. The page has a field for each.
_FLAG = re.compile(r" \(--[^)]*\)")
_MOST_LINES = 20_000
_MOST_ROWS = 5000
_MOST_IN_A_PREVIEW = 3000


class _SupersededError(Exception):
    """This run lost its lease, and another has finished the job."""


class _UnseenError(Exception):
    """The register has changed since the preview, and the import would now do something else."""


def main_file(files: Sequence[UploadedFile]) -> UploadedFile | None:
    """The one file, or the .shp among a Shapefile's parts."""
    mains = [
        each
        for each in files
        if len(files) == 1 or not str(each.name).lower().endswith(_SHAPEFILE_PARTS)
    ]
    return mains[0] if len(mains) == 1 else None


def store(job: Job, stem: str, files: Sequence[UploadedFile]) -> str:
    """Under a name of our own. Returns the name that the user knows."""
    job.folder.mkdir(parents=True, exist_ok=True)
    for each in files:
        with _path(job, stem, str(each.name)).open("wb") as target:
            target.writelines(each.chunks())
    main = main_file(files)
    return str(main.name) if main else ""


def run_next() -> bool:
    """Returns whether there was work."""
    lease = Job.objects.filter(status__in=Job.RUNNING).claim_first()
    if not lease or (job := lease.rows().first()) is None:
        return False
    lease.rows().update(claimed_at=timezone.now())
    try:
        with lease.kept_alive(), translation.override(job.language), acting_as(job.created_by):
            _run(job)
    except _SupersededError:
        logger.info("Import %s was finished by another worker", job.uuid)
    else:
        if job.status == Job.Status.DONE:
            shutil.rmtree(job.folder, ignore_errors=True)
    return True


def discard(job: Job) -> None:
    shutil.rmtree(job.folder, ignore_errors=True)
    job.delete()


def discard_abandoned() -> None:
    for job in Job.objects.filter(status=Job.Status.CHECKED, created_at__lt=timezone.now() - _KEPT):
        discard(job)


def _path(job: Job, stem: str, name: str) -> Path:
    suffix = Path(name).suffix.lower()
    return job.folder / (stem + (suffix if suffix[1:].isalnum() and len(suffix) < 10 else ""))


def _run(job: Job) -> None:
    def show_progress(share: float) -> None:
        (job.folder / "progress").write_text(str(round(100 * share)))

    job.folder.mkdir(parents=True, exist_ok=True)
    show_progress(0)
    given: dict[str, Any] = {"options": Options(**job.options), "on_progress": show_progress}
    source: Source
    if job.kind == Kind.TERRAIN:
        source = terrain.source_of(job, **given)
    else:
        source = Source(_path(job, "data", job.file_name), name=job.file_name, **given)
    source.run = job.uuid
    roads = (
        Source(_path(job, "roads", job.roads_name), name=job.roads_name) if job.roads_name else None
    )
    is_check = job.status == Job.Status.CHECKING
    try:
        if is_check:
            summary = loading.load(job.kind, source, roads, dry_run=True)
            _finish(job, Job.Status.CHECKED, source, source.problems, vars(summary))
            return
        checked = loading.check(job.kind, source, roads)
        # The job is done in the transaction that stores its data, so a crash leaves neither.
        with transaction.atomic():
            summary = loading.store(job.kind, source, checked)
            if job.report.get("updates") not in (None, _updates(source)):
                raise _UnseenError
            _finish(job, Job.Status.DONE, source, source.problems, vars(summary))
    except _UnseenError:
        checking = {"status": Job.Status.CHECKING, "report": job.report | {"is_repeated": True}}
        Job.objects.filter(pk=job.pk, revision=job.revision).void_leases(**checking)
    except InputError as error:
        _finish(job, Job.Status.CHECKED, source, error.problems)
    except (Error, _SupersededError):
        raise
    except Exception:
        logger.exception("Import %s failed", job.uuid)
        cause = _("The computation failed. The server's log gives the cause.")
        _finish(job, Job.Status.CHECKED, source, [Problem(job.file_name, cause)])


def _finish(
    job: Job, status: str, source: Source, problems: list[Problem], counts: Any = None
) -> None:
    def lines(found: list[Problem]) -> list[list[str]]:
        ordered = sorted(found, key=Problem.order)[:_MOST_LINES]
        return [
            [each.place, each.column, _prefix(each, job) + _FLAG.sub("", each.cause)]
            for each in ordered
        ]

    report = {
        "counts": counts,
        "problems": lines(problems),
        "notes": lines(source.notes),
        "problem_count": len(problems) + source.unlisted,
        "layers": source.layers,
        "layer": source.layer,
        "headers": [
            [header, source.samples.get(key, "")] for key, header in source.headers.items()
        ],
        "fields": {field: source.headers[key] for field, key in source.fields.items()},
        "rows": [_row(each) for each in _most_telling(source.rows)],
        "updates": _updates(source),
        "overlaps": source.overlaps,
        "doubtful": list(dict.fromkeys(source.doubtful)),
        "unitless": source.unitless,
        "has_clashes": source.has_clashes,
        "was_repeated": job.report.get("is_repeated", False),
        "unknown": source.unknown.most_common(200),
        "extent": _write_preview(job, source) if status == Job.Status.CHECKED else None,
    }
    # Neither database stores NUL or a lone surrogate.
    text = json.dumps(report, ensure_ascii=False).replace("\\u0000", "").encode(errors="replace")
    with transaction.atomic():
        if not Job.objects.select_for_update().filter(pk=job.pk, revision=job.revision).exists():
            raise _SupersededError
        job.report, job.status, job.claimed_at = json.loads(text), status, None
        job.void_lease()
        job.save(force_update=True)
    logger.info(
        "Import %s of %s: %s, %d problems, %s", job.uuid, job.kind, status, len(problems), counts
    )


def _most_telling(rows: list[RowReport]) -> list[RowReport]:
    telling = [each for each in rows if each.changes or each.conflicts or each.kept or each.lacks]
    shown = {id(each) for each in telling[:_MOST_ROWS]}
    return [each for each in rows if each.cells or id(each) in shown]


def _row(report: RowReport) -> dict[str, Any]:
    # PostgreSQL does not keep the order of an object's members.
    return vars(report) | {"subject": None, "cells": list(report.cells.items())}


def _updates(source: Source) -> str:
    """A digest of all that the import changes in stored rows."""
    updates = [(each.name, each.changes, each.conflicts) for each in source.rows]
    changing = [each for each in updates if any(each[1:])]
    return hashlib.sha256(ascii([changing, source.overlaps]).encode()).hexdigest()


def _prefix(problem: Problem, job: Job) -> str:
    return "" if problem.file == job.file_name else f"{problem.file}: "


def _write_preview(job: Job, source: Source) -> dict[str, float] | None:
    # A list of defects may have stations only, so their places are taken from the checked rows.
    shown = [
        (each.name or each.place, each.subject.geometry) for each in source.rows if each.subject
    ]
    if isinstance(source, TerrainSource):
        shown = terrain.shapes_of(source)
    elif job.kind != Kind.DEFECTS or not shown:
        records = source.sample(_MOST_IN_A_PREVIEW) if source.is_placed else []
        shown = [
            (each.text("id") or each.place, each.geometry) for each in records if each.geometry
        ]
    if not shown or not job.folder.exists():
        return None
    features = [
        maps.feature(shape.simplify(2e-6), id=name) for name, shape in shown[:_MOST_IN_A_PREVIEW]
    ]
    (job.folder / "preview.json").write_text(json.dumps(features))
    west, south, east, north = shapely.total_bounds([shape for _name, shape in shown]).tolist()
    return {
        "west": west - 0.001,
        "south": south - 0.001,
        "east": east + 0.001,
        "north": north + 0.001,
    }
