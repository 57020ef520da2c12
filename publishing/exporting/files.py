"""Writing a table in the format that a file's name asks for."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any, TextIO

from django.db.models import QuerySet

from exchange.formats import gis_writing, spreadsheets, writing
from inspections.models import Barrier
from priorities import ranking
from priorities.models import Assessment
from priorities.serializers import PriorityRowSerializer
from publishing.exporting import tables

CONTENT_TYPES = {
    "csv": "text/csv; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "geojson": "application/geo+json",
    "gpkg": "application/geopackage+sqlite3",
    "json": "application/json",
}
TEXT_KINDS = ("csv", "geojson", "json")

_TERMINAL = {
    "rank": "d",
    "priority": "d",
    "id": "",
    "barrier": "",
    "station_m": ".1f",
    "code": "",
    "impact": ".2f",
    "tau": ".3f",
    "radius_m": ".1f",
    "reason": "",
    "assumed": "",
}
_AT_ONCE = 2000
_LONGEST_CELL = 32_767

# Wraps the rows, for a progress bar.
Watch = Callable[[Iterable[Any]], Iterable[Any]]


def write(
    table: str, path: Path, chosen: Any, plain_csv: bool = False, watch: Watch = iter
) -> None:
    kind = path.suffix.removeprefix(".")
    if kind in TEXT_KINDS:
        writing.save(text(table, kind, chosen, plain_csv, watch), path)
        return
    rows, columns = _rows(table, kind, chosen, watch)
    if kind == "xlsx":
        title = "barriers" if table == "barriers" else "defects"
        spreadsheets.write_xlsx(rows, list(columns), title, path)
    elif table == "barriers":
        gis_writing.write_layer(rows, columns, "LineString", "barriers", path)
    else:
        gis_writing.write_layer(rows, columns, "Point", "defects", path)
        areas = tables.areas(with_areas(chosen).iterator(_AT_ONCE))
        gis_writing.write_layer(areas, tables.AREA_COLUMNS, "MultiPolygon", "critical_areas", path)
        write("barriers", path, Barrier.objects.filter(pk__in=chosen.values("defect__barrier")))


def text(
    table: str, kind: str, chosen: Any, plain_csv: bool = False, watch: Watch = iter
) -> Iterator[str]:
    """A file of one of the `TEXT_KINDS`, piece by piece."""
    rows, columns = _rows(table, kind, chosen, watch)
    if kind == "csv":
        return writing.as_csv(rows, list(columns), german_excel=not plain_csv)
    if kind == "geojson":
        return gis_writing.as_geojson(rows)
    # The priorities' JSON holds the API's rows and no more.
    names = list(PriorityRowSerializer().fields if table == "priorities" else columns)
    return writing.as_json({name: row[name] for name in names} for row in rows)


def print_list(style: str, stream: TextIO, chosen: QuerySet[Assessment] | None = None) -> None:
    """Priority rows as "table", "json" or "csv"."""
    serializer = PriorityRowSerializer()
    rows = map(serializer.to_representation, ranking.all_rows(chosen))
    if style == "table":
        stream.writelines(writing.as_table(rows, _TERMINAL))
    elif style == "json":
        stream.writelines(writing.as_json(rows))
    else:
        stream.writelines(writing.as_csv(rows, list(serializer.fields)))


def with_areas(chosen: QuerySet[Assessment]) -> QuerySet[Assessment]:
    own = ("priority", "impact", "radius_m", "critical_area")
    rows = chosen.filter(critical_area__isnull=False).select_related(None).defer(None)
    names = ("defect__uuid", "defect__reference", "defect__barrier__reference")
    return rows.select_related("defect__barrier").only(*own, *names)


def _rows(
    table: str, kind: str, chosen: Any, watch: Watch
) -> tuple[writing.Rows, Mapping[str, type]]:
    if table != "barriers":
        return watch(tables.defects(ranking.all_rows(chosen))), tables.DEFECT_COLUMNS
    rows = watch(tables.barriers(chosen.iterator(_AT_ONCE), is_nested=kind.endswith("json")))
    if kind in ("gpkg", "geojson"):
        return rows, tables.BARRIER_COLUMNS
    return _with_wkt(rows), tables.BARRIER_COLUMNS | {"wkt": str}


def _with_wkt(rows: Iterable[tables.Flat]) -> Iterator[tables.Flat]:
    for row in rows:
        line = row.pop("geometry")
        wkt = f"LINESTRING ({', '.join(f'{x!r} {y!r}' for x, y in line.coords)})"
        # A spreadsheet would truncate long text, so it is left out. An import keeps what is stored.
        cells = {"wkt": wkt, "sections": row["sections"]}
        yield row | {
            name: None if cell and len(cell) > _LONGEST_CELL else cell
            for name, cell in cells.items()
        }
