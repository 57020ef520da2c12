"""What kind of thing OpenStreetMap's tags describe, in its own files and in converted ones."""

import re
from collections.abc import Iterator, Mapping

from exchange.records import Record, Source

Tags = Mapping[str, object]

SENSITIVE = (
    "school",
    "kindergarten",
    "college",
    "university",
    "hospital",
    "clinic",
    "nursing_home",
    "social_facility",
)
# The keys that say what an area is.
AREA_KEYS = (
    "landuse",
    "leisure",
    "natural",
    "amenity",
    "boundary",
    "place",
    "highway",
    "aeroway",
    "man_made",
    "waterway",
    "building:part",
)
MAIN_ROAD = re.compile(r"(motorway|trunk|primary|secondary|tertiary)(_link)?")

_NO_WALLS = re.compile(
    r"hedge|fence|wire_fence|guard_rail|cable_barrier|retaining_wall|city_wall|kerb|ditch|chain"
    r"|handrail|jersey_barrier|bollard|block|rope|\w*gate|entrance|cycle_barrier|yes"
)
_PAIR = re.compile(r'"((?:[^"\\]|\\.)*)"=>"((?:[^"\\]|\\.)*)"')
# Only these are kept, since a town has thousands of keys.
KEPT_KEYS = frozenset(
    """barrier wall noise_barrier fence_type height material name building building:levels amenity
    landuse leisure addr:street addr:housenumber location layer parking highway tunnel
    bridge ref lanes oneway junction surface maxspeed maxspeed:hgv""".split()  # noqa: SIM905
)


def is_noise_barrier(tags: Tags) -> bool:
    kinds = (tags.get(key) for key in ("wall", "barrier", "fence_type"))
    return "noise_barrier" in kinds or tags.get("noise_barrier") == "yes"


def is_other_barrier(tags: Tags) -> bool:
    """Such as a hedge. A plain wall may be a noise barrier that nobody has tagged as one."""
    return bool(_NO_WALLS.fullmatch(str(tags.get("barrier"))))


def is_building(tags: Tags) -> bool:
    return tags.get("building") not in (None, "no")


def is_land_use(tags: Tags) -> bool:
    has_use = "landuse" in tags or "leisure" in tags or tags.get("amenity") in SENSITIVE
    return has_use and not is_building(tags)


def is_underground(tags: Tags) -> bool:
    if "underground" in (tags.get("location"), tags.get("parking")):
        return True
    # A house beneath a bridge has a negative layer too, but then it has storeys.
    return str(tags.get("layer")).startswith("-") and str(tags.get("building:levels")) == "0"


def unfold(source: Source) -> None:
    """GDAL and QGIS put most tags into the one column `other_tags`. Give each its own."""

    def unfolded() -> Iterator[Record]:
        for record in source.records:
            for key, value in _PAIR.findall(str(record.values.pop("other_tags", ""))):
                if key in KEPT_KEYS:
                    record.values.setdefault(source.key(key), re.sub(r"\\(.)", r"\1", value))
            yield record

    if source.headers.pop("other_tags", None):
        source.rewrite(unfolded())
