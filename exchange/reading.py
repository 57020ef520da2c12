"""Reading a file of any supported kind: choosing its layer, matching its columns, placing it."""

import dataclasses
import tempfile
from collections.abc import Callable, Mapping
from contextlib import suppress
from pathlib import Path, PurePosixPath

from exchange import osm_tags, placing
from exchange.formats import gml_files, opening, osm_files
from exchange.formats.opening import Reader
from exchange.formats.unread import FORMATS
from exchange.language import gettext as _
from exchange.matching import Vocabulary
from exchange.problems import InputError
from exchange.records import SampleIsFull, Source, column_key

__all__ = ["FORMATS", "Reader", "read"]

# Layers are compared by their first records.
_SAMPLE_SIZE = 1000


def read(
    source: Source,
    vocabulary: Vocabulary,
    merit: Callable[[Source], float],
    near: placing.Surroundings = (),
) -> None:
    """Fill `source`, in WGS 84. Of several layers, the one with the most `merit` is taken.

    Nothing is done if `source` has already been read.
    """
    if source.is_placed:
        return
    try:
        with tempfile.TemporaryDirectory(prefix="noisewall-") as folder:
            layers = (
                source.extract.layers()
                if source.extract
                else opening.layers(source.path, source, vocabulary, Path(folder))
            )
            source.layers = list(layers)
            source.layer = _choose(source, layers, vocabulary, merit)
            layers[source.layer](source)
    except OSError as error:
        source.fail(_("cannot be read: {error}").format(error=error.strerror or error))
    osm_tags.unfold(source)
    vocabulary.match(source)
    placing.place(source, near)


def _choose(
    source: Source,
    layers: Mapping[str, Reader],
    vocabulary: Vocabulary,
    merit: Callable[[Source], float],
) -> str:
    wanted, names = source.options.layer, ", ".join(layers)
    if not layers:
        source.fail(_("the file holds no features"))
    if wanted and list(layers) != [""]:
        if wanted not in layers:
            cause = _('there is no layer "{wanted}"; the layers are: {names}')
            source.fail(cause.format(wanted=wanted, names=names))
        return wanted
    if len(layers) == 1 or gml_files.WHOLE_PLAN in layers:
        return next(iter(layers))
    standard = [name for name in layers if _plain(name) in vocabulary.layers]
    if tuple(layers) == osm_files.LAYERS and standard:
        return standard[0]
    # Of a tiled layer, the whole goes before its tiles.
    candidates = [name for name in standard if ": " not in name] or standard or list(layers)
    best = (
        candidates[0]
        if len(candidates) == 1
        else _best(source, {name: layers[name] for name in candidates}, vocabulary, merit)
    )
    source.note(_('the layer "{best}" was taken, from: {names}').format(best=best, names=names))
    return best


def _plain(layer: str) -> str:
    """Its name without the archive's folders and the file's ending."""
    return column_key(PurePosixPath(layer.rpartition(": ")[2]).name.removesuffix(".shp"))


def _best(
    source: Source,
    layers: Mapping[str, Reader],
    vocabulary: Vocabulary,
    merit: Callable[[Source], float],
) -> str:
    merits, errors = dict.fromkeys(layers, 0.0), {}
    for name, reader in layers.items():
        options = dataclasses.replace(source.options, columns={})
        trial = Source(source.path, options, source.name, sample_size=_SAMPLE_SIZE)
        try:
            with suppress(SampleIsFull):
                reader(trial)
            osm_tags.unfold(trial)
            vocabulary.match(trial)
            merits[name] = merit(trial) if trial.records else 0
        except InputError as error:
            if error.problems[0].cause != _("no header row was found"):  # An empty sheet.
                errors[name] = error
    best, second = sorted(merits, key=merits.__getitem__, reverse=True)[:2]
    if errors and not merits[best]:
        raise InputError([each for error in errors.values() for each in error.problems])
    if merits[best] == merits[second]:
        source.fail(
            _("choose a layer (--layer) from: {names}").format(names=", ".join(source.layers))
        )
    for name, passed_over in errors.items():
        cause = _('the layer "{name}" cannot be read, and was passed over: {cause}')
        source.note(cause.format(name=name, cause=passed_over.problems[0].cause))
    return best
