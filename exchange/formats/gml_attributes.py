"""The attributes of a GML feature, flattened."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from xml.etree.ElementTree import Element

from exchange import units
from exchange.cells import Figure
from exchange.formats.xml_files import name
from exchange.records import Source

_XLINK = "{http://www.w3.org/1999/xlink}"
# Where a property that is an object keeps its gist: in XPlanung 6, INSPIRE and CityGML.
_INNER = ("allgemein", "value", "currentUse", "text", "localId")
_ADDRESS = ("ThoroughfareName", "ThoroughfareNumber")


def values(feature: Element, source: Source) -> dict[str, object]:
    """A property that comes several times gives its values side by side."""
    found = defaultdict(list)
    for key, value in _attributes(feature):
        found[source.key(key)].append(value)
    return {
        key: each[0] if len(each) == 1 else " ".join(each)
        for key, each in found.items()
        if any(each)
    }


def gml_id(element: Element) -> str:
    return next((value for key, value in element.attrib.items() if key.endswith("}id")), "")


def link(element: Element) -> str:
    """The last part of an xlink's address: a code, or another feature's id. It is not followed."""
    address = element.get(f"{_XLINK}href", "")
    return address.replace("#", "/").replace(":", "/").rpartition("/")[2]


def _attributes(feature: Element) -> Iterator[tuple[str, str]]:
    yield "feature_type", name(feature)
    if gml_id(feature) and "id" not in (name(each).lower() for each in feature):
        yield "id", gml_id(feature)
    has_address = False
    for member in feature:
        key = name(member)
        if key == "address" and len(member) and not has_address:
            has_address = True
            yield (
                key,
                " ".join(
                    (member.findtext(f".//{{*}}{each}") or "").strip() for each in _ADDRESS
                ).strip(),
            )
        elif not key.endswith(("Part", "parts")):
            # CityGML's generic attributes carry their names.
            key = member.get("name", key) if key.endswith("Attribute") else key
            yield from ((key, value) for value in map(_value, _leaves(member)) if value)


def _leaves(member: Element) -> list[Element]:
    if not len(member):
        return [member]
    if name(member) in ("boundedBy", "boundary"):
        return []
    return next(filter(None, (member.findall(f".//{{*}}{each}") for each in _INNER)), [])


def _value(leaf: Element) -> str:
    text = (leaf.text or "").strip() or link(leaf)
    unit = leaf.get("uom", "").replace("#", ":").replace("/", ":").rpartition(":")[2]
    if unit := "m" if unit == "9001" else units.length_named(unit):  # EPSG's code for the metre.
        with suppress(ValueError):
            return Figure.of(f"{text} {unit}", float(text), unit)
    return text
