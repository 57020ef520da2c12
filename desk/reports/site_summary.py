"""A leak's figures on the real site, in plain words."""

from dataclasses import dataclass
from typing import Any

from django.urls import reverse
from django.utils.translation import gettext as _

from inspections.models import Defect
from priorities import on_site
from priorities.assessing.rules import Rule
from priorities.levels import assumptions
from priorities.models import Assessment, SiteResult, Status


def gain_meaning(defect: Defect, building: str) -> str:
    """What the figure is that leads both a defect's page and a building's sheet."""
    text = _("Repairing %(id)s makes it up to this much quieter at %(building)s, on the real site.")
    return text % {"id": defect.reference, "building": building}


def sheet_url(key: int, defect: Defect) -> str:
    """The sheet, led by this defect's figure."""
    return f"{reverse('priorities:building', args=[key])}?defect={defect.uuid}"


def assumed(names: list[str]) -> list[str]:
    return [str(text) for name, text in assumptions.TEXTS.items() if name in names]


def is_from_worst_case(assessment: Assessment) -> bool:
    """Whether the computed reason for its rank quotes the worst case's figures."""
    findings = assessment.findings
    return (
        assessment.status == Status.ASSESSED
        and not assessment.defect.safety_hazard
        and not (findings.get("by_rating") or findings.get("duplicate_of"))
        and findings.get("rule") != Rule.LIMIT
    )


@dataclass(frozen=True)
class SiteSummary:
    result: SiteResult

    @property
    def has_figures(self) -> bool:
        return self.result.site_impact is not None

    @property
    def leading(self) -> dict[str, Any] | None:
        """The building at which the repair gains most."""
        if not (row := max(self.result.buildings, key=lambda row: row["gain_db"], default=None)):
            return None
        defect = self.result.defect
        meaning, url = gain_meaning(defect, row["name"]), sheet_url(row["key"], defect)
        return {"gain_db": row["gain_db"], "meaning": meaning, "url": url}

    @property
    def disagreement(self) -> str:
        result = self.result
        if result.cause:
            return on_site.disagreement(result.defect.assessment)
        usual = _(
            "The worst case is higher because it knows only the nearest lane, an endless wall "
            "and flat, open ground."
        )
        is_less = (result.site_impact or 0) < (result.worst_case or 0)
        return usual if is_less and result.buildings else ""

    @property
    def assumed(self) -> list[str]:
        return assumed(self.result.assumed)
