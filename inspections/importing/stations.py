"""Whether the column that looks like the station really holds it."""

import math
from collections import defaultdict
from collections.abc import Mapping

import shapely
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from core.limits import shown
from exchange import columns, numbers
from exchange.records import Record, Source
from inspections.models import Barrier
from inspections.models.barrier import MAX_OFFSET_M
from roads.chainage import shown_km

# No column has this key.
_SPARE_KM = "spare km"


def review_column(source: Source) -> None:
    """A "Position" that counts 1, 2, 3 is a running number."""
    key = source.fields.get("station_m", "")
    if key != "position" or "station_m" in source.options.columns:
        return
    cells = [each.text(key).rstrip(".") for each in source.records[:200]]
    if not (cells and all(cell.isdecimal() and len(cell) < 9 for cell in cells)):
        return
    figures = sorted(map(int, cells))
    is_dense = len(set(figures)) == len(figures) and figures[-1] - figures[0] < 1.5 * len(figures)
    if is_dense and (len(figures) > 1 or figures == [1]):
        del source.fields["station_m"]
        cause = _(
            '"{header}" is a running number, and no station; if that is wrong, say so '
            "(--column station_m=…)"
        )
        source.note(cause.format(header=source.headers[key]))


def drop_spare_kilometres(source: Source) -> None:
    """A row's station or coordinates go before its kilometre, which depends on the road's posts."""

    def without(record: Record) -> Record:
        has_point = record.geometry is not None or {"lat", "lon"} <= record.values.keys()
        if (has_point or "station_m" in record.values) and "road_km" in record.values:
            record.values[_SPARE_KM] = record.values.pop("road_km")
        return record

    if "road_km" in source.fields:
        source.rewrite(map(without, source.records))


def doubts_about_km(record: Record, barrier: Barrier, station_m: float) -> list[str]:
    """For a row whose kilometre was not needed, and lies elsewhere."""
    own_km = barrier.along.km_at(station_m) if _SPARE_KM in record.values else None
    try:
        if (
            own_km is None
            or abs(columns.kilometre(record.values[_SPARE_KM]) - own_km) <= MAX_OFFSET_M / 1000
        ):
            return []
    except ValueError:
        return []
    text = _("the row says km {said}, but its station or coordinates go first, and lie at km {own}")
    return [text.format(said=record.text(_SPARE_KM), own=shown_km(own_km))]


def refuse_kilometres(source: Source, barriers: Mapping[str, Barrier]) -> None:
    """Stations without a unit, such as 12,345 and 12,410, may be the road's kilometres.

    They are suspected if they are implausibly exact or crowded as metres, and would fit on their
    wall as kilometres.
    """
    if (
        "station_m" not in source.fields
        or source.units["station_m"]
        or "station_m" in source.options.units
    ):
        return
    spans = defaultdict[str, list[float]](lambda: [math.inf, -math.inf])
    count, example, is_exact = 0, "", False
    for record in source.records:
        if "station_m" not in record.values or record.text("barrier") not in barriers:
            continue
        cell = record.text("station_m")
        if not (figure := min(numbers.readings(cell).values(), default=0)):
            return
        span = spans[record.text("barrier")]
        span[:] = min(span[0], figure), max(span[1], figure)
        count, example = count + 1, example or cell
        is_exact = is_exact or (round(figure, 2) != figure and round(figure, 3) == figure)
    fits = all(
        1000 * (high - low) <= barriers[name].length_m for name, (low, high) in spans.items()
    )
    is_crowded = count > len(spans) and any(high > low for low, high in spans.values())
    if fits and (is_exact or is_crowded):
        source.unitless["station_m"] = "m"
        cause = _(
            'stations such as "{value}" in the column "{header}" may be road kilometres; '
            "take it for the road kilometre (--column road_km=…), or say that these are metres "
            "(--unit station_m=m)"
        )
        source.fail(cause.format(value=example, header=source.headers[source.fields["station_m"]]))


def check_against_place(
    barrier: Barrier, station_m: float, lat: float | None, lon: float | None
) -> None:
    if lat is None or lon is None or (lat, lon) == (0, 0) or barrier.past_the_end(station_m):
        return
    along_m, off_m = barrier.alignment.locate(shapely.Point(lon, lat))
    if (apart_m := math.hypot(along_m - station_m, off_m)) > MAX_OFFSET_M:
        cause = _(
            "the station {station} m lies {distance} m from the row's own coordinates; "
            "correct one, or leave a column out"
        )
        values = {"station": shown(station_m, 1), "distance": shown(min(apart_m, 2e7), 0)}
        raise ValidationError({"station_m": cause.format(**values)})
