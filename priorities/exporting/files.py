"""Writing a table in the format that a file's name asks for."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any, TextIO

from django.db.models import QuerySet

from exchange import gis_writing, spreadsheets, writing
from inspections.models import Barrier
from priorities import ranking
from priorities.exporting import tables
from priorities.models import Assessment
from priorities.serializers import PriorityRowSerializer

CONTENT_TYPES = {
    "csv": "text/csv; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "geojson": "application/geo+json",
    "gpkg": "application/geopackage+sqlite3",
    "json": "application/json",
}

_TERMINAL = {
    **{"rank": "d", "priority": "d", "id": "", "barrier": "", "station_m": ".1f", "code": ""},
    **{"impact": ".2f", "tau": ".3f", "radius_m": ".1f", "reason": "", "assumed": ""},
}
_AT_ONCE = 2000
_LONGEST_CELL = 32_767

# Wraps the rows, for a progress bar.
Watch = Callable[[Iterable[Any]], Iterable[Any]]


def write(
    table: str, path: Path, chosen: Any, plain_csv: bool = False, watch: Watch = iter
) -> None:
    if table == "barriers":
        write_barriers(path, chosen, plain_csv, watch)
    else:
        write_defects(path, chosen, plain_csv, watch, with_record=table == "defects")


def print_list(style: str, stream: TextIO, chosen: QuerySet[Assessment] | None = None) -> None:
    """Priority rows as "table", "json" or "csv"."""
    serializer = PriorityRowSerializer()
    rows = map(serializer.to_representation, ranking.all_rows(chosen))
    if style == "table":
        writing.write_table(rows, _TERMINAL, stream)
    elif style == "json":
        writing.write_json(rows, stream)
    else:
        writing.write_csv(rows, list(serializer.fields), stream)


def write_defects(
    path: Path,
    chosen: QuerySet[Assessment],
    plain_csv: bool = False,
    watch: Watch = iter,
    with_record: bool = True,
) -> None:
    """Without `with_record`, JSON holds the API's priority rows and no more."""
    rows = watch(tables.defects(ranking.all_rows(chosen)))
    if path.suffix == ".json":
        names = list(tables.DEFECT_COLUMNS if with_record else PriorityRowSerializer().fields)
        _write(path, ({name: row[name] for name in names} for row in rows), {}, "", plain_csv)
    elif path.suffix != ".gpkg":
        _write(path, rows, tables.DEFECT_COLUMNS, "defects", plain_csv)
    else:
        gis_writing.write_layer(rows, tables.DEFECT_COLUMNS, "Point", "defects", path)
        areas = tables.areas(with_areas(chosen).iterator(_AT_ONCE))
        gis_writing.write_layer(areas, tables.AREA_COLUMNS, "MultiPolygon", "critical_areas", path)
        write_barriers(path, Barrier.objects.filter(pk__in=chosen.values("defect__barrier")))


def write_barriers(
    path: Path, chosen: QuerySet[Barrier], plain_csv: bool = False, watch: Watch = iter
) -> None:
    rows = watch(tables.barriers(chosen.iterator(_AT_ONCE)))
    if path.suffix == ".gpkg":
        gis_writing.write_layer(rows, tables.BARRIER_COLUMNS, "LineString", "barriers", path)
    elif path.suffix == ".geojson":
        _write(path, rows, {}, "", plain_csv)
    else:
        _write(path, _with_wkt(rows), tables.BARRIER_COLUMNS | {"wkt": str}, "barriers", plain_csv)


def with_areas(chosen: QuerySet[Assessment]) -> QuerySet[Assessment]:
    own = ("priority", "impact", "radius_m", "critical_area")
    rows = chosen.filter(critical_area__isnull=False).select_related(None).defer(None)
    names = ("defect__uuid", "defect__reference", "defect__barrier__reference")
    return rows.select_related("defect__barrier").only(*own, *names)


def _with_wkt(rows: Iterable[tables.Flat]) -> Iterator[tables.Flat]:
    for row in rows:
        line = row.pop("geometry")
        wkt = f"LINESTRING ({', '.join(f'{x!r} {y!r}' for x, y in line.coords)})"
        # A spreadsheet would cut a longer one short. An import leaves an empty line as it is.
        yield row | {"wkt": wkt if len(wkt) <= _LONGEST_CELL else None}


def _write(
    path: Path, rows: writing.Rows, columns: Mapping[str, type], title: str, plain_csv: bool
) -> None:
    if path.suffix == ".xlsx":
        spreadsheets.write_xlsx(rows, list(columns), title, path)
        return
    with path.open("w", encoding="utf-8", newline="") as stream:
        if path.suffix == ".csv":
            writing.write_csv(rows, list(columns), stream, german_excel=not plain_csv)
        else:
            (writing.write_json if path.suffix == ".json" else gis_writing.write_geojson)(
                rows, stream
            )
