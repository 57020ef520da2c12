"""What the list and the plans say about site figures."""

from django.utils.translation import gettext as _

from desk.reports import wording
from exchange.documents import Block, Text
from priorities.on_site import SiteStatus
from priorities.reasons import figure


def cell(value: float | None, status: str) -> str:
    """The figure, with the reason if it is missing or an empty 0."""
    text = "–" if value is None else figure(value)
    return text if status == SiteStatus.COMPUTED else f"{text}\n{SiteStatus(status).label}"


def order() -> str:
    return _(
        "Safety hazards stay on top, and defects without this figure come last. "
        "Ranks and priorities are those of the worst case."
    )


def method() -> list[Block]:
    """In place of `wording.method`, whose caveat calls all figures a worst case."""
    worst_case = _(
        "Ranks and priorities rest on a worst case after BASt report V 316, which ignores wall "
        "ends, terrain and screening by buildings. The priorities are Noisewall's own rule. "
        "Impact, in person-dB, is the rise in level times the people who hear it."
    )
    on_site = _(
        "The figures on site follow RLS-19, with roads, wall ends, terrain and buildings as far as "
        "they are stored. They need traffic data, and count the buildings in a leak's critical "
        "area. Numbers of people are statistical, after the WHO's curves of 2018, and count only "
        "where people sleep."
    )
    shared = [each for each in wording.method() if each != wording.caveat()]
    return [*shared, Text(worst_case, is_small=True), Text(on_site, is_small=True)]
