"""What a plan gains on site. A plan that was computed without site figures has none of this."""

from collections.abc import Sequence
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from desk.reports.wording import remarked
from exchange.documents import Block, Column, Table, Text
from plans.models import Plan
from priorities.on_site import FIGURES
from priorities.reasons import figure

# What repairs gain in each figure, with its unit.
GAINS = {
    "site_impact": gettext_lazy("Impact removed on site (person-dB)"),
    "annoyed": gettext_lazy("Fewer people highly annoyed"),
    "sleep_disturbed": gettext_lazy("Fewer people with disturbed sleep"),
}


def shares_label(name: str) -> str:
    return ", ".join([str(GAINS[name]), _("summed shares")])


def has_site_figures(plan: Plan) -> bool:
    return "site" in plan.figures.get("chosen", {})


def item_figure(plan: Plan) -> str:
    """The site figure that stands beside each repair, if any."""
    if not has_site_figures(plan):
        return ""
    return plan.aim if plan.aims_at_site else "site_impact"


def headline(plan: Plan) -> list[tuple[str, str]]:
    """The aim, and how far the plan gets in it."""
    if not has_site_figures(plan):
        return []
    pairs, site = [(_("Aim"), plan.get_aim_display())], plan.figures["chosen"]["site"]
    if plan.aims_at_site and "gained" in site:
        pairs.append((str(GAINS[plan.aim]), figure(site["gained"][plan.aim])))
    elif plan.aims_at_site and site["shares"]:
        shares = figure(site["shares"][plan.aim])
        pairs.append((str(GAINS[plan.aim]), remarked(shares, _("summed shares"))))
    return pairs


def blocks(plan: Plan, columns: Sequence[Column]) -> list[Block]:
    """In the columns of the plan's own table: this plan, the list's way, and all candidates."""
    if not has_site_figures(plan):
        return []
    ways = [plan.figures[name]["site"] for name in ("chosen", "down_the_list", "all")]
    is_computed = any("gained" in way for way in ways)
    rows = []
    for name in sorted(FIGURES, key=lambda name: name != plan.aim):
        if is_computed:
            rows.append([str(GAINS[name]), *_cells(ways, "gained", name)])
        rows.append([shares_label(name), *_cells(ways, "shares", name)])
    missing = [sum(way["missing"].values()) for way in ways]
    notes = [_note(plan, is_computed)]
    if any(missing):
        rows.append([_("Repairs without figures on site"), *map(str, missing)])
        notes.append(_("What repairs without figures gain is unknown, and is not in these sums."))
    first = Column(_("On the real site"), 2)
    return [Table([first, *columns[1:]], rows), Text(" ".join(notes), True)]


def _cells(ways: list[dict[str, Any]], kind: str, name: str) -> list[str]:
    return [figure(way[kind][name]) if way.get(kind) else "–" for way in ways]


def _note(plan: Plan, is_computed: bool) -> str:
    shares = _(
        "Leaks at one house share its rise in level. While some stay open, repairs usually gain "
        "less than their summed shares."
    )
    if is_computed:
        anew = _(
            "So each house was computed anew with these repairs done. Repairs farther off count "
            "there too, which can add to the gain."
        )
        return f"{shares} {anew}"
    if plan.status == Plan.Status.COMPUTING or not plan.figures["all"]["site"]["counted"]:
        return shares
    return shares + " " + _("The real gain took too long to compute, or its computation failed.")
