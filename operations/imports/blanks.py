"""Templates to download, in the user's language. Their rows are invented."""

from pathlib import Path
from typing import Any

import shapely
from django.utils.translation import gettext as _

from catalog.models import SHAPE_NAMES, DamageCode, DamageType, Material
from core.labels import field_label
from exchange.formats import gis_writing, spreadsheets, writing
from inspections import ratings
from inspections.models import Barrier, Defect
from zoning.models import Use

NAMES = (
    "barriers.geojson",
    "barriers.sections.csv",
    "zones.geojson",
    "buildings.geojson",
    "defects.xlsx",
    "defects.csv",
)


def write(path: Path) -> None:
    if path.suffix == ".xlsx":
        spreadsheets.write_form(_defect(), _choices(), (_("Defects"), _("Lists")), path)
    elif path.suffix == ".csv":
        rows = [_defect()] if path.stem == "defects" else _sections()
        writing.save(writing.as_csv(rows, list(rows[0]), german_excel=True), path)
    else:
        row = {"barriers": _barrier, "zones": _zone, "buildings": _building}[path.stem]()
        writing.save(gis_writing.as_geojson([row]), path)


def _barrier() -> dict[str, Any]:
    return {
        _("Id"): "W1",
        _("Name"): _("An invented wall"),
        _("Road"): "A 999",
        _("Structure number"): "9999 501",
        _("Year built"): 1998,
        _("District"): _("An invented district"),
        _("Height [m]"): 4.5,
        _("Material"): Material.objects.get(key="metal").name,
        _("Road side"): _("right"),
        _("Lane distance [m]"): 7.5,
        _("Thickness [mm]"): None,
        _("Foot [m]"): None,
        "geometry": shapely.LineString([(8.4, 49), (8.403, 49)]),
    }


def _sections() -> list[dict[str, Any]]:
    names = _("Id"), _("From [m]"), _("To [m]"), _("Height [m]"), _("Material"), _("Thickness [mm]")
    rows = [
        ("W1", 120, 160, None, Material.objects.get(key="transparent").name, 15),
        ("W1", 200, 216, 2.5, None, None),
    ]
    return [dict(zip(names, row, strict=True)) for row in rows]


def _zone() -> dict[str, Any]:
    return {
        _("Name"): _("An invented zone"),
        _("Zone class"): str(Use.RESIDENTIAL.label),
        "geometry": shapely.box(8.4, 49.0001, 8.403, 49.001),
    }


def _building() -> dict[str, Any]:
    return {
        _("Name"): _("An invented house"),
        _("Storeys"): 2,
        _("Occupants"): 4,
        "geometry": shapely.box(8.4007, 49.0002, 8.4009, 49.0003),
    }


def _defect() -> dict[str, Any]:
    return {
        _("Id"): "D1",
        _("Barrier"): "W1",
        _("Station [m]"): 62.5,
        _("Side"): _("front"),
        _("Code"): _listed(DamageType.objects.get(code="A114")),
        _("Shape"): str(SHAPE_NAMES["rectangle"]),
        _("Width [mm]"): 4000,
        _("Height [mm]"): 500,
        _("Centre height [m]"): 1.25,
        _("Safety hazard"): _("no"),
        **dict.fromkeys(_ratings()),
        _("Found on"): None,
        _("Note"): _("An invented defect"),
    }


def _choices() -> dict[str, list[str]]:
    walls = list(Barrier.objects.values_list("reference", flat=True))
    codes = [*DamageType.objects.order_by("code"), *DamageCode.objects.order_by("code")]
    return {
        _("Code"): [_listed(each) for each in codes],
        _("Shape"): [str(each) for each in SHAPE_NAMES.values()],
        _("Side"): [_("front"), _("back")],
        _("Safety hazard"): [_("yes"), _("no")],
        **_ratings(),
        **({_("Barrier"): walls} if walls else {}),
    }


def _ratings() -> dict[str, list[str]]:
    fields = (each for each in Defect._meta.fields if each.name in ratings.NAMES)
    return {field_label(each): [str(label) for _step, label in each.flatchoices] for each in fields}


def _listed(entry: Any) -> str:
    return f"{entry.code} {entry.name}"
