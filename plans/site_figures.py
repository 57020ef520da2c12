"""The site figures of a plan's candidates, as the list has them."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any

from priorities import on_site
from priorities.models import Assessment
from priorities.on_site import FIGURES, SiteStatus

# These are meant to have no figures, so a plan need not warn of them.
_NOT_MISSED = (SiteStatus.COMPUTED, SiteStatus.NO_LEAK, SiteStatus.PRIORITY_4)


def status_of(row: Assessment) -> SiteStatus:
    """Earlier figures that the list still shows are not good enough for a plan."""
    return SiteStatus.COMPUTING if on_site.result_of(row).is_waiting else on_site.status_of(row)


def value_of(row: Assessment, name: str) -> float | None:
    site = on_site.result_of(row)
    return None if site.is_waiting else getattr(site, name)


def has_figures(row: Assessment) -> bool:
    return status_of(row) == SiteStatus.COMPUTED


def missing(rows: Iterable[Assessment]) -> dict[str, int]:
    """How many of these leaks have no figures to go by, for each reason."""
    counts = Counter(map(status_of, rows))
    return {
        each.value: counts[each] for each in SiteStatus if counts[each] and each not in _NOT_MISSED
    }


def describe(rows: Sequence[Assessment]) -> dict[str, Any]:
    """Their summed shares, which are None if some are missing and none is known."""
    counted, lacking = sum(map(has_figures, rows)), missing(rows)
    sums = {name: float(sum(value_of(row, name) or 0 for row in rows)) for name in FIGURES}
    shares = None if lacking and not counted else sums
    return {"counted": counted, "missing": lacking, "shares": shares}
