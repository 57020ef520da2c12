"""Which of a file's columns is which field."""

import re
from collections.abc import Mapping

from exchange import units
from exchange.language import gettext as _
from exchange.records import Source, column_key

_SHOWN_UNUSED = 12


class Vocabulary:
    """Fields, each with the other names that it goes by, separated by spaces and without units.

    An earlier name wins over a later one. `silent` columns are passed over without a note.
    """

    def __init__(self, names: Mapping[str, str], silent: str = "") -> None:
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
        return bool({column_key(header), _stem(column_key(header))} & self._known)

    def match(self, source: Source) -> None:
        """Give each record its values under the fields' names too."""
        for record in source.records[:200]:
            for key, value in record.values.items():
                source.samples.setdefault(key, str(value)[:40])
        source.fields = self._chosen(source)
        source.fields |= self._guessed(source)
        source.units = {field: units.split_header(key)[1] for field, key in source.fields.items()}
        moved = {
            field: source.fields.get(field)
            for field in self.names
            if source.fields.get(field) != field
        }
        moved = {field: key for field, key in moved.items() if key or field in source.headers}
        for record in source.records if moved else ():
            found = {field: record.values.get(key or "") for field, key in moved.items()}
            for field, value in found.items():
                record.values.pop(field, None)
                if value is not None:
                    record.values[field] = value

    def note_columns(self, source: Source) -> None:
        """Name the guesses, and the columns that are passed over, since one may be misspelt."""
        guessed = {
            field: key
            for field, key in source.fields.items()
            if field != key and field not in source.options.columns
        }
        if guessed:
            pairs = ", ".join(f"{source.headers[key]} → {field}" for field, key in guessed.items())
            source.note(_("columns taken: {pairs}").format(pairs=pairs))
        taken = {*source.fields.values(), *self._silent}
        if unused := [header for key, header in source.headers.items() if key not in taken]:
            listed = ", ".join(unused[:_SHOWN_UNUSED] + ["…"] * (len(unused) > _SHOWN_UNUSED))
            source.note(_("these columns are not used: {listed}").format(listed=listed))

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
            (rank if name in (key, _stem(key)) else 99, field, index)
            for field, names in self.names.items()
            if field not in source.options.columns
            for rank, name in enumerate(names)
            for index, key in enumerate(free)
            if name in (key, _stem(key)) or (rank == 0 and len(key) == 10 and name.startswith(key))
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


def _stem(key: str) -> str:
    return re.sub(r"[.:?*]", "", units.split_header(key)[0]).strip("_")


def _is_unique(source: Source, key: str) -> bool:
    values = {record.text(key) for record in source.records} - {""}
    return len(values) == len(source.records)
