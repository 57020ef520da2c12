"""What the reader of a plan must know before relying on it."""

from collections import Counter
from collections.abc import Sequence
from decimal import Decimal
from typing import Any

from django.utils.text import get_text_list
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from plans.models import Plan, PlanningSettings
from plans.rates import shown_money
from priorities.on_site import SiteStatus

LEFT_OUT = {
    "budget": gettext_lazy("The budget does not reach."),
    "pinned_out": gettext_lazy("It is pinned out."),
    "other_plan": gettext_lazy('It belongs to the plan "%(name)s". Take it out of that first.'),
    "twin_planned": gettext_lazy("It is probably the same opening as %(name)s, which is planned."),
    "twin_repaired": gettext_lazy("It may have been repaired as %(name)s. Check that first."),
}


def listed(names: Sequence[str], at_most: int) -> str:
    shown: list[Any] = [*names[:at_most], *["…"] * (len(names) > at_most)]
    return str(get_text_list(shown, _("and")))


def warnings(plan: Plan) -> list[str]:
    figures, found = plan.figures, []
    if "pinned_cost" in figures:
        text = _("The pinned repairs alone cost %(cost)s. Raise the budget, or take a pin away.")
        return [
            text
            % {
                "cost": shown_money(
                    Decimal(figures["pinned_cost"]), PlanningSettings.current().currency
                )
            }
        ]
    if plan.status == Plan.Status.FAILED:
        return [_("The computation failed. The server's log gives the cause.")]
    if "chosen" not in figures:
        return []
    if left := figures["hazards"]["hazards"] - figures["chosen"]["hazards"]:
        text = _(
            "The budget does not cover the safety hazards. Left out: %(count)s. "
            "All of them would cost %(cost)s."
        )
        found.append(
            text
            % {
                "count": left,
                "cost": shown_money(Decimal(figures["hazards"]["cost"]), figures["currency"]),
            }
        )
    if count := figures["hazards_pinned_out"]:
        found.append(_("Safety hazards that are pinned out: %(count)s.") % {"count": count})
    if count := figures.get("hazards_without_district"):
        text = _("Safety hazards on barriers without a district, left out here: %(count)s.")
        found.append(text % {"count": count})
    if names := [each["id"] for each in figures.get("left_out", [])]:
        found.append(_("Left out, though of priority 1: %(names)s.") % {"names": listed(names, 30)})
    found += _about_missing_site_figures(plan)
    bases = Counter(plan.items.values_list("cost_basis", flat=True))
    if bases["placeholder"] or figures["setup_is_placeholder"]:
        found.append(
            _(
                "The costs rest on placeholder rates, which are invented. "
                "Enter your own before you rely on them."
            )
        )
    if count := bases["unmeasured"]:
        found.append(
            _("Repairs costed as one metre or one m², for want of a measurement: %(count)s.")
            % {"count": count}
        )
    if count := figures["unranked"]:
        found.append(
            _("Defects left out because they have no priority yet: %(count)s.") % {"count": count}
        )
    return found


def _about_missing_site_figures(plan: Plan) -> list[str]:
    site = plan.figures["all"].get("site")
    if not (plan.aims_at_site and site and site["missing"]):
        return []
    if site["counted"]:
        text = _(
            "Candidates without figures on site: %(count)s (%(reasons)s). Safety hazards, "
            "priority 1 and rated priority 2 among them keep their precedence. The others get only "
            "the money that is left, by their worst-case impact. To be sure of one, pin it in."
        )
    else:
        text = _(
            "No candidate has figures on site (%(reasons)s), so the plan could not follow its aim. "
            "It goes by the worst-case impact."
        )
    reasons = (
        f"{SiteStatus(name).label}: {count}" for name, count in sorted(site["missing"].items())
    )
    return [text % {"count": sum(site["missing"].values()), "reasons": "; ".join(reasons)}]
