"""A plan for print, and the parts of that which its page shows too."""

from decimal import Decimal

import shapely
from django.urls import reverse
from django.utils import timezone
from django.utils.formats import date_format
from django.utils.translation import gettext as _

from desk.reports import plan_gains, site_map, site_wording, wording
from desk.templatetags.results import money
from exchange.documents import (
    Block,
    Column,
    Document,
    Facts,
    Figure,
    Heading,
    Link,
    Table,
    Text,
    charts,
)
from plans import backdrops, notices, progress
from plans.models import Plan, PlanItem
from priorities import on_site
from priorities.models import State
from priorities.reasons import figure


def build(plan: Plan) -> Document:
    items, currency = list(plan.items.all()), plan.figures["currency"]
    document = Document(_("Repair plan: %(name)s") % {"name": plan.name})
    document.add(facts(plan), *map(Text, notices.warnings(plan)), *results(plan))
    if items:
        marks = [site_map.Mark(shapely.Point(each.lon, each.lat), each.priority) for each in items]
        on_site_name = plan_gains.item_figure(plan)
        columns = [
            Column(_("Priority"), 1 if on_site_name else 0.9, True),
            Column(_("Defect"), 1.3),
            Column(_("Place"), 1.7),
            Column(_("Damage and reason"), 3.4 if on_site_name else 5),
            *_figure_columns(on_site_name),
            Column(_("Cost"), 1.7, True),
        ]
        table = Table(columns, [_cells(each, currency, on_site_name) for each in items])
        site = site_map.figure(marks, backdrop=backdrops.of(plan, items).shapes)
        document.add(Heading(_("Repairs"), new_page=True), site, table)
    method = site_wording.method() if plan_gains.has_site_figures(plan) else wording.method()
    document.add(*method, Text(how_chosen(plan), is_small=True))
    return document


def facts(plan: Plan) -> Facts:
    figures, currency = plan.figures, plan.figures["currency"]
    status = plan.get_status_display()
    if plan.withdrawn_at:
        status = wording.withdrawal(plan)
    elif plan.approved_by and plan.approved_at:
        status += f", {plan.approved_by}, {date_format(timezone.localdate(plan.approved_at))}"
    setups = f"{figures['chosen']['barriers']} × {money(Decimal(figures['setup_cost']), currency)}"
    return Facts(
        [
            (_("Status"), status),
            *([(_("Road"), plan.road)] if plan.road else []),
            *([(_("District"), plan.district_label)] if plan.district else []),
            (_("Budget"), money(plan.budget, currency)),
            (_("Cost"), money(Decimal(figures["chosen"]["cost"]), currency)),
            (_("Of that, lane closures"), setups),
            *plan_gains.headline(plan),
        ]
    )


def results(plan: Plan) -> list[Block]:
    figures = plan.figures
    ways = [figures["chosen"], figures["down_the_list"], figures["all"]]
    columns = [
        Column("", 2),
        *(
            Column(name, 1.2, True)
            for name in (_("This plan"), _("Down the list"), _("All candidates"))
        ),
    ]
    counted = {
        "defects": _("Repairs"),
        "barriers": _("Barriers"),
        "hazards": _("Safety hazards"),
        "priority_1": _("Priority 1"),
    }
    shares, removed = _("Their shares of the impact"), _("Impact really removed")
    if plan_gains.has_site_figures(plan):
        shares, removed = (wording.remarked(each, _("worst case")) for each in (shares, removed))
    rows = [
        [_("Cost"), *(money(Decimal(way["cost"]), figures["currency"]) for way in ways)],
        *([name, *(str(way[key]) for way in ways)] for key, name in counted.items()),
        [shares, *(figure(way["shares"]) for way in ways)],
        [
            removed,
            *(figure(way["removed"]) if "removed" in way else "…" for way in ways[:2]),
            "–",
        ],
    ]
    note = _(
        "Impacts are in person-dB. Leaks share their harm, so the effect of repairs is computed "
        "anew with those leaks closed. The chart adds up the shares."
    )
    blocks: list[Block] = [
        Heading(_("What the money buys")),
        Table(columns, rows),
        Text(note, True),
        *plan_gains.blocks(plan, columns),
    ]
    if "curve" in figures and (not plan.aims_at_site or figures["all"]["site"]["counted"]):
        blocks.append(_curve(plan))
    return [*_left_out(plan), *blocks]


def how_chosen(plan: Plan) -> str:
    if plan.figures.get("follows_the_list"):
        return _(
            "Here, working down the list really removes more than the best choice by shares, "
            "so the plan follows the list."
        )
    text = _(
        "The plan takes as many safety hazards as it can, then the most impact of priority 1, then "
        "the most impact of all. Optimality gap: %(gap)s %%, with a time limit of %(seconds)s s."
    )
    if plan.aims_at_site:
        text = _(
            "The plan takes as many safety hazards as it can, then what does most for its aim in "
            "priority 1, then as many of priority 1 as it can, then what does most for its aim in "
            "all. Money that is left goes to leaks that lack the aim's figure or have 0 in it, by "
            "their worst-case impact. Optimality gap: %(gap)s %%, with a time limit of "
            "%(seconds)s s."
        )
    if plan.figures.get("has_rated"):
        text += " " + _("What a rating puts in priority 2 comes right after priority 1.")
    return text % {
        "gap": figure(100 * plan.figures["gap"]),
        "seconds": plan.figures["time_limit_s"],
    }


def _left_out(plan: Plan) -> list[Block]:
    rows = [
        [
            Link(each["id"], reverse("priorities:defect", args=[each["uuid"]])),
            notices.LEFT_OUT[each["cause"]] % each,
        ]
        for each in plan.figures.get("left_out", [])
    ]
    table = Table([Column(_("Defect")), Column(_("Why"), 4)], rows)
    return [Heading(_("Priority 1 that is left out")), table] if rows else []


def progress_so_far(plan: Plan) -> list[Block]:
    """For the page only, since an approved plan's PDF never changes."""
    now = progress.of(plan)
    pairs = [
        *((str(State(state).label), str(count)) for state, count in now.states.items()),
        (
            _("Shares repaired so far"),
            f"{figure(now.repaired_shares)} / {figure(plan.figures['chosen']['shares'])}",
        ),
        (_("Impact of all defects, then"), figure(plan.figures["impact_before"])),
        (_("Impact of all defects, now"), figure(now.impact_now)),
    ]
    if plan.aims_at_site and now.repaired_site_shares:
        planned = plan.figures["chosen"]["site"]["shares"][plan.aim]
        so_far = f"{figure(now.repaired_site_shares[plan.aim])} / {figure(planned)}"
        pairs.append((plan_gains.shares_label(plan.aim), so_far))
    return [Heading(_("Progress")), Facts(pairs)]


def _curve(plan: Plan) -> Figure:
    points = plan.figures["curve"]
    names = {"chosen": _("Best choice"), "down_the_list": _("Down the list")}
    series = {
        name: [(float(each["budget"]), each[key]) for each in points] for key, name in names.items()
    }
    most = max(level for line in series.values() for _budget, level in line)
    budgets = charts.even_axis(
        wording.remarked(_("Budget"), plan.figures["currency"]),
        0,
        float(points[-1]["budget"]),
        figure,
    )
    label, description = _("Impact removed (person-dB)"), _("Impact removed against budget")
    reached = plan.figures["chosen"]["shares"]
    if plan.aims_at_site:
        label, description = str(plan_gains.GAINS[plan.aim]), _("Summed shares against budget")
        reached = (plan.figures["chosen"]["site"]["shares"] or {}).get(plan.aim, 0)
    elif plan_gains.has_site_figures(plan):
        label = _("Worst-case impact removed (person-dB)")
    impacts = charts.even_axis(label, 0, most, figure)
    return Figure(
        charts.lines(series, budgets, impacts, (float(plan.budget), reached)), description
    )


def _figure_columns(on_site_name: str) -> list[Column]:
    if not on_site_name:
        return [Column(_("Impact"), 1, True)]
    return [
        Column(_("Impact, worst case"), 1.2, True),
        Column(str(on_site.FIGURES[on_site_name]), 1.4, True),
    ]


def _cells(item: PlanItem, currency: str, on_site_name: str) -> list[str]:
    defect = item.as_planned()
    site = (
        [site_wording.cell(getattr(item, on_site_name), item.site_status)] if on_site_name else []
    )
    return [
        str(item.priority or "–"),
        defect.reference,
        f"{item.barrier}\n{wording.place(defect, item.address)}",
        f"{wording.damage(defect)}\n{item.reason}",
        "–" if item.impact is None else figure(item.impact),
        *site,
        wording.cost(item.cost, item.cost_basis, currency),
    ]
