"""An upload of terrain, which has many files."""

import json
from collections.abc import Sequence
from typing import Any

import shapely
from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext as _
from shapely.geometry.base import BaseGeometry

from exchange.formats.terrain.files import TerrainSource
from operations.imports.models import Job

_NAMES = "names.json"


def store(job: Job, files: Sequence[UploadedFile]) -> str:
    """Under numbers, with their names in a list. Returns a name for them all."""
    job.folder.mkdir(parents=True, exist_ok=True)
    for number, each in enumerate(files):
        with (job.folder / str(number)).open("wb") as target:
            target.writelines(each.chunks())
    (job.folder / _NAMES).write_text(json.dumps([each.name for each in files]))
    return source_of(job).name[:255]


def source_of(job: Job, **others: Any) -> TerrainSource:
    names = job.folder / _NAMES
    # A restored backup has the job, but not its files.
    listed = json.loads(names.read_text()) if names.exists() else [job.file_name]
    files = [(name, job.folder / str(number)) for number, name in enumerate(listed)]
    return TerrainSource.of(files, **others)


def shapes_of(source: TerrainSource) -> list[tuple[str, BaseGeometry]]:
    """What is kept, for the preview."""
    return [(_("Terrain"), each) for each in shapely.get_parts(source.outline)]
