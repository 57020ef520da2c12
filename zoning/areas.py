"""From a file's records to polygons, for zones and buildings alike."""

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping
from typing import Any

import shapely
from django.utils.translation import gettext as _

from exchange import columns, geometry
from exchange.records import Record, Source

LABELS: dict[str, columns.Column] = dict.fromkeys(
    ("id", "name", "addr:street", "addr:housenumber"), columns.text
)


def has_polygons(source: Source) -> bool:
    return any(_is_area(each) for each in source.records)


def keep_only(source: Source, why_not: Callable[[Record], str]) -> None:
    """Drops each record for which a cause is given, and counts them by cause."""
    causes = Counter[str]()

    def wanted() -> Iterator[Record]:
        for record in source.records:
            if cause := why_not(record):
                causes[cause] += 1
            else:
                yield record

    source.rewrite(wanted())
    lines = [f"{cause}: {count}" for cause, count in causes.items()]
    if lines and not source.records:
        source.fail(_("no row is left to import") + f" ({'; '.join(lines)})")
    for line in lines:
        source.note(line)


def chosen_class(source: Source, value: str, allowed: Collection[str]) -> str | None:
    """What the user has said about a value, which is written as `column=value`."""
    classes = source.options.classes
    chosen = classes.get(value) or classes.get(value.partition("=")[2])
    if chosen and chosen not in list(allowed):
        cause = _('"{chosen}" is not one of {use}')
        source.fail(cause.format(chosen=chosen, use=", ".join(allowed)))
    return chosen


def polygons(
    source: Source, typed: Mapping[str, columns.Column]
) -> Iterator[tuple[Record, dict[str, Any], dict[str, Any]]]:
    """Each polygon's record, its typed cells, and the fields that all areas have."""
    if not has_polygons(source):
        source.settle()
        causes = (_("its geometry cannot be read") for each in source.records if each.is_broken)
        source.fail(next(causes, _("the file holds no polygons")))
    mended = skipped = slivers = 0
    for record, row in columns.typed_rows(source, typed):
        if record.geometry is None or not _is_area(record):
            skipped += 1
            continue
        try:
            shape = geometry.as_area(record.geometry)
        except ValueError:
            slivers += 1
            continue
        mended += shape is not record.geometry and not record.geometry.is_valid
        labels = {"reference": row.get("id", "")[:200], "name": row.get("name", address(row))[:200]}
        yield record, row, {"geometry": shape, **labels}
    if skipped:
        source.note(
            _("features passed over because they are no polygons: {skipped}").format(
                skipped=skipped
            )
        )
    if slivers:
        source.note(
            _("slivers without any area that were passed over: {count}").format(count=slivers)
        )
    if mended:
        source.note(_("invalid polygons that were mended: {mended}").format(mended=mended))


def address(row: Mapping[str, Any]) -> str:
    street = row.get("street") or row.get("addr:street") or ""
    number = row.get("house_number") or row.get("addr:housenumber") or ""
    return str(row.get("address") or f"{street} {number}".strip())[:200]


def _is_area(record: Record) -> bool:
    return record.geometry is not None and shapely.get_dimensions(record.geometry) == 2
