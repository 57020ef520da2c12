"""The priority list for print."""

from collections import Counter

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from desk.reports import site_map, site_wording, wording
from desk.templatetags.results import radius
from exchange.documents import Column, Document, Facts, Heading, Table, Text
from priorities import on_site, ranking
from priorities.models import Assessment
from priorities.reasons import figure

MOST_ROWS = 1000


def build(chosen: QuerySet[Assessment], filters: str) -> Document:
    rows, total = ranking.rows(list(chosen.defer(None)[:MOST_ROWS])), chosen.count()
    counts = Counter(chosen.values_list("priority", flat=True))
    document = Document(_("Noise barriers: what to repair first"))
    facts = [(wording.priority(key), str(counts[key])) for key in sorted(filter(None, counts))]
    facts += [(_("Without a priority"), str(counts[None]))] if counts[None] else []
    order = on_site.sorted_by(chosen)
    facts = [(_("Sorted by"), str(on_site.FIGURES[order])), *facts] if order else facts
    document.add(Facts([(_("Filter"), filters or _("All open defects")), *facts]))
    if order:
        document.add(Text(site_wording.order()))
    shows_site = bool(order) or any(row.site.pk for row in rows)
    site_figures = list(dict.fromkeys(["site_impact", order or "site_impact"])) * shows_site
    if total > MOST_ROWS:
        text = _("These are the first %(count)s of %(total)s defects. The other exports hold all.")
        document.add(Text(text % {"count": MOST_ROWS, "total": total}))
    if rows:
        marks = [
            site_map.Mark(
                row.defect.geometry, row.assessment.priority, row.assessment.critical_area
            )
            for row in rows
        ]
        document.add(site_map.figure(marks), Heading(_("Defects")), _table(rows, site_figures))
    document.add(*(site_wording.method() if shows_site else wording.method()))
    return document


def _table(rows: list[ranking.Row], site_figures: list[str]) -> Table:
    columns = [
        Column(_("Rank"), 0.8, True),
        Column(_("Priority"), 1.1, True),
        Column(_("Defect"), 1.3),
        Column(_("Place"), 1.7),
        Column(_("Damage and reason"), 5 - 0.8 * len(site_figures)),
        Column(_("Radius"), 1, True),
        Column(_("Impact, worst case") if site_figures else _("Impact"), 1.2, True),
        *(Column(str(on_site.FIGURES[name]), 1.4, True) for name in site_figures),
    ]
    return Table(columns, [_cells(row, site_figures) for row in rows])


def _cells(row: ranking.Row, site_figures: list[str]) -> list[str]:
    result, defect = row.assessment, row.defect
    damage = wording.remarked(
        wording.damage(defect), _("Wall height assumed"), "wall_height_m" in result.assumed
    )
    damage = wording.remarked(damage, _("the size is assumed"), defect.size_assumed)
    return [
        str(row.rank or "–"),
        str(result.priority or "–"),
        f"{defect.reference}\n{result.get_state_display()}",
        f"{defect.barrier.reference}\n{wording.place(defect)}",
        f"{damage}\n{row.reason}\n{row.site_disagreement}".strip(),
        radius(result.radius_m),
        "–" if result.impact is None else figure(result.impact),
        *(site_wording.cell(getattr(row.site, name), row.site_status) for name in site_figures),
    ]
