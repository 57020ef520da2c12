"""Which of a file's columns is which field."""

import re
from collections.abc import Callable, Iterator, Mapping

import numpy as np

from exchange import units
from exchange.language import gettext as _
from exchange.records import Record, Source, column_key

_CELLS_READ = 5000


class Vocabulary:
    """Fields, each with the other names that it goes by, separated by spaces and without units.

    An earlier name wins over a later one. `silent` columns are passed over without a note, and
    so are `results` in a file that has most of them, which is an export of this program.
    `layers` names the layers that standard formats keep such features in, and `label` gives the
    pages' word for a field. `review` may correct `source.fields` in view of the whole file.
    """

    def __init__(
        self,
        names: Mapping[str, str],
        silent: str = "",
        *,
        results: str = "",
        layers: str = "",
        label: Callable[[str], str] = str,
        review: Callable[[Source], None] = lambda source: None,
    ) -> None:
        self.layers, self.label, self._review = layers.split(), label, review
        self._results = set(results.split())
        self.names = {
            field: [field, units.split_header(field)[0], *others.split()]
            for field, others in names.items()
        }
        self._known = {name for each in self.names.values() for name in each}
        self._silent = {
            *silent.split(),
            "fid",
            "objectid",
            "wkt",
            "x",
            "y",
            "rechtswert",
            "hochwert",
        }

    def knows(self, header: str) -> bool:
        return bool({column_key(header), stem(column_key(header))} & self._known)

    def match(self, source: Source) -> None:
        """Give each record its values under the fields' names too."""
        source.labels = {field: self.label(field) for field in self.names}
        source.fields = self._chosen(source)
        source.fields |= self._guessed(source)
        self._review(source)
        source.units = {field: units.split_header(key)[1] for field, key in source.fields.items()}
        moved = {
            field: key
            for field in self.names
            if (key := source.fields.get(field, "")) != field and (key or field in source.headers)
        }
        if moved:
            source.rewrite(_renamed(source, moved))

    def note_columns(self, source: Source) -> None:
        """Name the guesses, and the columns that are passed over, since one may be misspelt."""
        pairs = [
            f"{source.headers[key]} → {source.labels[field]}"
            for field, key in source.fields.items()
            if field != key and field not in source.options.columns
        ]
        if pairs:
            source.note(_("columns taken: {pairs}").format(pairs=", ".join(pairs)))
        if unused := self.unused(source):
            listed = ", ".join(source.headers[key] for key in unused)
            source.note(_("these columns are not used: {listed}").format(listed=listed))

    def unused(self, source: Source) -> list[str]:
        taken = {*source.fields.values(), *self._silent}
        if len(self._results & source.headers.keys()) > len(self._results) / 2:
            taken |= self._results
        return [key for key in source.headers if key not in taken]

    def demand_decision(
        self, source: Source, field: str, pattern: str, meaning: str, cells: str = ""
    ) -> list[str]:
        """The cause to refuse the file for each unused, filled column whose key fits the pattern.

        `cells` is a pattern for the column's cells, one of which may fit instead.
        The user gives it to a field or leaves it out. Saying that `field` has no column does both.
        """
        if source.options.columns.get(field) == "":
            return []
        filled = [key for key in self.unused(source) if key in source.samples]
        sample = source.sample(_CELLS_READ) if cells and filled else []
        keys = [key for key in filled if re.search(pattern, key) or _says(sample, key, cells)]
        source.doubtful += (source.headers[key] for key in keys)
        cause = _(
            'the column "{header}" is not used, but may hold {meaning}; take it for a field '
            "(--column {field}=…) or leave it out (--ignore)"
        )
        ignored = {column_key(str(header)) for header in source.options.ignored}
        return [
            cause.format(header=source.headers[key], meaning=meaning, field=field)
            for key in keys
            if key not in ignored
        ]

    def _chosen(self, source: Source) -> dict[str, str]:
        chosen = {
            field: column_key(header) for field, header in source.options.columns.items() if header
        }
        for field, key in chosen.items():
            if field not in self.names:
                source.fail(
                    _("{field} is no field; the fields are: {names}").format(
                        field=field, names=", ".join(self.names)
                    )
                )
            if key not in source.headers:
                source.fail(
                    _('no column "{field}" among: {text}').format(
                        field=source.options.columns[field], text=", ".join(source.headers.values())
                    )
                )
        return chosen

    def _guessed(self, source: Source) -> dict[str, str]:
        free = [key for key in source.headers if key not in source.fields.values()]
        # A Shapefile cuts names to ten letters.
        offers = sorted(
            (rank if name in (key, stem(key)) else 99, field, index)
            for field, names in self.names.items()
            if field not in source.options.columns
            for rank, name in enumerate(names)
            for index, key in enumerate(free)
            if name in (key, stem(key)) or (rank == 0 and len(key) == 10 and name.startswith(key))
        )
        found: dict[str, str] = {}
        for _rank, field, index in offers:
            if field not in found and free[index] not in found.values():
                found[field] = free[index]
        if "id" in self.names and "id" not in found | source.options.columns:
            keys = [
                key for key in free if key not in found.values() and re.search(r"^id_|_id$", key)
            ]
            if keys and _is_unique(source, keys[0]):
                found["id"] = keys[0]
        return found


def stem(key: str) -> str:
    """A column's key without its unit and punctuation."""
    return re.sub(r"[.:?*]", "", units.split_header(key)[0]).strip("_")


def _renamed(source: Source, moved: Mapping[str, str]) -> Iterator[Record]:
    for record in source.records:
        found = {field: record.values.get(key) for field, key in moved.items()}
        for field, value in found.items():
            record.values.pop(field, None)
            if value is not None:
                record.values[field] = value
        yield record


def _says(records: list[Record], key: str, pattern: str) -> bool:
    texts = {each.text(key) for each in records}
    return any(re.search(pattern, column_key(text)) for text in texts)


def _is_unique(source: Source, key: str) -> bool:
    hashes = np.fromiter((hash(record.text(key)) for record in source.records), np.int64)
    return len(np.unique(hashes[hashes != hash("")])) == len(source.records)
