"""What a barrier's page says about the structure."""

from django.utils.formats import number_format
from django.utils.translation import gettext as _

from core.labels import field_label
from core.limits import shown
from desk.register.entries import Entry
from desk.register.sizes import Total
from desk.reports import wording
from inspections import sections
from inspections.display import shown_value
from inspections.models import Barrier
from roads.chainage import shown_km

Pairs = list[tuple[str, str]]


def main_facts(entry: Entry) -> Pairs:
    barrier = entry.barrier
    return [
        *_fields(barrier, "structure_number", "year_built", "district"),
        *_network_sections(barrier),
        (_("Length"), f"{_whole(entry.size.length_m)}\u00a0m"),
        (_("Wall height"), _heights(entry.size)),
        (_("Area"), _area(entry.size)),
        (_("Material"), entry.materials_in_words or "–"),
    ]


def further_facts(barrier: Barrier) -> Pairs:
    """The wall's own values, which hold wherever no section says otherwise."""
    traffic = ("dtv", "road_class", "car_speed_kmh", "lorry_speed_kmh", "surface_db")
    stated = [name for name in (*traffic, *Barrier.HOURLY_FIELDS) if getattr(barrier, name)]
    return _fields(barrier, *sections.FIELDS, "road_side", "lane_distance_m", *stated)


def _heights(size: Total) -> str:
    if size.lowest_m is None or size.highest_m is None:
        return _("not known")
    text = "–".join(dict.fromkeys(map(shown, (size.lowest_m, size.highest_m))))
    return wording.assumed(f"{text}\u00a0m", size.assumed_area_m2 > 0)


def _area(size: Total) -> str:
    if not size.area_m2:
        return _("not known")
    text = wording.assumed(f"{_whole(size.area_m2)}\u00a0m²", size.assumed_area_m2 > 0)
    lack = _("without %(length)s m that have no height")
    lack %= {"length": _whole(size.length_without_height_m)}
    return wording.remarked(text, lack, size.length_without_height_m > 0)


def _fields(barrier: Barrier, *names: str) -> Pairs:
    fields = [field for name in names for field in Barrier._meta.fields if field.name == name]
    return [(field_label(field), shown_value(barrier, field)) for field in fields]


def _network_sections(barrier: Barrier) -> Pairs:
    """Each section between network nodes that the wall runs along, from station to station."""
    along, found = barrier.along, []
    for each in along.stored.get("sections", ()):
        # Just inside its ends, since the next section begins where this one ends.
        ends_m = (each["points"][0][0] + 1e-6, each["points"][-1][0] - 1e-6)
        first, last = map(along.section_at, ends_m)
        if first and last:
            end = "" if last.station_m is None else f"–{shown_km(last.station_m / 1000)}"
            found.append((_("Network section"), f"{first}{end}"))
    return found


def _whole(value: float) -> str:
    return number_format(round(value), force_grouping=True)
