"""An assessment's stored inputs and findings, made ready for a person to read."""

from typing import Any, NamedTuple

from django.utils.formats import number_format
from django.utils.translation import gettext_lazy as _

from catalog.models import SHAPE_NAMES
from inspections.models import RoadSide
from priorities.models import Assessment, MethodSettings

# Each input's label, and its unit or the names of its choices. A size's label goes by the shape.
_INPUTS: dict[str, tuple[Any, Any]] = {
    "shape": (_("Shape"), SHAPE_NAMES),
    "width_mm": (None, "mm"),
    "length_mm": (None, "mm"),
    "centre_height_m": (_("Centre height"), "m"),
    "fill_kpa_s_m2": (_("Fill"), "kPa·s/m²"),
    "front_cover_kg_m2": (_("Front cover"), "kg/m²"),
    "back_cover_kg_m2": (_("Back cover"), "kg/m²"),
    "tau": (_("Transmission coefficient τ"), ""),
    "wall_height_m": (_("Wall height"), "m"),
    "foot_m": (_("Berm or plinth"), "m"),
    "thickness_mm": (_("Wall thickness"), "mm"),
    "lane_distance_m": (_("Lane distance"), "m"),
    "road_side": (_("Road side"), dict(RoadSide.choices)),
    "spectrum": (
        _("Traffic spectrum"),
        dict(MethodSettings._meta.get_field("spectrum").flatchoices),
    ),
}


class Input(NamedTuple):
    label: str
    value: str | None  # None if it is missing.
    is_assumed: bool


def inputs(assessment: Assessment) -> list[Input]:
    sizes = dict(zip(("width_mm", "length_mm"), assessment.defect.size_labels, strict=True))
    return [
        Input(
            sizes.get(name, label),
            _shown(assessment.inputs.get(name), unit),
            name in assessment.assumed,
        )
        for name, (label, unit) in _INPUTS.items()
        if name in assessment.inputs or name in assessment.missing
    ]


def neighbours(assessment: Assessment) -> list[dict[str, Any]]:
    own = str(assessment.defect.uuid)
    return [leak for leak in assessment.findings.get("leaks", []) if leak["uuid"] != own]


def _shown(value: Any, unit: Any) -> str | None:
    if value is None:
        return None
    if isinstance(unit, dict):
        return str(unit[value])
    return f"{number_format(f'{round(value, 3):.10g}')} {unit}".strip()
